package lsp

import (
	"context"
	"fmt"
	"os"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"go.lsp.dev/protocol"
)

const (
	// A search for programs ends at either limit, in case the root is a whole disk.
	mostWorkspaceFiles = 20_000
	longestSearch      = 10 * time.Second
	// indexingDelay leaves the cores to the first diagnostics.
	indexingDelay = 300 * time.Millisecond
)

// index is what is remembered of the files that are not open: their paths and their symbols.
type index struct {
	watched atomic.Bool // the client reports changes on disk, so a listing lasts
	stale   atomic.Bool
	passes  atomic.Int32

	listing sync.Mutex
	roots   []root
	paths   []string
	partial bool

	outlines sync.Map // *outline, by path
}

type outline struct {
	size     int64
	modified time.Time
	symbols  []protocol.SymbolInformation // without their URI
}

// listPrograms gives the sorted paths of the programs under roots.
func (s *server) listPrograms(roots []root) []string {
	index := &s.index
	index.listing.Lock()
	defer index.listing.Unlock()
	changed := index.stale.Swap(false) || !index.watched.Load()
	if slices.Equal(roots, index.roots) && (index.partial || !changed) {
		return index.paths
	}
	ctx, stop := context.WithTimeout(context.Background(), longestSearch)
	defer stop()
	var paths []string
	for _, root := range roots {
		for path, err := range s.languages.Walk(ctx, root.path) {
			if len(paths) == mostWorkspaceFiles {
				stop()
				break
			}
			if err == nil {
				paths = append(paths, path)
			}
		}
	}
	slices.Sort(paths)
	index.roots, index.paths, index.partial = roots, slices.Compact(paths), ctx.Err() != nil
	if index.partial {
		s.warn(fmt.Sprintf("the workspace is too large to search whole. References, rename and symbols cover its first %d programs.",
			len(index.paths)))
	}
	for path := range index.outlines.Range {
		if _, listed := slices.BinarySearch(index.paths, path.(string)); !listed {
			index.outlines.Delete(path)
		}
	}
	return index.paths
}

// savedSymbols outlines a file on disk, unless it is unchanged since the last time.
func (s *server) savedSymbols(path string) []protocol.SymbolInformation {
	defer s.survive("outline of " + path)
	info, err := os.Stat(path)
	if err != nil {
		return nil
	}
	if entry, ok := s.index.outlines.Load(path); ok {
		if known := entry.(*outline); known.size == info.Size() && known.modified.Equal(info.ModTime()) {
			return known.symbols
		}
	}
	fresh := &outline{size: info.Size(), modified: info.ModTime()}
	if saved := s.load(path, settings{}); saved != nil {
		fresh.symbols = flatSymbols(saved.analysis(), s.client.encoding)
	}
	s.index.outlines.Store(path, fresh)
	return fresh.symbols
}

// startIndexing outlines the workspace ahead of the first search. A later pass ends an earlier one.
func (s *server) startIndexing() {
	pass := s.index.passes.Add(1)
	s.background("indexing", func() {
		wanted := func() bool { return s.life.Err() == nil && s.index.passes.Load() == pass }
		select {
		case <-time.After(indexingDelay):
		case <-s.life.Done():
		}
		if !wanted() {
			return
		}
		paths := s.listPrograms(s.snapshot().roots)
		if len(paths) == 0 {
			return
		}
		report := s.progress(protocol.String(fmt.Sprint("notional/indexing/", pass)))
		report(protocol.WorkDoneProgressBegin{Kind: "begin", Title: "Indexing", Percentage: new(uint32(0))})
		defer report(protocol.WorkDoneProgressEnd{Kind: "end"})
		for i := 0; i < len(paths) && wanted(); i++ {
			if s.openDocument(paths[i]) == nil {
				s.savedSymbols(paths[i])
			}
			if percent := 100 * (i + 1) / len(paths); percent != 100*i/len(paths) {
				report(protocol.WorkDoneProgressReport{
					Kind: "report", Message: new(fmt.Sprintf("%d/%d files", i+1, len(paths))), Percentage: new(uint32(percent)),
				})
			}
		}
	})
}

// progress returns the way to report on a task, which is silent if the client shows none.
func (s *server) progress(token protocol.ProgressToken) func(value any) {
	shown := s.client.Window.WorkDoneProgress &&
		s.ask(protocol.MethodWindowWorkDoneProgressCreate, protocol.WorkDoneProgressCreateParams{Token: token}, nil)
	return func(value any) {
		if shown {
			s.notify(protocol.MethodProgress, protocol.ProgressParams{Token: token, Value: encode(value)})
		}
	}
}

func (s *server) watchFiles() {
	// A folder that is moved or deleted makes no event for the files in it.
	watchers := []protocol.FileSystemWatcher{
		{GlobPattern: protocol.Pattern("**/*"), Kind: protocol.WatchKindCreate | protocol.WatchKindDelete},
	}
	for _, extension := range s.languages.Extensions() {
		watchers = append(watchers, protocol.FileSystemWatcher{GlobPattern: protocol.Pattern("**/*" + extension)})
	}
	options := protocol.DidChangeWatchedFilesRegistrationOptions{Watchers: watchers}
	if s.register(protocol.MethodWorkspaceDidChangeWatchedFiles, options) {
		s.index.stale.Store(true)
		s.index.watched.Store(true)
	}
}

func (s *server) didChangeWatchedFiles(raw []byte) error {
	var params struct {
		Changes []identifier `json:"changes"`
	}
	s.index.stale.Store(true)
	err := decode(raw, &params)
	for _, change := range params.Changes {
		s.index.outlines.Delete(pathOf(change.URI))
	}
	return err
}
