package lsp

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"notional/analysis"
	"notional/analysis/source"
	"notional/internal/programs"
)

// snapshot is the editor's state at one moment.
type snapshot struct {
	documents map[string]*document // the open ones, by pathOf their URI
	roots     []root
	settings  settings
}

// document is one version of a text. It never changes.
type document struct {
	uri      string // as the client spelt it
	version  int32
	language analysis.FrontEnd // nil for text in no language of ours
	file     *source.File
	options  analysis.Options
	analysis func() *analysis.Result // does its work once, when first needed
}

func (s *server) snapshot() snapshot {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	copied := s.state
	copied.documents = maps.Clone(copied.documents)
	return copied
}

func (s *server) openDocument(path string) *document {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.state.documents[path]
}

// store makes a version the current one. The caller holds the mutex.
func (s *server) store(version document) {
	s.state.documents[version.file.Path] = s.prepare(version, s.state.settings)
	s.publishSoon(version.file.Path, version.uri)
}

// load reads a program that is not open. It is nil if there is none.
func (s *server) load(path string, settings settings) *document {
	language := s.languages.ForPath(path)
	if language == nil || !filepath.IsAbs(path) {
		return nil
	}
	saved, err := programs.Read(path)
	if err != nil {
		return nil
	}
	file, _ := language.Decode(path, saved)
	return s.prepare(document{language: language, file: file}, settings)
}

func (s *server) prepare(version document, settings settings) *document {
	version.options = settings.options()
	version.analysis = sync.OnceValue(func() *analysis.Result { return s.analyze(&version) })
	return &version
}

func (s *server) analyze(d *document) (result *analysis.Result) {
	switch {
	case d.language == nil:
		return unanalysed(d.file)
	case len(d.file.Text) > programs.MaxSize:
		return unanalysed(d.file, "Not checked: "+programs.ErrTooLarge.Error()+".")
	}
	defer func() {
		if fault := recover(); fault != nil {
			s.logFault("analysis of "+d.file.Path, fault)
			result = unanalysed(d.file, fmt.Sprintf("Not checked, because of a fault in notional itself: %v", fault))
		}
	}()
	return d.language.Analyze(d.file, d.options)
}

// unanalysed is a result with nothing in it but the reasons why.
func unanalysed(file *source.File, reasons ...string) *analysis.Result {
	whole := source.Span{End: int32(len(file.Text))}
	result := &analysis.Result{File: file, Root: &analysis.Scope{Kind: analysis.ModuleScope, Line: 1, Span: whole}}
	for _, reason := range reasons {
		result.Diagnostics = append(result.Diagnostics, analysis.Diagnostic{Severity: analysis.Warning, Message: reason})
	}
	return result
}

func (s *server) didOpen(raw []byte) error {
	var params struct {
		TextDocument struct {
			identifier
			LanguageID string `json:"languageId"`
			Text       string `json:"text"`
		} `json:"textDocument"`
	}
	if err := decode(raw, &params); err != nil {
		return err
	}
	item := params.TextDocument
	if item.URI == "" {
		return invalidParams("textDocument.uri is missing")
	}
	path := pathOf(item.URI)
	language := s.languages.Named(item.LanguageID)
	if byExtension := s.languages.ForPath(path); byExtension != nil {
		language = byExtension
	}
	file := source.New(path, item.Text)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.store(document{uri: item.URI, version: item.Version, language: language, file: file})
	return nil
}

// change replaces a range, or the whole text if it has none. The library would
// take a bad range for the whole text, and a null one for an insertion.
type change struct {
	Range *wireRange `json:"range"`
	Text  *string    `json:"text"`
}

func (s *server) didChange(raw []byte) (err error) {
	defer func() {
		if err != nil {
			s.warn("an edit from the editor could not be applied. If results look out of date, close the file and open it again.")
		}
	}()
	var params struct {
		TextDocument identifier `json:"textDocument"`
		Changes      []change   `json:"contentChanges"`
	}
	if err := decode(raw, &params); err != nil {
		return err
	}
	open := s.openDocument(pathOf(params.TextDocument.URI))
	if open == nil {
		return invalidParams("%q is not open", params.TextDocument.URI)
	}
	next := *open
	next.version = params.TextDocument.Version
	if next.file, err = applyChanges(open.file, params.Changes, s.client.encoding); err != nil {
		return err
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.store(next)
	return nil
}

// applyChanges makes each change to the outcome of the one before. Editors send
// a many-place edit from the bottom up; such a run costs one pass over the text.
func applyChanges(file *source.File, changes []change, encoding source.Encoding) (*source.File, error) {
	var run []analysis.Edit
	for _, change := range changes {
		if change.Text == nil {
			return nil, invalidParams("a change has no text")
		}
		if change.Range == nil {
			file, run = source.New(file.Path, *change.Text), nil
			continue
		}
		span, err := change.Range.span(file, encoding)
		if err == nil && len(run) > 0 && span.End >= run[len(run)-1].Span.Start {
			file, run = applyRun(file, run), nil
			span, err = change.Range.span(file, encoding)
		}
		if err != nil {
			return nil, err
		}
		run = append(run, analysis.Edit{Span: span, Text: *change.Text})
	}
	return applyRun(file, run), nil
}

func applyRun(file *source.File, descending []analysis.Edit) *source.File {
	if len(descending) == 0 {
		return file
	}
	pieces := make([]string, 0, 2*len(descending)+1)
	done := int32(0)
	for _, edit := range slices.Backward(descending) {
		pieces = append(pieces, file.Text[done:edit.Span.Start], edit.Text)
		done = edit.Span.End
	}
	return source.New(file.Path, strings.Join(append(pieces, file.Text[done:]), ""))
}

func (s *server) didClose(raw []byte) error {
	var params struct {
		TextDocument identifier `json:"textDocument"`
	}
	if err := decode(raw, &params); err != nil {
		return err
	}
	path := pathOf(params.TextDocument.URI)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if open := s.state.documents[path]; open != nil {
		delete(s.state.documents, path)
		s.publishSoon(path, open.uri)
		s.index.stale.Store(true) // it may have been saved under a new name
	}
	return nil
}
