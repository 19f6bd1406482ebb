package matlab_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"notional/analysis"
	front "notional/analysis/matlab"
	"notional/analysis/matlab/catalog"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/host"
	"notional/vm/matlab"
	"notional/vm/micro"
)

type outcome struct {
	stdout, stderr string
	status         int
}

// setting is what a test gives a run, beside its text.
type setting struct {
	folder, stdin string
	adjust        func(*vm.Machine)
}

func (s setting) run(t testing.TB, text string) outcome {
	t.Helper()
	if s.folder == "" {
		s.folder = t.TempDir()
	}
	var stdout, stderr strings.Builder
	system := host.New(host.Options{Stdin: strings.NewReader(s.stdin), Stdout: &stdout, Stderr: &stderr, Folder: s.folder, Sandbox: s.folder})
	m := vm.New(system)
	if m.MaxMemory = host.DefaultMaxMemory; s.adjust != nil {
		s.adjust(m)
	}
	program, err := matlab.Language{}.Load(m, source.New("main.m", text), vm.Options{})
	if err != nil {
		return outcome{stderr: err.Error(), status: 1}
	}
	var result vm.Value
	if err = m.Start(program.Main()); err == nil {
		result, err = m.Run()
	}
	status := 1
	if abort, aborted := err.(*vm.Abort); aborted {
		system.Write(vm.Stderr, abort.Reason)
	} else {
		status = program.Finish(result, err)
	}
	system.Flush()
	return outcome{stdout.String(), stderr.String(), status}
}

func run(t testing.TB, text string) outcome { return setting{}.run(t, text) }

func read(t testing.TB, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// scripts each have a file beside them with what Octave printed.
func scripts(t testing.TB) []string {
	paths, _ := filepath.Glob("../../testdata/matlab/*/*.m")
	if len(paths) < 100 {
		t.Fatalf("found only %d scripts", len(paths))
	}
	return paths
}

func outputPath(script string) string { return strings.TrimSuffix(script, ".m") + ".out" }

func TestScriptsPrintWhatOctavePrinted(t *testing.T) {
	for _, path := range scripts(t) {
		text, want := read(t, path), read(t, outputPath(path))
		for name, got := range map[string]outcome{
			"fast engine": run(t, text),
			"microcode":   setting{adjust: func(m *vm.Machine) { m.Engine = &micro.Engine{} }}.run(t, text),
			"CRLF":        run(t, strings.ReplaceAll(text, "\n", "\r\n")),
			"CR, unended": run(t, strings.ReplaceAll(strings.TrimSpace(text), "\n", "\r")),
		} {
			if diff := cmp.Diff(want, got.stdout); diff != "" || got.status != 0 {
				t.Errorf("%s (%s): %s%s", path, name, got.stderr, diff)
				break
			}
		}
	}
}

func TestScriptsThatRunGetNoErrors(t *testing.T) {
	for _, path := range scripts(t) {
		if strings.Contains(path, "errors") {
			continue
		}
		for _, d := range (front.FrontEnd{}).Analyze(source.New(path, read(t, path)), analysis.Options{}).Diagnostics {
			if d.Severity == analysis.Error {
				t.Errorf("%s: %s", path, d.Message)
			}
		}
	}
}

func TestEveryBuiltinOfTheCatalogExists(t *testing.T) {
	var text strings.Builder
	for _, entry := range catalog.All() {
		if text.WriteString("if ~exist('" + entry.Name + "'), disp('" + entry.Name + "'), end\n"); catalog.IsOutside(entry.Name) {
			t.Errorf("%s is also listed as outside", entry.Name)
		}
	}
	if got := run(t, text.String()); got != (outcome{}) {
		t.Error(got)
	}
}

func TestTheLibraryCallsOnlyBuiltins(t *testing.T) {
	paths, _ := filepath.Glob("internal/builtin/library/*.m")
	for _, path := range paths {
		file := source.New(path, read(t, path))
		for _, d := range (front.FrontEnd{}).Analyze(file, analysis.Options{}).Diagnostics {
			if d.Severity == analysis.Error && !strings.HasPrefix(file.Slice(d.Span), "__") {
				t.Errorf("%s:%d: %s", path, file.Line(d.Span.Start), d.Message)
			}
		}
	}
}

func TestFilesBesideTheScript(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{
		"twice.m": "\uFEFFfunction y = twice(x)\r\ny = helper(x) * 2;\r\nfunction y = helper(x)\r\ny = x;\r\n",
		"mean.m":  "% caf\xe9\nfunction m = mean(x)\nm = -1;\nend\n",
		"setup.m": "rate = rate + 1; made = 7;\n",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	got := setting{folder: folder}.run(t, "rate = 1; setup\nfprintf('%d ', twice(rate), made, mean(1), std([1 2 3]))\nhelper(1)")
	if got.stdout != "4 7 -1 1 " || !strings.HasPrefix(got.stderr, "error: 'helper' undefined") {
		t.Error(got)
	}
}

func TestBeyondOctave(t *testing.T) {
	for name, c := range map[string]struct{ text, stdout, stderr string }{
		"functions at the end": {"disp(f(1))\nfunction y = f(x)\ny = x + 1;\nend", "2\n", ""},
		"a function file":      {"function main\ndisp(1)", "1\n", ""},
		"input":                {"n = 2; x = input('?\\n'); s = input('', 's'); fprintf('%d%s', x, s)", `?\n6a b`, ""},
		"MException":           {"try, throw(MException('a:b', 'n%d', 1)), catch e, disp(e.message), end", "n1\n", ""},
		"plots":                {"plot(1:3); hold on; title('t'); disp(1)", "1\n", "notional: plot: nothing is drawn; the script goes on without its plots\n"},
		"random numbers":       {"rng(1); a = randi(6, 1, 99); rng(1); disp(isequal(a, randi(6, 1, 99), min(max(a, 1), 6)))", "1\n", ""},
	} {
		if got := (setting{stdin: "n * 3\na b\n"}).run(t, c.text); got != (outcome{c.stdout, c.stderr, 0}) {
			t.Errorf("%s: %v", name, got)
		}
	}
}

func TestFailuresNameTheirCause(t *testing.T) {
	limited := setting{adjust: func(m *vm.Machine) { m.MaxSteps, m.MaxMemory = 300_000, 32<<20 }}
	for text, want := range map[string]string{
		"x = 1;\ny = z;":                               "error: 'z' undefined near line 2, column 5\nerror: called from\n    main at line 2 column 1\n",
		"try, sparse(2), catch, end":                   "the function sparse is outside the MATLAB subset",
		"classdef A\nend":                              "classdef is outside the MATLAB subset",
		"regexp('a', '(?<=b)a')":                       "look-around",
		"int64(2)^60":                                  "a 64-bit integer beyond 2^53",
		"x = ‘a’":                                      "typographic quote",
		">> x = 1":                                     "the prompt >>",
		"x = " + strings.Repeat("(", 1e5):              "nested deeper than the limit",
		strings.Repeat("if 1\n", 1e5):                  "nested deeper than the limit",
		"x = 1" + strings.Repeat("+1", 1e5):            "more than the limit",
		"while true, try, x = 1; catch, end, end":      "--max-steps",
		"for k = 1:Inf, end":                           "--max-steps",
		"isprime(2^53 - 111)":                          "--max-steps",
		"f(1)\nfunction f(n), f(n), end":               "max_recursion_depth exceeded",
		"s = 'eval(s)'; eval(s)":                       "max_recursion_depth exceeded",
		"c = 1; for k = 1:9999, c = {c}; end, disp(c)": "",
		"zeros(1e6)":                                   "out of memory",
		"x(1e12) = 1":                                  "out of memory",
		"1:1e15":                                       "out of memory",
		"(1:1e5)' + (1:1e5)":                           "out of memory",
		"sprintf('%999999999d', 1)":                    "out of memory",
		"x = 'ab'; while true, x = [x x]; end":         "out of memory",
	} {
		if got := limited.run(t, text); got.status != 1 || !strings.Contains(got.stderr, want) {
			t.Errorf("%.40q: status %d, %.200q", text, got.status, got.stderr)
		}
	}
}

func TestIndexedAssignmentDoesNotCopy(t *testing.T) {
	bytesFor := func(n string) int64 {
		text := "n = " + n + "; v = zeros(1, n); s.w = []; c = {};\n" +
			"for k = 1:n, v(k) = first(v) + numel(v); s.w(end + 1) = k; c{k} = k; r(k).a = k; end\n" +
			"function x = first(v), x = v(1); end"
		before := allocated()
		if got := run(t, text); got.status != 0 {
			t.Fatal(got)
		}
		return allocated() - before
	}
	if small, large := bytesFor("2000"), bytesFor("8000"); large > 6*small {
		t.Errorf("four times the turns allocate %d bytes instead of %d", large, small)
	}
}

func TestOddArgumentsNeverCrashABuiltin(t *testing.T) {
	odd := []string{"[]", "-1", "1e15", "NaN", "2.5", "2", "'a'", "''", "{}", "{1}", "struct()", "@sin", "1i", "[1 2; 3 4]", "1:3", "ones(2, 2, 2)", "zeros(0, 3)", "int8(3)"}
	random, limited := rand.New(rand.NewPCG(1, 2)), setting{folder: t.TempDir(), adjust: func(m *vm.Machine) { m.MaxSteps, m.MaxMemory = 5000, 4<<20 }}
	for _, entry := range catalog.All() {
		for range 6 {
			args := make([]string, min(entry.Most, entry.Least+random.IntN(3)))
			for i := range args {
				args[i] = odd[random.IntN(len(odd))]
			}
			if text := entry.Name + "(" + strings.Join(args, ", ") + ")"; !slices.Contains([]string{"pause", "exit", "quit"}, entry.Name) {
				t.Run(text, func(t *testing.T) {
					if got := limited.run(t, text); got.status == 1 && got.stderr == "" {
						t.Error("failed without a word")
					}
				})
			}
		}
	}
}

// FuzzProgram takes any text through the analysis, the lowering and the machine.
func FuzzProgram(f *testing.F) {
	for _, path := range scripts(f) {
		f.Add(read(f, path))
	}
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, text string) {
		result := front.FrontEnd{}.Analyze(source.New(filepath.Join(folder, "main.m"), text), analysis.Options{})
		_, _ = result.Details.(analysis.Grapher).ControlGraph()
		if !strings.Contains(text, "pause") {
			setting{folder: folder, adjust: func(m *vm.Machine) { m.MaxSteps, m.MaxMemory = 20_000, 4<<20 }}.run(t, text)
		}
	})
}

func allocated() int64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.TotalAlloc)
}

func TestNestedFunctionIsRefusedBeforeAnythingRuns(t *testing.T) {
	got := run(t, "function main()\n  x = 1\n  function bump()\n    x = x + 1;\n  end\n  bump();\nend\n")
	if got.status != 1 || got.stdout != "" || !strings.Contains(got.stderr, "line 3") || !strings.Contains(got.stderr, "the nested function bump is outside") {
		t.Errorf("got %v", got)
	}
}
