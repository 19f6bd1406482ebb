// Package stdlib holds the library modules that are written in Python. Those written in Go are in its subpackages.
package stdlib

import "embed"

//go:embed all:python
var sources embed.FS

// Source reads a file such as "collections/abc.py".
func Source(path string) (text string, found bool) {
	data, err := sources.ReadFile("python/" + path)
	return string(data), err == nil
}
