// Package stdlib holds the library modules that are written in Python. Those written in Go are in its subpackages.
package stdlib

import (
	"embed"
	"io/fs"
	"strings"
)

//go:embed all:python
var sources embed.FS

func locate(module string) (path string, isPackage, found bool) {
	for i, ending := range []string{".py", "/__init__.py"} {
		path = "python/" + strings.ReplaceAll(module, ".", "/") + ending
		if _, err := fs.Stat(sources, path); err == nil && !strings.Contains(module, "/") {
			return path, i > 0, true
		}
	}
	return "", false, false
}

// Has reports whether there is a module with this dotted name.
func Has(module string) bool {
	_, _, found := locate(module)
	return found
}

// Source is the text of a module that the library Has.
func Source(module string) (text string, isPackage bool) {
	path, isPackage, _ := locate(module)
	data, _ := sources.ReadFile(path)
	return string(data), isPackage
}
