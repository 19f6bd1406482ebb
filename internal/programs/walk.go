package programs

import (
	"context"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Walk yields the programs under a folder in order of name, and each folder
// that cannot be listed with the reason. It passes over hidden files and
// folders, virtual environments, installed packages and links to folders. It
// stops early once ctx is done.
func (l Languages) Walk(ctx context.Context, folder string) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) { l.walk(ctx, folder, true, yield) }
}

func (l Languages) walk(ctx context.Context, folder string, top bool, yield func(string, error) bool) bool {
	if ctx.Err() != nil {
		return false
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		return yield(folder, cause(err))
	}
	if !top && slices.ContainsFunc(entries, marksEnvironment) {
		return true
	}
	for _, entry := range entries {
		name := entry.Name()
		switch {
		case strings.HasPrefix(name, "."):
		case entry.IsDir():
			if !holdsInstalled(name) && !l.walk(ctx, filepath.Join(folder, name), false, yield) {
				return false
			}
		case l.ForPath(name) != nil:
			if !yield(filepath.Join(folder, name), nil) {
				return false
			}
		}
	}
	return true
}

func marksEnvironment(entry fs.DirEntry) bool {
	return entry.Name() == "pyvenv.cfg" || entry.Name() == "conda-meta"
}

func holdsInstalled(folder string) bool {
	switch folder {
	case "__pycache__", "__pypackages__", "__MACOSX", "node_modules", "site-packages", "dist-packages":
		return true
	}
	return false
}
