//go:build oracle

package resolve

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"notional/analysis"
	"notional/analysis/source"
	"notional/internal/oracle"
)

type verdict struct{ Text, Scopes, Error string }

func ask(t *testing.T, version string, programs []string, args ...string) []verdict {
	t.Helper()
	input, _ := json.Marshal(programs)
	command := exec.Command(oracle.Python(t, version), append([]string{"testdata/symbols.py"}, args...)...)
	command.Stdin, command.Stderr = bytes.NewReader(input), os.Stderr
	output, err := command.Output()
	var verdicts []verdict
	if err != nil || json.Unmarshal(output, &verdicts) != nil || len(verdicts) != len(programs) {
		t.Fatalf("CPython %s failed: %v", version, err)
	}
	return verdicts
}

// describe writes a scope as symbols.py does, and counts its names. CPython
// marks a name global in the module too if any block declares it so.
func describe(scope *analysis.Scope, count *int) string {
	var names, children []string
	for _, use := range scope.Uses {
		class := use.Class
		declaresGlobal := func(r *analysis.Reference) bool { return r.Scope.Lookup(use.Name).Class == analysis.Global }
		if scope.Parent == nil && slices.ContainsFunc(use.Variable.References, declaresGlobal) {
			class = analysis.Global
		}
		if use.Name != "__classdict__" {
			names = append(names, use.Name+":"+string(class))
		}
	}
	for _, child := range scope.Children {
		children = append(children, describe(child, count))
	}
	slices.Sort(names)
	slices.Sort(children)
	*count += len(names)
	return fmt.Sprintf("%s %s %d %s\n%send\n", scope.Kind, scope.Name, scope.Line, strings.Join(names, " "), strings.Join(children, ""))
}

func compare(t *testing.T, verdicts []verdict, withErrors bool) {
	t.Helper()
	programs, names, refused, failures := 0, 0, 0, 0
	for _, want := range verdicts {
		if want.Scopes == "" && (!withErrors || want.Error == "") {
			continue
		}
		file := source.New("", want.Text)
		_, resolution, errs := Compile(file)
		got, wanted := firstError(file, errs), want.Error
		if programs++; want.Error != "" {
			refused++
		} else if got == "" {
			got, wanted = describe(resolution.Root, &names), want.Scopes
		}
		if got == wanted {
			continue
		}
		gotLines, wantedLines := strings.Split(got, "\n"), strings.Split(wanted, "\n")
		for len(gotLines) > 1 && len(wantedLines) > 1 && gotLines[0] == wantedLines[0] {
			gotLines, wantedLines = gotLines[1:], wantedLines[1:]
		}
		t.Errorf("%.600s\ngot  %s\nwant %s", want.Text, gotLines[0], wantedLines[0])
		if failures++; failures == 8 {
			t.FailNow()
		}
	}
	if names == 0 {
		t.Error("no names were compared")
	}
	t.Logf("%d programs, %d of them refused; %d names", programs, refused, names)
}

// library reads a sample of the standard library, and every file that matches always.
func library(t *testing.T, version string, oneIn int, always *regexp.Regexp) []string {
	random := rand.New(rand.NewPCG(1, 2))
	var programs []string
	err := filepath.WalkDir(oracle.PythonLibrary(t, version), func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == "site-packages" {
			return fs.SkipDir
		}
		if err != nil || filepath.Ext(path) != ".py" || !oracle.Full() && random.IntN(oneIn) != 0 && !always.MatchString(path) {
			return err
		}
		text, err := os.ReadFile(path)
		if utf8.Valid(text) {
			programs = append(programs, strings.TrimPrefix(string(text), source.ByteOrderMark))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return programs
}

func TestLibraryAgreesWithSymtable(t *testing.T) {
	always := regexp.MustCompile(`test_(scope|super|named_expressions|patma|type_params|type_aliases)\.py`)
	compare(t, ask(t, "3.11", library(t, "3.11", 10, always)), false)
	compare(t, ask(t, "3.13", library(t, "3.13", 40, always), "generators"), false)
}

func TestErrorCasesAreCPythons(t *testing.T) {
	for _, got := range ask(t, "3.13", slices.Collect(maps.Keys(errorCases))) {
		if got.Error != errorCases[got.Text] {
			t.Errorf("%q: CPython says %q", got.Text, got.Error)
		}
	}
}

// generator writes small programs in which few names meet in many kinds of block.
// In its templates N is a name, E an expression and B a block.
type generator struct {
	*rand.Rand
	strings.Builder
}

var (
	generatedNames       = []string{"a", "a", "a", "b", "b", "c", "d", "__p", "_C__p", "__class__", "super"}
	generatedExpressions = []string{
		"N", "N", "N", "N", "N", "N", "(N := E)", "(lambda N=E: E)", "(E for N in E)", "(E for N in E if E for N, N[N] in E)",
		"(E, E)", "f'{ E }'", "(E if E else E)", "(E for N in E if (N := E))",
	}
	generatedStatements = []string{
		"N = E", "N = E", "N = 1", "E", "E", "N += E", "N: E", "(N): E = E", "del N", "global N", "nonlocal N", "import N.x",
		"from m import x as N", "type N = E", "type N[N: E, *N = E] = E", "(yield E)",
	}
	generatedBlocks = []string{
		"def N(N):B", "def f():B", "def f(*N: E, N: E = E) -> E:B", "async def f[N](N: E):B", "class C:B", "class C[N](E):B", "class _(E):B",
		"for N in E:B", "with E as N:B", "try:B\nexcept E as N:B\nelse:B", "match E:\n case [N, {1: N.x, **N}]:B",
	}
)

func (g *generator) expand(choices []string, depth, indent int) {
	for _, c := range choices[g.IntN(len(choices))] {
		switch {
		case c == 'N' || c == 'E' && depth > 2:
			g.WriteString(generatedNames[g.IntN(len(generatedNames))])
		case c == 'E':
			g.expand(generatedExpressions, depth+1, indent)
		case c == 'B':
			g.block(indent + 2)
		case c == '\n':
			g.WriteString("\n" + strings.Repeat(" ", indent))
		default:
			g.WriteRune(c)
		}
	}
}

func (g *generator) block(indent int) {
	for range 1 + g.IntN(2) {
		g.WriteString("\n" + strings.Repeat(" ", indent))
		if g.IntN(8) > indent {
			g.expand(generatedBlocks, 1+g.IntN(3), indent)
		} else {
			g.expand(generatedStatements, g.IntN(4), indent)
		}
	}
}

func TestGeneratedProgramsAgreeWithCompile(t *testing.T) {
	programs := make([]string, 6000)
	if oracle.Full() {
		programs = make([]string, 60000)
	}
	for i := range programs {
		g := generator{Rand: rand.New(rand.NewPCG(uint64(i), 0))}
		if i%5 == 0 {
			g.WriteString("from __future__ import annotations")
		}
		g.block(0)
		programs[i] = g.String()
	}
	compare(t, ask(t, "3.13", programs), true)
}
