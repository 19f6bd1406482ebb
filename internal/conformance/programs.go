package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"time"
)

// behaviour is what one run of a program did.
type behaviour struct {
	stdout, stderr string
	status         int
	timedOut       bool
}

// comparison is the verdict on one program.
type comparison struct {
	path string
	// difference is empty if the runs agree.
	difference string
	// aside says why CPython gives no answer to compare with, if so.
	aside string
}

func programsCommand(s *settings, folders []string) (bool, error) {
	paths, err := findPrograms(folders, s.match)
	if err != nil {
		return false, err
	}
	same, different := 0, 0
	for _, c := range inParallel(s.jobs, paths, s.compare) {
		switch {
		case c.aside != "" && s.verbose:
			fmt.Printf("%s: left aside: %s\n", c.path, c.aside)
		case c.aside != "":
		case c.difference == "":
			same++
		default:
			different++
			fmt.Printf("%s: %s\n", c.path, c.difference)
		}
	}
	fmt.Printf("%d the same, %d different, %d left aside (CPython is too slow or differs from itself)\n", same, different, len(paths)-same-different)
	return different == 0, nil
}

func findPrograms(folders []string, match string) (paths []string, err error) {
	for _, folder := range folders {
		err = errors.Join(err, filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
			if strings.HasSuffix(path, ".py") && strings.Contains(path, match) {
				paths = append(paths, path)
			}
			return err
		}))
	}
	if err == nil && paths == nil {
		err = errors.New("no programs found")
	}
	return paths, err
}

// compare runs a program under both, with NAME.in as its input if there is one.
func (s *settings) compare(path string) comparison {
	c := comparison{path: path}
	want := s.observe(path, s.python, "-B")
	if want.timedOut {
		c.aside = "CPython does not finish in time"
	} else if c.difference = differenceOf(want, s.observe(path, s.notional, "run")); c.difference != "" {
		if again := s.observe(path, s.python, "-B"); again != want {
			c.aside = "CPython differs from run to run"
		}
	}
	return c
}

// What cannot agree: addresses, the timing that unittest prints, and the frames of CPython's library.
var (
	addresses     = regexp.MustCompile(`\b0x[0-9a-f]{8,16}\b`)
	timings       = regexp.MustCompile(`(?m)^(Ran \d+ tests? in) [\d.]+s$`)
	libraryFrames = regexp.MustCompile(`(?m)^  File "(<frozen [\w.]+>|[^"\n]*/lib/python3\.13/[^"\n]*)", line \d+, in .*\n(    .*\n)*`)
	// remarks are what notional adds to an error.
	remarks = regexp.MustCompile(`(?m)^notional: .*\n`)
)

// observe runs a program in an empty working folder.
func (s *settings) observe(path string, runner ...string) behaviour {
	path, _ = filepath.Abs(path)
	folder, err := os.MkdirTemp("", "program")
	if err != nil {
		return behaviour{stderr: err.Error(), status: -1}
	}
	defer os.RemoveAll(folder)
	limited, cancel := context.WithTimeout(context.Background(), s.limit)
	defer cancel()
	var stdout, stderr cappedText
	input, _ := os.ReadFile(strings.TrimSuffix(path, ".py") + ".in")
	command := exec.CommandContext(limited, runner[0], append(runner[1:], path)...)
	command.Dir, command.Stdin, command.Stdout, command.Stderr = folder, strings.NewReader(string(input)), &stdout, &stderr
	command.Env, command.WaitDelay = []string{"LANG=C.UTF-8", "TZ=UTC"}, time.Second
	if err := command.Run(); command.ProcessState == nil {
		return behaviour{stderr: err.Error(), status: -1}
	}
	plain := func(text *cappedText) string {
		return addresses.ReplaceAllString(strings.ReplaceAll(string(*text), folder, "FOLDER"), "0xADDRESS")
	}
	errs := timings.ReplaceAllString(remarks.ReplaceAllString(libraryFrames.ReplaceAllString(plain(&stderr), ""), ""), "$1")
	return behaviour{plain(&stdout), errs, command.ProcessState.ExitCode(), limited.Err() != nil}
}

// cappedText keeps the start of a flood of output.
type cappedText []byte

func (c *cappedText) Write(data []byte) (int, error) {
	const most = 16 << 20
	*c = append(*c, data[:min(len(data), most-len(*c))]...)
	return len(data), nil
}

func differenceOf(want, got behaviour) string {
	switch {
	case got.timedOut:
		return "does not finish in time"
	case want.stdout != got.stdout && got.stderr != want.stderr:
		lines := strings.Split(strings.TrimSpace(got.stderr), "\n")
		return firstDifference("stdout", want.stdout, got.stdout) + "\n  stderr:   " + lines[len(lines)-1]
	case want.status != got.status && got.stderr == want.stderr:
		return fmt.Sprintf("exit status %d, and %d in CPython", got.status, want.status)
	}
	return cmp.Or(firstDifference("stdout", want.stdout, got.stdout), firstDifference("stderr", want.stderr, got.stderr))
}

func firstDifference(stream, want, got string) string {
	for line := 1; want != got; line++ {
		wantLine, wantRest, wantMore := strings.Cut(want, "\n")
		gotLine, gotRest, gotMore := strings.Cut(got, "\n")
		if wantLine != gotLine || wantMore != gotMore {
			return fmt.Sprintf("line %d of %s differs\n  CPython:  %.300q\n  notional: %.300q", line, stream, wantLine, gotLine)
		}
		want, got = wantRest, gotRest
	}
	return ""
}
