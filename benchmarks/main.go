// Command benchmarks runs notional and its peers side by side, checks that
// they agree, and prints the ratios as Markdown. `make bench` installs the
// peers and starts it; docs/performance.md describes the method.
package main

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"notional/internal/oracle"
)

type group struct {
	name    string
	measure func(*bench)
}

var (
	usualGroups = []group{
		{"run", (*bench).workloads},
		{"start", (*bench).startUp},
		{"dap", (*bench).underTheDebugger},
		{"debugpy", (*bench).besideDebugpy},
		{"back", (*bench).stepBack},
		{"check", (*bench).checkLibrary},
		{"editor", (*bench).editors},
		{"matlab", (*bench).matlab},
	}
	growthGroups = []group{
		{"scale", (*bench).scaledWorkloads},
		{"large", (*bench).largeInputs},
	}
)

// bench is one run. It implements as much of testing.TB as packages oracle and lsptest use.
type bench struct {
	testing.TB
	ctx      context.Context
	rounds   int
	match    string
	root     string
	folder   string // removed at the end
	notional string
	python   func() string // the fastest one
}

// failure is the panic that ends a group.
type failure string

func main() {
	rows := flag.String("rows", "", "the `groups` to measure, separated by commas: "+names(slices.Concat(usualGroups, growthGroups)))
	growth := flag.Bool("growth", false, "compare workloads and large inputs at two sizes, ten times apart: short for -rows "+names(growthGroups))
	b := &bench{}
	flag.IntVar(&b.rounds, "rounds", 3, "how often each rival runs")
	flag.StringVar(&b.match, "match", "", "only the workloads whose name holds this `text`")
	flag.StringVar(&b.notional, "notional", "bin/notional", "the `binary` to measure")
	flag.Parse()
	groups := usualGroups
	if *growth {
		groups = growthGroups
	}
	groups, err := choose(cmp.Or(*rows, names(groups)))
	if err == nil && (b.rounds < 1 || flag.NArg() > 0) {
		err = fmt.Errorf("there must be at least one round, and nothing but flags")
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "benchmarks:", err)
		os.Exit(2)
	}
	if !b.measureAll(groups) {
		os.Exit(1)
	}
}

func names(groups []group) string {
	var list []string
	for _, g := range groups {
		list = append(list, g.name)
	}
	return strings.Join(list, ",")
}

func choose(list string) (chosen []group, err error) {
	all := slices.Concat(usualGroups, growthGroups)
	for name := range strings.SplitSeq(list, ",") {
		i := slices.IndexFunc(all, func(g group) bool { return g.name == name })
		if i < 0 {
			return nil, fmt.Errorf("there are no rows called %q: choose from %s", name, names(all))
		}
		chosen = append(chosen, all[i])
	}
	return chosen, nil
}

// measureAll reports whether every group could be measured. One that fails does not stop the others.
func (b *bench) measureAll(groups []group) bool {
	interrupted, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	defer func() { _ = os.RemoveAll(b.folder) }()
	if !b.attempt(interrupted, group{"setting up", (*bench).setUp}) {
		return false
	}
	ok := true
	for _, g := range groups {
		ok = interrupted.Err() == nil && b.attempt(interrupted, g) && ok
	}
	return ok
}

func (b *bench) attempt(ctx context.Context, g group) (ok bool) {
	ctx, killProcesses := context.WithCancel(ctx)
	defer killProcesses()
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case failure:
			fmt.Fprintf(os.Stderr, "benchmarks: %s: %s\n", g.name, fault)
		default:
			panic(fault)
		}
	}()
	b.ctx = ctx
	g.measure(b)
	return true
}

func (b *bench) setUp() {
	var err error
	b.root, b.python = oracle.Root(b), sync.OnceValue(b.fastestPython)
	b.folder, err = os.MkdirTemp("", "notional-bench")
	b.must(err)
	b.notional, err = filepath.Abs(b.notional)
	b.must(err)
	fmt.Printf("%s, %d cores, %s/%s, %s. Rounds: %d.\n", processor(), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version(), b.rounds)
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	for line := range strings.Lines(string(info)) {
		if key, name, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			return strings.TrimSpace(name)
		}
	}
	name, _ := exec.Command("sysctl", "-n", "machdep.cpu.brand_string").Output()
	return cmp.Or(strings.TrimSpace(string(name)), "An unknown processor")
}

func (*bench) Helper()                           {}
func (*bench) Cleanup(func())                    {} // a group's processes end with it
func (*bench) Fatal(args ...any)                 { panic(failure(fmt.Sprint(args...))) }
func (*bench) Fatalf(format string, args ...any) { panic(failure(fmt.Sprintf(format, args...))) }

func (b *bench) must(err error) {
	if err != nil {
		b.Fatal(err)
	}
}

func (b *bench) read(path string) string {
	text, err := os.ReadFile(path)
	b.must(err)
	return string(text)
}

// write makes a temporary file, and returns its path.
func (b *bench) write(name, text string) string {
	path := filepath.Join(b.folder, name)
	b.must(os.MkdirAll(filepath.Dir(path), 0o700))
	b.must(os.WriteFile(path, []byte(text), 0o600))
	return path
}
