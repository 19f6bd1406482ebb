package lsptest

import (
	"fmt"
	"slices"
	"strings"
)

var checks = map[string]struct {
	needs int // arguments, at least
	run   func(marker)
}{
	"clean":     {0, func(m marker) { m.unclaimed() }},
	"complete":  {2, marker.complete},
	"def":       {1, func(m marker) { m.locations("textDocument/definition") }},
	"diag":      {3, marker.diag},
	"fix":       {3, marker.fix},
	"fold":      {0, marker.fold},
	"highlight": {1, marker.highlight},
	"hint":      {1, marker.hint},
	"hover":     {2, func(m marker) { m.expectText(m.Hover(m.uri, m.cursor()), m.args[1:]) }},
	"inline":    {1, marker.inline},
	"lens":      {1, marker.lens},
	"norename":  {3, marker.noRename},
	"refs":      {1, func(m marker) { m.locations("textDocument/references") }},
	"rename":    {3, marker.rename},
	"selection": {2, marker.selection},
	"signature": {3, marker.signature},
	"symbols":   {0, marker.symbols},
	"token":     {2, marker.token},
}

func (m marker) ask(method string, result any) { m.Call(method, At(m.uri, m.cursor()), result) }

// unclaimed is the file's diagnostics that no marker has yet accounted for.
func (m marker) unclaimed() []Diagnostic {
	if _, asked := m.unmarked[m.uri]; !asked {
		var report struct{ Items []Diagnostic }
		m.Call("textDocument/diagnostic", About(m.uri), &report)
		m.unmarked[m.uri] = report.Items
	}
	return m.unmarked[m.uri]
}

func (m marker) diag() {
	diagnostics, cursor := m.unclaimed(), m.cursor()
	at := slices.IndexFunc(diagnostics, func(d Diagnostic) bool { return d.Range.Start == cursor && d.Code == m.args[2] })
	if at < 0 {
		m.failf("not among %+v", diagnostics)
		return
	}
	found := diagnostics[at]
	m.unmarked[m.uri] = slices.Delete(diagnostics, at, at+1)
	m.expectEqual([]string{[]string{1: "error", 2: "warning", 3: "information", 4: "hint"}[found.Severity]}, m.args[1:2])
	text := found.Message
	for _, related := range found.RelatedInformation {
		text += fmt.Sprintf("\nrelated %d: %s", related.Location.Range.Start.Line+1, related.Message)
	}
	if slices.Contains(found.Tags, 1) {
		text += "\nfaded"
	}
	m.expectText(text, m.args[3:])
}

func (m marker) locations(method string) {
	var locations []Location
	m.Call(method, With(At(m.uri, m.cursor()), "context", Object{"includeDeclaration": true}), &locations)
	var places []string
	for _, location := range locations {
		places = append(places, m.place(location.URI, location.Range.Start.Line))
	}
	m.expectEqual(slices.Sorted(slices.Values(places)), slices.Sorted(slices.Values(m.args[1:])))
}

func (m marker) highlight() {
	var highlights []struct {
		Range Range
		Kind  int
	}
	m.ask("textDocument/documentHighlight", &highlights)
	var got []string
	for _, highlight := range highlights {
		got = append(got, fmt.Sprint([]string{1: "text", 2: "read", 3: "write"}[highlight.Kind], " ", highlight.Range.Start.Line+1))
	}
	m.expectEqual(got, m.args[1:])
}

func (m marker) rename() {
	var edit WorkspaceEdit
	m.ask("textDocument/prepareRename", nil)
	m.Call("textDocument/rename", With(At(m.uri, m.cursor()), "newName", m.args[1]), &edit)
	m.expectEqual(m.changedLines(edit), m.args[2:])
}

func (m marker) noRename() {
	refusal := m.Try("textDocument/rename", With(At(m.uri, m.cursor()), "newName", m.args[1]), nil)
	if refusal == nil || refusal.Code != -32803 {
		m.failf("not refused: %+v", refusal)
		return
	}
	m.expectText(refusal.Message, m.args[2:])
}

func (m marker) fix() {
	var actions []CodeAction
	params := With(About(m.uri), "range", Range{m.cursor(), m.cursor()})
	m.Call("textDocument/codeAction", With(params, "context", Object{"diagnostics": []any{}}), &actions)
	for _, action := range actions {
		if strings.Contains(action.Title, m.args[1]) {
			m.expectEqual(m.changedLines(action.Edit), m.args[2:])
			return
		}
	}
	m.failf("not among %+v", actions)
}

func (m marker) complete() {
	var list struct{ Items []struct{ Label string } }
	m.ask("textDocument/completion", &list)
	var labels []string
	for _, item := range list.Items {
		labels = append(labels, item.Label)
	}
	m.expectAmong(labels, m.args[1:])
}

func (m marker) signature() {
	var help struct {
		ActiveParameter int
		Signatures      []struct {
			Label      string
			Parameters []struct{ Label string }
		}
	}
	m.ask("textDocument/signatureHelp", &help)
	got := []string{"", ""}
	for _, signature := range help.Signatures {
		if got[0] = signature.Label; help.ActiveParameter < len(signature.Parameters) {
			got[1] = signature.Parameters[help.ActiveParameter].Label
		}
	}
	m.expectEqual(got, m.args[1:])
}

func (m marker) token() {
	var tokens struct{ Data []int }
	m.Call("textDocument/semanticTokens/full", About(m.uri), &tokens)
	var at Position
	var got []string
	for token := range slices.Chunk(tokens.Data, 5) {
		if token[0] > 0 {
			at.Character = 0
		}
		if at = (Position{at.Line + token[0], at.Character + token[1]}); at != m.cursor() {
			continue
		}
		got = append(got, m.legend.TokenTypes[token[3]])
		for bit, modifier := range m.legend.TokenModifiers {
			if token[4]&(1<<bit) != 0 {
				got = append(got, modifier)
			}
		}
	}
	m.expectEqual(got, m.args[1:])
}

func (m marker) hint() {
	var hints []struct {
		Position Position
		Label    string
	}
	m.Call("textDocument/inlayHint", With(About(m.uri), "range", Range{Position{m.line, 0}, Position{m.line + 1, 0}}), &hints)
	var got []string
	for _, hint := range hints {
		if hint.Position == m.cursor() {
			got = append(got, hint.Label)
		}
	}
	m.expectEqual(got, m.args[1:])
}

func (m marker) inline() {
	var values []struct {
		Range        Range
		VariableName string
	}
	params := With(About(m.uri), "range", Range{End: Position{m.line + 1, 0}})
	m.Call("textDocument/inlineValue", With(params, "context", Object{"stoppedLocation": Range{m.cursor(), m.cursor()}}), &values)
	var got []string
	for _, value := range values {
		got = append(got, fmt.Sprintf("%s %d", value.VariableName, value.Range.Start.Line+1))
	}
	m.expectEqual(got, m.args[1:])
}

func (m marker) lens() {
	var lenses []struct {
		Range   Range
		Command struct{ Title string }
	}
	m.Call("textDocument/codeLens", About(m.uri), &lenses)
	var got []string
	for _, lens := range lenses {
		if lens.Range.Start.Line == m.line {
			got = append(got, lens.Command.Title)
		}
	}
	m.expectEqual(got, m.args)
}

func (m marker) fold() {
	var folds []struct{ StartLine, EndLine int }
	m.Call("textDocument/foldingRange", About(m.uri), &folds)
	var got []string
	for _, fold := range folds {
		if fold.StartLine == m.line {
			got = append(got, m.place(m.uri, fold.EndLine))
		}
	}
	m.expectEqual(got, m.args)
}

func (m marker) selection() {
	type selection struct {
		Range  Range
		Parent *selection
	}
	var selections []*selection
	m.Call("textDocument/selectionRange", With(About(m.uri), "positions", []Position{m.cursor()}), &selections)
	var got []string
	for next := selections[0]; next != nil && len(got) < len(m.args)-1; next = next.Parent {
		got = append(got, Slice(m.texts[m.uri], next.Range))
	}
	m.expectEqual(got, m.args[1:])
}

type symbol struct {
	Name     string
	Children []symbol
}

func (m marker) symbols() {
	var symbols []symbol
	m.Call("textDocument/documentSymbol", About(m.uri), &symbols)
	m.expectEqual(dottedNames("", symbols), m.args)
}

func dottedNames(prefix string, symbols []symbol) (names []string) {
	for _, symbol := range symbols {
		names = append(append(names, prefix+symbol.Name), dottedNames(prefix+symbol.Name+".", symbol.Children)...)
	}
	return names
}
