package main

import (
	"os"
	"path/filepath"
	"slices"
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
