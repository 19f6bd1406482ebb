package lsp_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"notional/analysis"
	. "notional/internal/lsptest"
)

func ranges(diagnostics []Diagnostic) (found []Range) {
	for _, diagnostic := range diagnostics {
		found = append(found, diagnostic.Range)
	}
	return found
}

func TestPositionEncodings(t *testing.T) {
	for _, test := range []struct {
		offered []string
		chosen  string
		column  int // of the word after "😀€ "
	}{
		{nil, "utf-16", 4},
		{[]string{"utf-7"}, "utf-16", 4},
		{[]string{"utf-8", "utf-16"}, "utf-8", 8},
		{[]string{"utf-32", "utf-8"}, "utf-32", 3},
	} {
		client := Connect(t, toyConfig(nil))
		capabilities := client.Initialize(Object{"capabilities": Object{"general": Object{"positionEncodings": test.offered}}})
		expectEqual(t, capabilities["positionEncoding"], any(test.chosen))
		client.Open(toyURI, "toy", "😀€ ab")
		expectEqual(t, ranges(client.Published(toyURI, 1)), []Range{Span(0, test.column, test.column+2)})
		client.Change(toyURI, 2, Object{"range": Span(0, test.column+1, test.column+2), "text": "x"})
		expectText(t, client.Hover(toyURI, Position{Character: test.column}), "ax is free")
	}
}

func TestLinesEndAtLFCRLFOrCROnly(t *testing.T) {
	client := startToy(t, nil, "a\nb\r\nc\rd\fe\u2028f")
	expectEqual(t, ranges(client.Published(toyURI, 1)),
		[]Range{Span(0, 0, 1), Span(1, 0, 1), Span(2, 0, 1), Span(3, 0, 1), Span(3, 2, 3), Span(3, 4, 5)})
}

func TestInvalidTextTakesOneColumn(t *testing.T) {
	client := Start(t, toyConfig(nil), nil)
	client.Write(Frame(`{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":{"uri":"` + toyURI +
		`","version":1,"text":"\ud800` + "\xff" + `a"}}}`))
	expectEqual(t, ranges(client.Published(toyURI, 1)), []Range{Span(0, 2, 3)})
}

func TestEditsKeepLineEnds(t *testing.T) {
	for _, end := range []string{"\n", "\r\n", "\r"} {
		var actions []CodeAction
		startToy(t, nil, "x"+end).Call("textDocument/codeAction", With(About(toyURI), "range", Span(0, 0, 0)), &actions)
		expectEqual(t, Apply("x"+end, actions[0].Edit.Changes[toyURI]), "x="+end+"x"+end)
	}
}

func TestURIsAreMatchedNormalisedAndAnsweredAsSpelt(t *testing.T) {
	const opened, other = "file:///C:/my%20work/%C3%A9.TOY", "file:///c%3A/my work/é.TOY"
	client := Start(t, toyConfig(nil), nil)
	client.Open(opened, "", "")
	client.Change(other, 2, Object{"text": "x= x y"})
	expectEqual(t, len(client.Published(opened, 2)), 1)
	var locations []Location
	client.Call("textDocument/definition", At(other, Position{Character: 3}), &locations)
	expectEqual(t, locations, []Location{{URI: opened, Range: Span(0, 0, 1)}})
	client.Notify("textDocument/didClose", About(other))
	expectEqual(t, client.Published(opened, 0), []Diagnostic{})
}

func TestDocumentsThatAreNotFiles(t *testing.T) {
	client := Start(t, toyConfig(nil), nil)
	for _, uri := range []string{"untitled:Untitled-1", "file://", "vscode-terminal:/terminal1.toy"} {
		client.Open(uri, "toy", "")
		expectEqual(t, client.Published(uri, 1), []Diagnostic{})
		client.AskEverything(uri, Position{})
		client.Change(uri, 2, Object{"range": Span(0, 0, 0), "text": "x"})
		expectEqual(t, len(client.Published(uri, 2)), 1)
	}
	client.Open("file:///notes.md", "markdown", "not ours")
	expectEqual(t, client.Published("file:///notes.md", 1), []Diagnostic{})
	client.AskEverything("file:///notes.md", Position{})
}

// TestChangesApplyInOrder checks random edits, sent without a pause, against a model.
func TestChangesApplyInOrder(t *testing.T) {
	echo := describer(func(workspace analysis.Workspace) *analysis.Description {
		return &analysis.Description{Signature: strings.NewReplacer("\r", "R", "\n", "N").Replace(workspace.File(workspace.Paths()[0]).File.Text)}
	})
	client := Start(t, toyConfig(echo), nil)
	client.Open(toyURI, "toy", "")
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"", "1", "23", "\n", "\r", "\r\n", "😀", "€4\n5"}
	text := ""
	expected := map[int]string{}
	for version := 2; version < 2000; version++ {
		var changes []Object
		for range 1 + random.IntN(4) {
			from := Position{Line: random.IntN(6), Character: random.IntN(6)}
			from.Line = min(from.Line, PositionOf(text, len(text)).Line)
			start := Offset(text, from)
			to := PositionOf(text, Offset(text, Position{Line: min(from.Line+random.IntN(2), PositionOf(text, len(text)).Line), Character: 6}))
			if random.IntN(2) == 0 || Offset(text, to) < start {
				to = from
			}
			piece := pieces[random.IntN(len(pieces))]
			text = text[:start] + piece + text[Offset(text, to):]
			changes = append(changes, Object{"range": Range{Start: from, End: to}, "text": piece})
		}
		if version%100 == 0 {
			text, changes = "6\n7", append(changes, Object{"range": nil, "text": "6\n7"})
		}
		client.Change(toyURI, version, changes...)
		if version%7 == 0 && text != "" { // answered from the text as it is now, whatever comes after
			expected[client.Send("textDocument/hover", At(toyURI, Position{}))] = strings.NewReplacer("\r", "R", "\n", "N").Replace(text)
		}
	}
	for id, want := range expected {
		expectText(t, string(client.Response(id).Result), `"value":"`+want+`"`)
	}
}

func TestPullDiagnostics(t *testing.T) {
	client := startToy(t, Object{"textDocument": Object{"diagnostic": Object{}}}, "x")
	pull := func(previous string) (report struct {
		Kind, ResultID string
		Items          []Diagnostic
	}) {
		client.Call("textDocument/diagnostic", With(About(toyURI), "previousResultId", previous), &report)
		return report
	}
	first := pull("")
	expectEqual(t, first.Kind, "full")
	expectEqual(t, first.Items, []Diagnostic{{Range: Span(0, 0, 1), Severity: 1, Code: "undefined", Message: "x"}})
	expectEqual(t, pull(first.ResultID).Kind, "unchanged")
	client.Change(toyURI, 2, Object{"text": "x="})
	expectEqual(t, pull(first.ResultID).Items, []Diagnostic{})
	if message, pushed := client.Take(func(Message) bool { return true }); pushed {
		t.Errorf("a client that pulls was sent %s", message.Method)
	}
}

func TestFloodOfDiagnosticsIsCutAndSaysSo(t *testing.T) {
	diagnostics := startToy(t, nil, strings.Repeat("x ", 2500)).Published(toyURI, 1)
	expectEqual(t, len(diagnostics), 2001)
	expectText(t, diagnostics[2000].Message, "500 more")
}

func TestUsersTextStaysText(t *testing.T) {
	for doc, want := range map[string]string{
		"1. [a](command:x) <b>*c*</b> \x1b": "1\\. \\[a\\](command:x) \\<b\\>\\*c\\*\\</b\\> \ufffd",
		"a\r```\n# b":                       "````text\na\n```\n# b\n````",
	} {
		described := describer(func(analysis.Workspace) *analysis.Description {
			return &analysis.Description{Signature: "f(a='```')", Doc: doc}
		})
		client := Start(t, toyConfig(described), Object{"capabilities": Object{"textDocument": Object{
			"hover": Object{"contentFormat": []string{"markdown"}},
		}}})
		client.Open(toyURI, "toy", "")
		expectEqual(t, client.Hover(toyURI, Position{}), "````toy\nf(a='```')\n````\n\n"+want)
	}
}

func TestScopeAt(t *testing.T) {
	client := startToy(t, nil, "f{ x=\ng{ x } }  ")
	type owner struct {
		Kind, Name string
		Range      Range
	}
	type report struct {
		Name, Class string
		Range       Range
		Owner       owner
		Bindings    []Range
		Lookup      []string
	}
	var got *report
	client.Call("notional/scopeAt", At(toyURI, Position{Line: 1, Character: 3}), &got)
	expectEqual(t, got, &report{
		"x", "enclosing", Span(1, 3, 4), owner{"function", "f", Range{End: Position{Line: 1, Character: 8}}},
		[]Range{Span(0, 3, 4)}, []string{"g", "f"},
	})
	client.Call("notional/scopeAt", At(toyURI, Position{Line: 1, Character: 9}), &got)
	expectEqual(t, got, nil)
}

func TestReferencesWithoutTheDeclaration(t *testing.T) {
	var locations []Location
	params := With(At(toyURI, Position{}), "context", Object{"includeDeclaration": false})
	startToy(t, nil, "x= x").Call("textDocument/references", params, &locations)
	expectEqual(t, locations, []Location{{URI: toyURI, Range: Span(0, 3, 4)}})
}

func TestRewrites(t *testing.T) {
	client := Start(t, toyConfig(rewriter{}), Object{"capabilities": Object{"workspace": Object{
		"applyEdit": true, "workspaceEdit": Object{"documentChanges": true},
	}}})
	client.Answer("workspace/applyEdit", Object{"applied": true})
	client.Open(toyURI, "toy", "x\r\n")
	offered := func(only string) (actions []CodeAction) {
		params := With(About(toyURI), "range", Span(0, 0, 0))
		client.Call("textDocument/codeAction", With(params, "context", Object{"only": []string{only}}), &actions)
		return actions
	}
	expectEqual(t, len(offered("quickfix")), 1)
	actions := offered("source")
	client.Call("workspace/executeCommand", actions[0].Command, nil)
	var applied struct{ Edit WorkspaceEdit }
	client.Expect("workspace/applyEdit", &applied)
	change := applied.Edit.DocumentChanges[0]
	expectEqual(t, change.TextDocument.Version, new(1))
	expectEqual(t, Apply("x\r\n", change.Edits), "new=\r\nx\r\n")
	expectEqual(t, client.Try("workspace/executeCommand", actions[1].Command, nil), &Error{Code: requestFailed, Message: "it is impossible"})
}
