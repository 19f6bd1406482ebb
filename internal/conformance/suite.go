package main

import (
	"bufio"
	"cmp"
	"embed"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

//go:embed harness/*.py
var harness embed.FS

// areas are the files of Lib/test that are measured, without "test_".
var areas = []struct{ name, files string }{
	{"Language", `scope grammar generators genexps yield_from listcomps setcomps dictcomps class super property decorators
		subclassinit exceptions baseexception exception_variations exception_group except_star raise with patma fstring
		unpack unpack_ex keywordonlyarg positional_only_arg named_expressions global augassign binop richcmp compare
		contains index isinstance iter`},
	{"Builtins", `builtin int long float complex bool str bytes list tuple dict dictviews set range slice enumerate sort
		format pow print`},
	{"Library", `abc bisect collections deque defaultdict ordered_dict contextlib copy csv dataclasses datetime
		doctest.test_doctest enum fractions functools heapq memoryio file itertools json math operator posixpath
		pathlib.test_pathlib pprint queue random re statistics string sys textwrap time typing unittest.test_case
		unittest.test_assertions unittest.test_suite future_stmt.test_future_flags`},
}

// The outcomes of a test method, in the order of the table's columns.
var outcomes = [...]string{"passed", "failed", "lacking", "internal", "skipped"}

type result struct{ test, outcome, detail string }

// tally counts each of the outcomes.
type tally [len(outcomes)]int

func (t *tally) add(results []result) {
	for _, r := range results {
		t[slices.Index(outcomes[:], r.outcome)]++
	}
}

// share is the percentage that pass, counting those that need what we lack as failures.
func (t *tally) share() float64 { return 100 * float64(t[0]) / float64(max(1, t[0]+t[1]+t[2])) }

func (t *tally) row(title string) string {
	return fmt.Sprintf("| %s | %d | %d | %d | %d | %d | %.1f%% |", title, t[0], t[1], t[2], t[3], t[4], t.share())
}

func suiteCommand(s *settings, files []string) (bool, error) {
	const goal = 85
	groups := areas
	if len(files) > 0 {
		groups = []struct{ name, files string }{{"These files", strings.Join(files, " ")}}
	}
	library, err := exec.Command(s.python, "-c", "import sysconfig; print(sysconfig.get_path('stdlib'), end='')").Output()
	if err != nil {
		return false, fmt.Errorf("cannot run %s: %w", s.python, err)
	}
	var whole tally
	table := []string{"| file | passed | failed | need what we lack | internals | skipped | share |", "|---|--:|--:|--:|--:|--:|--:|"}
	for _, group := range groups {
		var area tally
		names := strings.Fields(group.files)
		for i, results := range inParallel(s.jobs, names, func(name string) []result { return s.runFile(filepath.Join(string(library), "test"), name) }) {
			var file tally
			for _, t := range []*tally{&file, &area, &whole} {
				t.add(results)
			}
			table = append(table, file.row(strings.TrimPrefix(names[i], "test_")))
			s.showFailures(results)
		}
		table = append(table, area.row("**"+group.name+"**"))
	}
	if len(groups) > 1 {
		table = append(table, whole.row("**All**"))
	}
	fmt.Println(strings.Join(table, "\n"))
	return whole.share() >= goal, nil
}

func (s *settings) showFailures(results []result) {
	for _, r := range results {
		detail := strings.TrimSpace(r.detail)
		if !s.verbose {
			detail = fmt.Sprintf("%.200s", detail[strings.LastIndexByte(detail, '\n')+1:])
		}
		if r.outcome == "failed" || s.verbose && detail != "" {
			fmt.Fprintf(os.Stderr, "%s %s: %s\n", r.outcome, strings.TrimPrefix(r.test, "test."), detail)
		}
	}
}

// runFile starts the driver again after a test that crashes or hangs, until every test has an outcome.
func (s *settings) runFile(folder, name string) (results []result) {
	if name = "test_" + strings.TrimPrefix(name, "test_"); name == "test_datetime" {
		name = "datetimetester" // the other only runs it twice, for CPython's two implementations
	}
	for {
		run := s.drive([]string{s.notional, "run"}, folder, name, len(results), s.match)
		if results = append(results, run.results...); run.finished {
			s.checkSkips(folder, name, results)
			return results
		} else if len(run.waiting) == 0 {
			return append(results, unloaded(folder, name, run.complaint)...)
		}
		results = append(results, result{run.waiting[0], "failed", run.complaint})
	}
}

// checkSkips keeps as skipped only what CPython skips too. Any other test skipped itself on finding that we lack something.
func (s *settings) checkSkips(folder, name string, results []result) {
	var skipped []string
	for _, r := range results {
		if r.outcome == "skipped" {
			skipped = append(skipped, r.test)
		}
	}
	if skipped == nil {
		return
	}
	peer := s.drive([]string{s.python, "-B"}, folder, name, 0, skipped...)
	for i, r := range results {
		agrees := func(other result) bool {
			return other.test == r.test && (other.outcome == "skipped" || other.outcome == "internal")
		}
		if r.outcome == "skipped" && !slices.ContainsFunc(peer.results, agrees) {
			results[i].outcome = "lacking"
		}
	}
}

// unloaded fails each test method that can be seen in the text of a file that does not load.
func unloaded(folder, name, complaint string) []result {
	path := filepath.Join(folder, strings.ReplaceAll(name, ".", "/"))
	files, _ := filepath.Glob(path + "/*.py")
	results := []result{{name, "failed", complaint}}
	for _, file := range append(files, path+".py") {
		text, _ := os.ReadFile(file)
		results = append(results, slices.Repeat([]result{{name, "lacking", ""}}, strings.Count(string(text), "    def test"))...)
	}
	return results
}

// driverRun follows one process of the driver.
type driverRun struct {
	waiting   []string
	results   []result
	fixture   result // the outcome of the last setUpClass or setUpModule that did not pass
	finished  bool
	complaint string
}

func (s *settings) drive(runner []string, folder, name string, done int, wanted ...string) (run driverRun) {
	home, err := os.MkdirTemp("", "suite")
	if err == nil {
		defer os.RemoveAll(home)
		sources, _ := fs.Sub(harness, "harness")
		err = os.CopyFS(home, sources)
	}
	var stderr cappedText
	args := slices.Concat(runner[1:], []string{filepath.Join(home, "driver.py"), folder, name, strconv.Itoa(done)}, wanted)
	command := exec.Command(runner[0], args...)
	command.Dir, command.Stderr, command.Env = home, &stderr, []string{"TZ=UTC"}
	stdout, _ := command.StdoutPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		return driverRun{complaint: err.Error()}
	}
	watchdog := time.AfterFunc(s.limit, func() { _ = command.Process.Kill() })
	lines := bufio.NewScanner(stdout)
	for lines.Buffer(nil, 1<<30); lines.Scan(); {
		if event, ok := strings.CutPrefix(lines.Text(), "@test\t"); ok {
			watchdog.Reset(s.limit)
			run.hear(append(strings.Split(strings.ReplaceAll(event, "\x1e", "\n"), "\t"), "", ""))
		}
	}
	_ = command.Wait() // the driver says whether it finished
	if run.complaint = "it does not finish in time"; watchdog.Stop() {
		report := string(stderr)
		run.complaint = fmt.Sprintf("%.3000s", report[max(0, strings.Index(report, "panic:"), strings.LastIndex(report, "Traceback")):])
	}
	return run
}

func (run *driverRun) hear(event []string) {
	switch kind, test := event[0], event[1]; kind {
	case "listed":
		run.waiting = append(run.waiting, test)
	case "fixture":
		run.fixture = result{test, event[2], event[3]}
	case "start", "finished":
		// Those passed over are the tests of a class or module that could not be set up.
		for ; len(run.waiting) > 0 && run.waiting[0] != test; run.waiting = run.waiting[1:] {
			run.results = append(run.results, result{run.waiting[0], cmp.Or(run.fixture.outcome, "failed"), run.fixture.detail})
		}
		run.finished = kind == "finished"
	default:
		if len(run.waiting) > 0 {
			run.results, run.waiting = append(run.results, result{test, kind, event[2]}), run.waiting[1:]
		}
	}
}
