package lsp_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"notional/analysis"
	. "notional/internal/lsptest"
)

func writeFiles(t *testing.T, root string, files map[string]string) {
	for name, text := range files {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func search(client *Client, query string) (found []string) {
	var symbols []struct {
		Name     string
		Location Location
	}
	client.Call("workspace/symbol", Object{"query": query}, &symbols)
	for _, symbol := range symbols {
		found = append(found, symbol.Name+" "+filepath.Base(symbol.Location.URI))
	}
	return found
}

func TestWorkspaceSymbolsFollowTheFiles(t *testing.T) {
	for _, watching := range []bool{false, true} {
		root, second := t.TempDir(), t.TempDir()
		writeFiles(t, root, map[string]string{
			"a b.toy": "parrot= arc= area=", "sub/b.toy": "ar= anchor= none=", "sub/crash.toy": "CRASH",
			"env/pyvenv.cfg": "", "env/c.toy": "ar=", ".hidden/d.toy": "ar=", "node_modules/e.toy": "ar=",
		})
		client := Start(t, toyConfig(nil), Object{"rootUri": URI(root), "capabilities": Object{"workspace": Object{
			"didChangeWatchedFiles": Object{"dynamicRegistration": watching},
		}}})
		if watching {
			registration := client.Await(func(m Message) bool { return m.Method == "client/registerCapability" })
			expectText(t, string(registration.Params), "**/*.toy")
		}
		expectEqual(t, search(client, "AR"),
			[]string{"ar b.toy", "arc a%20b.toy", "area a%20b.toy", "parrot a%20b.toy", "anchor b.toy"})

		writeFiles(t, root, map[string]string{"new.toy": "art=", "a b.toy": "argon="})
		if err := os.RemoveAll(filepath.Join(root, "sub")); err != nil {
			t.Fatal(err)
		}
		if watching {
			client.Notify("workspace/didChangeWatchedFiles", Object{"changes": []Object{{"uri": URI(root) + "/new.toy", "type": 1}}})
		}
		expectEqual(t, search(client, "ar"), []string{"argon a%20b.toy", "art new.toy"})

		client.Open(URI(root)+"/new.toy", "toy", "arm=")
		writeFiles(t, second, map[string]string{"z.toy": "ark="})
		client.Notify("workspace/didChangeWorkspaceFolders", Object{"event": Object{
			"added": []Object{{"uri": URI(second)}}, "removed": []Object{{"uri": URI(root) + "/"}},
		}})
		expectEqual(t, search(client, "ar"), []string{"arm new.toy", "ark z.toy"})
	}
}

func TestFrontEndSeesTheEditorsText(t *testing.T) {
	root := t.TempDir()
	writeFiles(t, root, map[string]string{"closed.toy": "word= saved=", "open.toy": "word= saved=", "other.toy": "no="})
	client := Start(t, toyConfig(describer(func(workspace analysis.Workspace) *analysis.Description {
		var texts []string
		for result := range workspace.Mentioning("word") {
			texts = append(texts, fmt.Sprint(result.File.Text, workspace.File(result.File.Path) == result))
		}
		missing := workspace.File(filepath.Join(workspace.Roots()[0], "missing.toy"))
		return &analysis.Description{Signature: fmt.Sprintln(texts, len(workspace.Paths()), missing == nil)}
	})), Object{"rootPath": root})
	client.Open(URI(root)+"/open.toy", "toy", "word= typed=")
	expectText(t, client.Hover(URI(root)+"/other.toy", Position{}), "[word= saved=true word= typed=true] 3 true")
}

func TestIndexingShowsProgress(t *testing.T) {
	root := t.TempDir()
	writeFiles(t, root, map[string]string{"a.toy": "a=", "b.toy": "b="})
	client := Start(t, toyConfig(nil), Object{
		"workspaceFolders": []Object{{"uri": URI(root)}}, "capabilities": Object{"window": Object{"workDoneProgress": true}},
	})
	client.Expect("window/workDoneProgress/create", nil)
	var shown []string
	for range 4 {
		var progress struct {
			Value struct{ Kind, Message string }
		}
		client.Expect("$/progress", &progress)
		shown = append(shown, strings.TrimSpace(progress.Value.Kind+" "+progress.Value.Message))
	}
	expectEqual(t, shown, []string{"begin", "report 1/2 files", "report 2/2 files", "end"})
}

func codes(diagnostics []Diagnostic) (found []string) {
	for _, diagnostic := range diagnostics {
		found = append(found, diagnostic.Code)
	}
	return found
}

func TestPushedSettings(t *testing.T) {
	client := Start(t, toyConfig(nil), Object{"initializationOptions": Object{"codeLens": false}})
	client.Open(toyURI, "toy", "x= f{ x y }")
	count := func(method string) int {
		var items []any
		client.Call(method, With(About(toyURI), "range", Span(0, 0, 99)), &items)
		return len(items)
	}
	configure := func(settings Object) {
		client.Notify("workspace/didChangeConfiguration", Object{"settings": Object{"notional": settings}})
	}
	expectEqual(t, codes(client.Published(toyURI, 1)), []string{"undefined"})
	expectEqual(t, []int{count("textDocument/codeLens"), count("textDocument/inlayHint")}, []int{0, 1})

	configure(Object{"disabled": []string{"undefined"}, "subset": "simplipy", "codeLens": true, "inlayHints": false})
	expectEqual(t, codes(client.Published(toyURI, 1)), []string{"simplipy"})
	configure(Object{"subset": "other"})
	expectWarning(t, client, `unknown subset "other"`)
	configure(Object{"codeLens": "yes"})
	expectWarning(t, client, "notional.codeLens")
	expectEqual(t, []int{count("textDocument/codeLens"), count("textDocument/inlayHint"), count("textDocument/codeAction")}, []int{2, 0, 0})

	configure(Object{})
	expectEqual(t, codes(client.Published(toyURI, 1)), []string{"undefined"})
}

func TestPulledSettings(t *testing.T) {
	client := Connect(t, toyConfig(nil))
	client.Answer("workspace/configuration", []Object{{"disabled": []string{"undefined"}}})
	client.Initialize(Object{"capabilities": Object{
		"textDocument": Object{"diagnostic": Object{}},
		"workspace":    Object{"configuration": true, "diagnostics": Object{"refreshSupport": true}},
	}})
	client.Open(toyURI, "toy", "x")
	pulled := func() []string {
		client.Expect("workspace/diagnostic/refresh", nil)
		var report struct{ Items []Diagnostic }
		client.Call("textDocument/diagnostic", About(toyURI), &report)
		return codes(report.Items)
	}
	expectEqual(t, pulled(), nil)
	client.Answer("workspace/configuration", []any{nil})
	client.Notify("workspace/didChangeConfiguration", Object{"settings": nil})
	expectEqual(t, pulled(), []string{"undefined"})
}
