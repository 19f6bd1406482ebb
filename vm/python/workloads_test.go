package python_test

import (
	"path/filepath"
	"strings"
	"testing"
)

// BenchmarkWorkloads is for profiling; `make bench` compares the same programs with CPython.
func BenchmarkWorkloads(b *testing.B) {
	paths, _ := filepath.Glob("../../benchmarks/programs/*.py")
	for _, path := range paths {
		path, _ = filepath.Abs(path)
		b.Run(strings.TrimSuffix(filepath.Base(path), ".py"), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, stderr := run(b, path, ""); stderr != "" {
					b.Fatal(stderr)
				}
			}
		})
	}
}
