package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"notional/internal/lsptest"
	"notional/lsp"
)

func TestEditorFixtures(t *testing.T) {
	paths, err := filepath.Glob("../../testdata/editor/*/*")
	if err != nil || len(paths) == 0 {
		t.Fatal("there are no fixtures", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(filepath.Dir(path))+"/"+filepath.Base(path), func(t *testing.T) {
			lsptest.RunFixture(t, lsp.Config{Languages: frontEnds}, path)
		})
	}
}

// typeOut types each example a few characters at a time, and asks everything after each step.
func typeOut(t *testing.T, stride int) {
	typed := 0
	for path, err := range frontEnds.Walk(t.Context(), "../../examples") {
		saved, unread := os.ReadFile(path)
		if err != nil || unread != nil {
			t.Fatal(err, unread)
		}
		typed++
		t.Run(filepath.Base(path), func(t *testing.T) {
			core, logs := observer.New(zap.WarnLevel)
			client := lsptest.Start(t, lsp.Config{Languages: frontEnds, Log: zap.New(core)}, nil)
			uri := "untitled:" + filepath.Base(path)
			client.Open(uri, frontEnds.ForPath(path).Name(), "")
			text, version := "", 1
			for keys := range slices.Chunk([]rune(string(saved)), stride) {
				end := lsptest.PositionOf(text, len(text))
				text += string(keys)
				version++
				client.Change(uri, version, lsptest.Object{"range": lsptest.Range{Start: end, End: end}, "text": string(keys)})
				client.Published(uri, version)
				client.AskEverything(uri, lsptest.PositionOf(text, len(text)))
				if t.Failed() || logs.Len() > 0 {
					t.Fatalf("after typing:\n%s\nthe log has %v", text, logs.All())
				}
			}
		})
	}
	if typed == 0 {
		t.Fatal("there are no examples")
	}
}

func TestSomePrefixesAnswerEveryRequest(t *testing.T) { typeOut(t, 13) }

// A fixture cannot say this: its markers would fill the blank line.
func TestCompletionPastTheEndOfABlock(t *testing.T) {
	client := lsptest.Start(t, lsp.Config{Languages: frontEnds}, nil)
	for text, nearest := range map[string]string{
		"def f(a):\n    ":                                 "a",
		"def f(a):\n    pass\n\n    ":                     "a",
		"def f(a):\n    pass\n":                           "f",
		"def f(a):\n    pass\nif f:\n    ":                "f",
		"def f(a):\n    def g(b):\n        pass\n    ":    "a",
		"class C:\n    def f(self):\n        return ":     "self",
		"def f(a):\n    return [b for b in a] +\\\n     ": "a",
	} {
		client.Open("untitled:a", "python", text)
		var list struct{ Items []struct{ Label string } }
		client.Call("textDocument/completion", lsptest.At("untitled:a", lsptest.PositionOf(text, len(text))), &list)
		if list.Items[0].Label != nearest {
			t.Errorf("after %q the first completion is %s, not %s", text, list.Items[0].Label, nearest)
		}
	}
}

func TestSimplifyIsOfferedAndApplies(t *testing.T) {
	const uri, text = "untitled:a", "x = '😀'\r\nx += 'é'"
	client := lsptest.Start(t, lsp.Config{Languages: frontEnds}, lsptest.Object{"capabilities": lsptest.Object{"workspace": lsptest.Object{"applyEdit": true}}})
	client.Answer("workspace/applyEdit", lsptest.Object{"applied": true})
	client.Open(uri, "python", text)
	var actions []struct {
		Title   string
		Command lsptest.Object
	}
	params := lsptest.With(lsptest.About(uri), "range", lsptest.Range{})
	client.Call("textDocument/codeAction", lsptest.With(params, "context", lsptest.Object{"diagnostics": []any{}}), &actions)
	if len(actions) != 1 || !strings.HasPrefix(actions[0].Title, "Simplify") {
		t.Fatalf("the actions are %v", actions)
	}
	client.Call("workspace/executeCommand", actions[0].Command, nil)
	var asked struct{ Edit lsptest.WorkspaceEdit }
	client.Expect("workspace/applyEdit", &asked)
	if got := lsptest.Apply(text, asked.Edit.Changes[uri]); got != "x = '😀'\r\nx = x + 'é'\r\n" {
		t.Errorf("the text becomes %q", got)
	}

	client.Change(uri, 2, lsptest.Object{"text": "x = 1\nimport os\n"})
	if refusal := client.Try("workspace/executeCommand", actions[0].Command, nil); refusal == nil || !strings.Contains(refusal.Message, "line 2: SimpliPy has no imports") {
		t.Errorf("the refusal is %v", refusal)
	}
}
