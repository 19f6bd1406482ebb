package lsp

import (
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/uri"

	"notional/analysis"
)

// root is a folder open in the editor.
type root struct{ uri, path string }

func fileURI(path string) string { return uri.File(path).String() }

// withFolders adds the folders that are on this machine's disk to a copy of roots.
func withFolders(roots []root, folders []identifier) []root {
	roots = slices.Clone(roots)
	for _, folder := range folders {
		path := pathOf(folder.URI)
		if filepath.IsAbs(path) && !slices.ContainsFunc(roots, func(known root) bool { return known.path == path }) {
			roots = append(roots, root{folder.URI, path})
		}
	}
	return roots
}

func (s *server) didChangeFolders(raw []byte) error {
	var params struct {
		Event struct {
			Added   []identifier `json:"added"`
			Removed []identifier `json:"removed"`
		} `json:"event"`
	}
	if err := decode(raw, &params); err != nil {
		return err
	}
	s.mutex.Lock()
	kept := slices.DeleteFunc(slices.Clone(s.state.roots), func(known root) bool {
		return slices.ContainsFunc(params.Event.Removed, func(folder identifier) bool { return pathOf(folder.URI) == known.path })
	})
	s.state.roots = withFolders(kept, params.Event.Added)
	s.mutex.Unlock()
	s.startIndexing()
	return nil
}

// workspace is the analysis.Workspace of one request. Closed files are read
// afresh for each request, so they take no memory and are never out of date.
type workspace struct {
	request *request
	opened  map[string]*document
	// alone keeps a search within the request's own document.
	alone bool
}

func (r *request) workspace() *workspace {
	return &workspace{request: r, opened: map[string]*document{r.document.file.Path: r.document}}
}

func (w *workspace) Roots() []string {
	var paths []string
	for _, root := range w.request.roots {
		paths = append(paths, root.path)
	}
	return paths
}

func (w *workspace) Paths() []string {
	r := w.request
	paths := []string{r.document.file.Path}
	if w.alone {
		return paths
	}
	for _, path := range r.server.listPrograms(r.roots) {
		if r.server.languages.ForPath(path).Name() == r.document.language.Name() {
			paths = append(paths, path)
		}
	}
	for path, open := range r.documents {
		if w.speaks(open) {
			paths = append(paths, path)
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

func (w *workspace) File(path string) *analysis.Result {
	found := w.find(path)
	w.opened[path] = found
	if found == nil {
		return nil
	}
	return found.analysis()
}

func (w *workspace) Mentioning(word string) iter.Seq[*analysis.Result] {
	return func(yield func(*analysis.Result) bool) {
		for _, path := range w.Paths() {
			if w.request.ctx.Err() != nil {
				return
			}
			if found := w.find(path); found != nil && strings.Contains(found.file.Text, word) {
				w.opened[path] = found
				if !yield(found.analysis()) {
					return
				}
			}
		}
	}
}

func (w *workspace) Forget(path string) { delete(w.opened, path) }

func (w *workspace) find(path string) *document {
	found, known := w.opened[path]
	if known {
		return found
	}
	if found = w.request.documents[path]; found == nil {
		found = w.request.server.load(path, w.request.settings)
	}
	if !w.speaks(found) {
		return nil
	}
	return found
}

func (w *workspace) speaks(other *document) bool {
	return other != nil && other.language != nil && other.language.Name() == w.request.document.language.Name()
}
