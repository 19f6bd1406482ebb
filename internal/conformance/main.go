// Command conformance measures notional against CPython 3.13.
//
//	go run ./internal/conformance programs FOLDER…   compares what each program prints, and its exit status
//	go run ./internal/conformance suite [test_NAME…]  runs CPython's own tests where they are installed
package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"time"
)

// settings are the flags.
type settings struct {
	notional, python string
	limit            time.Duration
	jobs             int
	verbose          bool
	match            string
}

func main() {
	var s settings
	flag.StringVar(&s.notional, "notional", "", "the binary to measure (default: build it)")
	flag.StringVar(&s.python, "python", "", "CPython 3.13 (default: pyenv's, or python3.13)")
	flag.DurationVar(&s.limit, "limit", 20*time.Second, "time allowed to one program or test method")
	flag.IntVar(&s.jobs, "jobs", runtime.NumCPU(), "how many to run at once")
	flag.BoolVar(&s.verbose, "v", false, "show each failure in full")
	flag.StringVar(&s.match, "match", "", "only the programs or test methods whose names hold this text")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: conformance [flags] programs FOLDER...\n       conformance [flags] suite [test_NAME...]")
		flag.PrintDefaults()
	}
	flag.Parse()
	commands := map[string]func(*settings, []string) (bool, error){"programs": programsCommand, "suite": suiteCommand}
	command := commands[flag.Arg(0)]
	if command == nil {
		flag.Usage()
		os.Exit(2)
	}
	if good, err := s.run(command, flag.Args()[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "conformance:", err)
		os.Exit(2)
	} else if !good {
		os.Exit(1)
	}
}

func (s *settings) run(command func(*settings, []string) (bool, error), args []string) (good bool, err error) {
	if s.python == "" {
		s.python = "python3.13"
		if prefix, err := exec.Command("pyenv", "prefix", "3.13").Output(); err == nil {
			s.python = filepath.Join(strings.TrimSpace(string(prefix)), "bin", "python3")
		}
	}
	if s.notional == "" {
		folder, err := os.MkdirTemp("", "conformance")
		if err != nil {
			return false, err
		}
		defer os.RemoveAll(folder)
		s.notional = filepath.Join(folder, "notional")
		if complaints, err := exec.Command("go", "build", "-o", s.notional, "notional/cmd/notional").CombinedOutput(); err != nil {
			return false, fmt.Errorf("cannot build notional: %w\n%s", err, complaints)
		}
	}
	if s.notional, err = filepath.Abs(s.notional); err != nil {
		return false, err
	}
	return command(s, args)
}

// inParallel maps items to results, a number of jobs at a time.
func inParallel[T, R any](jobs int, items []T, work func(T) R) []R {
	results, turns := make([]R, len(items)), make(chan struct{}, max(jobs, 1))
	var group sync.WaitGroup
	for i, item := range items {
		turns <- struct{}{}
		group.Go(func() {
			results[i] = work(item)
			<-turns
		})
	}
	group.Wait()
	return results
}
