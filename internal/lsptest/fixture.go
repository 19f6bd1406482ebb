package lsptest

import (
	"fmt"
	"go/ast"
	"go/parser"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"notional/lsp"
)

// markerComment is a comment that holds markers, in any of the languages.
var markerComment = regexp.MustCompile(`[ \t]*(?:#|%|//)@ ([a-z][^\r\n]*)`)

// fixture is a workspace and the server that has it open.
type fixture struct {
	*Client
	t        *testing.T
	names    map[string]string // file names, by URI
	texts    map[string]string // with the markers taken out, by URI
	legend   struct{ TokenTypes, TokenModifiers []string }
	unmarked map[string][]Diagnostic // by URI, for the files that have a diag or clean marker
}

// marker is one request and its expected answer.
type marker struct {
	*fixture
	uri  string
	line int
	name string
	args []string
}

// RunFixture checks the markers of a file, or of a folder of files, against a
// server. The README of the fixtures lists the markers.
func RunFixture(t *testing.T, config lsp.Config, path string) {
	f := &fixture{t: t, names: map[string]string{}, texts: map[string]string{}, unmarked: map[string][]Diagnostic{}}
	root := t.TempDir()
	markers := f.copyFiles(path, root)
	if len(markers) == 0 {
		t.Fatal("the fixture has no markers")
	}
	f.Client = Connect(t, config)
	capabilities := f.Initialize(Object{"rootUri": URI(root), "capabilities": Object{"textDocument": Object{
		"diagnostic": Object{}, "documentSymbol": Object{"hierarchicalDocumentSymbolSupport": true},
	}}})
	legend := capabilities["semanticTokensProvider"].(Object)["legend"].(Object)
	f.legend.TokenTypes, f.legend.TokenModifiers = words(legend["tokenTypes"]), words(legend["tokenModifiers"])

	opened := map[string]bool{} // a file without markers stays on disk only
	for _, m := range markers {
		if !opened[m.uri] {
			opened[m.uri] = true
			f.Open(m.uri, "", f.texts[m.uri])
		}
	}
	for _, m := range markers {
		check, known := checks[m.name]
		if !known || len(m.args) < check.needs {
			t.Fatalf("%s: unknown marker %s, or too few arguments", m.place(m.uri, m.line), m.name)
		}
		check.run(m)
	}
	for uri, diagnostics := range f.unmarked {
		for _, diagnostic := range diagnostics {
			if diagnostic.Severity <= 2 {
				t.Errorf("%s:%d: unmarked %s: %s", f.names[uri], diagnostic.Range.Start.Line+1, diagnostic.Code, diagnostic.Message)
			}
		}
	}
}

func words(list any) []string {
	var found []string
	for _, word := range list.([]any) {
		found = append(found, word.(string))
	}
	return found
}

// copyFiles writes the fixture under root without its markers, and returns those.
func (f *fixture) copyFiles(path, root string) (markers []marker) {
	err := filepath.WalkDir(path, func(from string, entry os.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		name := entry.Name()
		if from != path {
			name, _ = filepath.Rel(path, from)
		}
		saved, err := os.ReadFile(from)
		if err != nil {
			return err
		}
		to := filepath.Join(root, name)
		uri := URI(to)
		f.names[uri], f.texts[uri] = filepath.ToSlash(name), markerComment.ReplaceAllString(string(saved), "")
		for line, text := range lineEnd.Split(string(saved), -1) {
			if match := markerComment.FindStringSubmatch(text); match != nil {
				markers = append(markers, f.parseMarkers(uri, line, match[1])...)
			}
		}
		if err := os.MkdirAll(filepath.Dir(to), 0o755); err != nil {
			return err
		}
		return os.WriteFile(to, []byte(f.texts[uri]), 0o644)
	})
	if err != nil {
		f.t.Fatal(err)
	}
	return markers
}

// parseMarkers reads calls in Go's syntax, separated by commas.
func (f *fixture) parseMarkers(uri string, line int, text string) (markers []marker) {
	parsed, err := parser.ParseExpr("markers(" + text + ")")
	if err != nil {
		f.t.Fatalf("%s:%d: %v", f.names[uri], line+1, err)
	}
	for _, expression := range parsed.(*ast.CallExpr).Args {
		call := expression.(*ast.CallExpr)
		m := marker{fixture: f, uri: uri, line: line, name: call.Fun.(*ast.Ident).Name}
		for _, arg := range call.Args {
			value := arg.(*ast.BasicLit).Value
			if unquoted, err := strconv.Unquote(value); err == nil {
				value = unquoted
			}
			m.args = append(m.args, value)
		}
		markers = append(markers, m)
	}
	return markers
}

// cursor is the start of the first argument's text in the marker's line, or the ‸ within it.
func (m marker) cursor() Position {
	line := lineEnd.Split(m.texts[m.uri], -1)[m.line]
	before, after, marked := strings.Cut(m.args[0], "‸")
	pattern := regexp.QuoteMeta(before + after)
	if regexp.MustCompile(`^\w+$`).MatchString(m.args[0]) {
		pattern = `\b` + pattern + `\b`
	}
	match := regexp.MustCompile(pattern).FindStringIndex(line)
	if match == nil {
		m.t.Fatalf("%s:%d: the line has no %q", m.names[m.uri], m.line+1, m.args[0])
	}
	if marked {
		match[0] += len(before)
	}
	return Position{m.line, PositionOf(line, match[0]).Character}
}

// place is a line's number, after its file's name if that is not the marker's.
func (m marker) place(uri string, line int) string {
	if uri == m.uri {
		return strconv.Itoa(line + 1)
	}
	return fmt.Sprintf("%s:%d", m.names[uri], line+1)
}

func (m marker) failf(format string, args ...any) {
	m.t.Errorf("%s:%d: %s%q: %s", m.names[m.uri], m.line+1, m.name, m.args, fmt.Sprintf(format, args...))
}

func (m marker) expectEqual(got, want []string) {
	if !slices.Equal(got, want) {
		m.failf("got %q", got)
	}
}

// expectEach wants each to be found, or if it starts with !, not to be.
func (m marker) expectEach(got any, wants []string, found func(string) bool) {
	for _, want := range wants {
		if text, negated := strings.CutPrefix(want, "!"); found(text) == negated {
			m.failf("%q does not hold for:\n%v", want, got)
		}
	}
}

func (m marker) expectText(got string, wants []string) {
	m.expectEach(got, wants, func(want string) bool { return strings.Contains(got, want) })
}

func (m marker) expectAmong(got, wants []string) {
	m.expectEach(got, wants, func(want string) bool { return slices.Contains(got, want) })
}

// changedLines lists the lines that an edit adds or alters, in order of file.
func (m marker) changedLines(edit WorkspaceEdit) (changed []string) {
	for _, uri := range slices.Sorted(maps.Keys(edit.Changes)) {
		old := lineEnd.Split(m.texts[uri], -1)
		for _, line := range lineEnd.Split(Apply(m.texts[uri], edit.Changes[uri]), -1) {
			if line != "" && !slices.Contains(old, line) {
				changed = append(changed, line)
			}
		}
	}
	return changed
}
