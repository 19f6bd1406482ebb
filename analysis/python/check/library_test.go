//go:build oracle

package check_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"notional/analysis"
	"notional/analysis/python"
	"notional/analysis/python/check"
	"notional/analysis/python/resolve"
	"notional/analysis/source"
	"notional/internal/oracle"
)

// libraryFiles reads CPython's library without its tests, which fail on purpose.
func libraryFiles(t testing.TB) (files []*source.File) {
	t.Helper()
	err := filepath.WalkDir(oracle.PythonLibrary(t, "3.13"), func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (strings.HasSuffix(path, "test") && entry.Name() != "unittest" || entry.Name() == "site-packages"):
			return fs.SkipDir
		case strings.HasSuffix(path, ".py"):
			saved, err := os.ReadFile(path)
			file, _ := python.FrontEnd{}.Decode(path, saved)
			files = append(files, file)
			return err
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestLibraryHasNoFalseErrors(t *testing.T) {
	warnings, lines := 0, 0
	for _, file := range libraryFiles(t) {
		lines += file.LineCount()
		for _, d := range (python.FrontEnd{}).Analyze(file, analysis.Options{}).Diagnostics {
			// Some releases of sysconfig really use two patterns that they do not define.
			if d.Severity == analysis.Error && !strings.HasPrefix(file.Slice(d.Span), "_findvar") {
				t.Errorf("%s:%d: %s", file.Path, file.Line(d.Span.Start), d.Message)
			} else if d.Severity == analysis.Warning {
				warnings++
			}
		}
	}
	const linesPerWarning = 2500
	if t.Logf("%d warnings in %d lines", warnings, lines); warnings*linesPerWarning > lines {
		t.Error("too many warnings on working code")
	}
}

// BenchmarkLibrary shows what the checks cost beside the parsing and resolving that they follow.
func BenchmarkLibrary(b *testing.B) {
	files := libraryFiles(b)
	b.Run("compile", func(b *testing.B) {
		for b.Loop() {
			for _, file := range files {
				resolve.Compile(file)
			}
		}
	})
	b.Run("compile and check", func(b *testing.B) {
		for b.Loop() {
			for _, file := range files {
				module, resolution, errors := resolve.Compile(file)
				check.Run(file, module, resolution, errors)
			}
		}
	})
}
