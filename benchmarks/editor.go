package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"notional/internal/lsptest"
	"notional/internal/oracle"
)

// server is a language server in a process of its own.
type server struct {
	*lsptest.Client
	process int
}

func (b *bench) startServer(words []string, folder string) server {
	command := b.command(words...)
	input, _ := command.StdinPipe()
	output, _ := command.StdoutPipe()
	b.must(command.Start())
	client, root := lsptest.Attach(b, input, output, command.Wait), lsptest.URI(folder)
	client.Initialize(lsptest.Object{
		"processId": nil, "rootUri": root, "workspaceFolders": []lsptest.Object{{"uri": root, "name": "root"}},
		"capabilities": lsptest.Object{"textDocument": lsptest.Object{"diagnostic": lsptest.Object{"dynamicRegistration": true}}},
	})
	return server{client, command.Process.Pid}
}

func (s server) stop() {
	s.Call("shutdown", nil, nil)
	s.Notify("exit", nil)
	_ = s.Close()
}

// resident is the server's memory now, in MiB.
func (b *bench) resident(s server) float64 {
	return b.number(b.timed(0, "ps", "-o", "rss=", "-p", fmt.Sprint(s.process)).output) / 1024
}

const (
	startMeasure     = "start to first diagnostics, ms"
	keystrokeMeasure = "keystroke to diagnostics, ms"
	memoryMeasure    = "memory, MiB"
)

// editors opens argparse.py in each server in turn, and types in it.
func (b *bench) editors() {
	text := b.read(filepath.Join(oracle.PythonLibrary(b, "3.13"), "argparse.py"))
	path, ty := b.write("editor/program.py", text), oracle.Tool(b, "ty")
	commands := [][]string{{b.notional, "lsp"}, {oracle.Tool(b, "pyright-langserver"), "--stdio"}, {ty, "server"}}
	costs := []map[string][]float64{{}, {}, {}}
	for range b.rounds {
		for i, command := range commands {
			b.typeInto(command, path, text, costs[i])
		}
	}
	table(fmt.Sprintf("A file of %d lines in the editor, beside %s and %s", strings.Count(text, "\n"), b.version(oracle.Tool(b, "pyright")), b.version(ty)),
		"measure", "ours", "pyright", "ratio", "ty", "ratio")
	for _, measure := range []string{startMeasure, keystrokeMeasure, memoryMeasure} {
		ours, pyright, ty := median(costs[0][measure]), median(costs[1][measure]), median(costs[2][measure])
		row(measure, ours, pyright, ours/pyright, ty, ours/ty)
	}
}

// typeInto pulls diagnostics, so that no server's delay before pushing counts against it.
func (b *bench) typeInto(command []string, path, text string, costs map[string][]float64) {
	const keystrokes = 8
	began := time.Now()
	server, uri, name := b.startServer(command, filepath.Dir(path)), lsptest.URI(path), "nowhere"
	defer server.stop()
	await := func(measure string) {
		for range 100 {
			if strings.Contains(string(server.Response(server.Send("textDocument/diagnostic", lsptest.About(uri))).Result), name) {
				costs[measure] = append(costs[measure], time.Since(began).Seconds()*1000)
				return
			}
		}
		b.Fatalf("%s never reported %s", command[0], name)
	}
	server.Open(uri, "python", text+"print(nowhere)\n")
	await(startMeasure)
	for i := range keystrokes {
		time.Sleep(50 * time.Millisecond) // a fast typist
		column := len("print(" + name)
		name += "x"
		began = time.Now()
		server.Change(uri, i+2, lsptest.Object{"range": lsptest.Span(strings.Count(text, "\n"), column, column), "text": "x"})
		await(keystrokeMeasure)
	}
	costs[memoryMeasure] = append(costs[memoryMeasure], b.resident(server))
}
