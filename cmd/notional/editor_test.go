package main

import (
	"path/filepath"
	"testing"

	"notional/internal/lsptest"
	"notional/lsp"
)

func TestEditorFixtures(t *testing.T) {
	paths, err := filepath.Glob("../../testdata/editor/*/*")
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(filepath.Dir(path))+"/"+filepath.Base(path), func(t *testing.T) {
			lsptest.RunFixture(t, lsp.Config{Languages: frontEnds}, path)
		})
	}
}
