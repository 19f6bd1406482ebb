//go:build oracle

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"notional/internal/lsptest"
	"notional/internal/oracle"
)

// editorCosts are samples, by what was measured.
type editorCosts map[string][]float64

func (c editorCosts) median(measure string) float64 {
	return slices.Sorted(slices.Values(c[measure]))[len(c[measure])/2]
}

// BenchmarkEditorBesidePeers opens argparse.py in each server in turn, and types in it.
func BenchmarkEditorBesidePeers(b *testing.B) {
	saved, err := os.ReadFile(filepath.Join(oracle.PythonLibrary(b, "3.13"), "argparse.py"))
	if err != nil {
		b.Fatal(err)
	}
	path := filepath.Join(b.TempDir(), "program.py")
	if err := os.WriteFile(path, saved, 0o644); err != nil {
		b.Fatal(err)
	}
	commands := map[string][]string{
		"notional": {oracle.Notional(b), "lsp"},
		"pyright":  {oracle.Tool(b, "pyright-langserver"), "--stdio"},
		"ty":       {oracle.Tool(b, "ty"), "server"},
	}
	costs := map[string]editorCosts{"notional": {}, "pyright": {}, "ty": {}}
	for b.Loop() {
		for name, command := range commands {
			measureSession(b, command, path, string(saved), costs[name])
		}
	}
	b.ReportMetric(0, "ns/op")
	for _, measure := range []string{"start-ms", "keystroke-ms", "memory-MiB"} {
		ours, pyright, ty := costs["notional"].median(measure), costs["pyright"].median(measure), costs["ty"].median(measure)
		b.Logf("%-12s  notional %6.1f   pyright %6.1f (ratio %.3f)   ty %6.1f (ratio %.3f)",
			measure, ours, pyright, ours/pyright, ty, ours/ty)
	}
}

// measureSession pulls diagnostics, so that no server's delay before pushing counts against it.
func measureSession(b *testing.B, command []string, path, text string, costs editorCosts) {
	server := exec.Command(command[0], command[1:]...)
	input, _ := server.StdinPipe()
	output, _ := server.StdoutPipe()
	began := time.Now()
	if err := server.Start(); err != nil {
		b.Fatal(err)
	}
	client := lsptest.Attach(b, input, output, server.Wait)
	root, uri := lsptest.URI(filepath.Dir(path)), lsptest.URI(path)
	client.Initialize(lsptest.Object{
		"processId": nil, "rootUri": root, "workspaceFolders": []lsptest.Object{{"uri": root, "name": "root"}},
		"capabilities": lsptest.Object{"textDocument": lsptest.Object{"diagnostic": lsptest.Object{"dynamicRegistration": true}}},
	})
	name := "nowhere"
	seen := func(measure string) {
		for range 100 {
			if strings.Contains(string(client.Response(client.Send("textDocument/diagnostic", lsptest.About(uri))).Result), name) {
				costs[measure] = append(costs[measure], time.Since(began).Seconds()*1000)
				return
			}
		}
		b.Fatalf("%s never reported %s", command[0], name)
	}
	client.Open(uri, "python", text+"print(nowhere)\n")
	seen("start-ms")

	for version := 2; version < 22; version++ {
		time.Sleep(50 * time.Millisecond) // a fast typist
		column := len("print(" + name)
		name += "x"
		began = time.Now()
		client.Change(uri, version, lsptest.Object{"range": lsptest.Span(strings.Count(text, "\n"), column, column), "text": "x"})
		seen("keystroke-ms")
	}

	printed, _ := exec.Command("ps", "-o", "rss=", "-p", fmt.Sprint(server.Process.Pid)).Output()
	kibibytes, err := strconv.ParseFloat(strings.TrimSpace(string(printed)), 64)
	if err != nil {
		b.Fatal(err)
	}
	costs["memory-MiB"] = append(costs["memory-MiB"], kibibytes/1024)
	client.Call("shutdown", nil, nil)
	client.Notify("exit", nil)
	_ = client.Close()
}
