//go:build oracle

package main

import (
	"math/rand/v2"
	"os"
	"runtime"
	"testing"

	"notional/internal/lsptest"
	"notional/lsp"
)

func TestEveryPrefixAnswersEveryRequest(t *testing.T) { typeOut(t, 1) }

// TestSoak makes 100,000 edits among requests, closings and openings.
func TestSoak(t *testing.T) {
	saved, err := os.ReadFile("../../examples/closure.py")
	if err != nil {
		t.Fatal(err)
	}
	const uri = "untitled:soak"
	client := lsptest.Start(t, lsp.Config{Languages: frontEnds}, nil)
	random := rand.New(rand.NewPCG(1, 2))
	keys := []string{"", "x", " ", "(", ")", ":", "\n", "'", "count", "def ", ".", "="}
	edit := func(rounds int) (heap uint64, goroutines int) {
		for range rounds {
			client.Open(uri, "python", string(saved))
			const edits = 100
			for version := 2; version <= edits+1; version++ {
				at := lsptest.Span(random.IntN(12), random.IntN(20), 0)
				at.End.Character = at.Start.Character + random.IntN(2)
				client.Change(uri, version, lsptest.Object{"range": at, "text": keys[random.IntN(len(keys))]})
				if version%10 == 0 {
					client.Published(uri, version)
				}
			}
			client.AskEverything(uri, lsptest.Position{Line: random.IntN(12), Character: random.IntN(20)})
			client.Notify("textDocument/didClose", lsptest.About(uri))
			client.Published(uri, 0)
		}
		runtime.GC()
		runtime.GC() // the second empties the pools
		var memory runtime.MemStats
		runtime.ReadMemStats(&memory)
		return memory.HeapAlloc, runtime.NumGoroutine()
	}
	heapBefore, goroutinesBefore := edit(100)
	heapAfter, goroutinesAfter := edit(900)
	t.Logf("heap %d, then %d bytes; %d, then %d goroutines", heapBefore, heapAfter, goroutinesBefore, goroutinesAfter)
	const stillEnding = 40 // the goroutines of the last requests
	if heapAfter > heapBefore+512<<10 || goroutinesAfter > goroutinesBefore+stillEnding {
		t.Error("the server grew")
	}
}
