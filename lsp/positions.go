package lsp

import (
	"net/url"
	"path/filepath"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"notional/analysis"
	"notional/analysis/source"
)

// wirePosition is a position from the client. Unlike the library's, it shows what is missing.
type wirePosition struct {
	Line      *uint32 `json:"line"`
	Character *uint32 `json:"character"`
}

type wireRange struct {
	Start *wirePosition `json:"start"`
	End   *wirePosition `json:"end"`
}

// offset clamps a position to the text, as the protocol asks.
func (p *wirePosition) offset(file *source.File, encoding source.Encoding) (int32, error) {
	if p == nil || p.Line == nil || p.Character == nil {
		return 0, invalidParams("a position needs a line and a character")
	}
	const farthest = 1 << 30 // past any text, yet safe to add to
	return file.Offset(source.Position{
		Line: int(min(*p.Line, farthest)) + 1, Column: int(min(*p.Character, farthest)) + 1,
	}, encoding), nil
}

// cursor is offset, but refuses a line that is not there instead of answering about another.
func (p *wirePosition) cursor(file *source.File, encoding source.Encoding) (int32, error) {
	offset, err := p.offset(file, encoding)
	if err == nil && int64(*p.Line) > int64(file.LineCount()) {
		return 0, invalidParams("line %d is past the end of the document", *p.Line)
	}
	return offset, err
}

func (r *wireRange) span(file *source.File, encoding source.Encoding) (source.Span, error) {
	if r == nil {
		return source.Span{}, invalidParams("range is missing")
	}
	start, err := r.Start.offset(file, encoding)
	if err != nil {
		return source.Span{}, err
	}
	end, err := r.End.offset(file, encoding)
	return source.Span{Start: min(start, end), End: max(start, end)}, err
}

func toPosition(cursor *source.Cursor, offset int32) protocol.Position {
	position := cursor.Position(offset)
	return protocol.Position{Line: uint32(position.Line - 1), Character: uint32(position.Column - 1)}
}

func toRange(cursor *source.Cursor, span source.Span) protocol.Range {
	return protocol.Range{Start: toPosition(cursor, span.Start), End: toPosition(cursor, span.End)}
}

func (r *request) cursorIn(file *source.File) *source.Cursor {
	if r.cursors == nil {
		r.cursors = map[*source.File]*source.Cursor{}
	}
	if r.cursors[file] == nil {
		r.cursors[file] = file.Cursor(r.server.client.encoding)
	}
	return r.cursors[file]
}

// rangeOf locates a span of the request's own document.
func (r *request) rangeOf(span source.Span) protocol.Range {
	return toRange(r.cursorIn(r.result.File), span)
}

func (r *request) location(at analysis.Location) protocol.Location {
	return protocol.Location{URI: r.uriOf(at.File.Path), Range: toRange(r.cursorIn(at.File), at.Span)}
}

// uriOf answers in the client's own spelling, where it has given one.
func (r *request) uriOf(path string) uri.URI {
	if r.document != nil && r.document.file.Path == path {
		return uri.URI(r.document.uri)
	}
	if open := r.documents[path]; open != nil {
		return uri.URI(open.uri)
	}
	for _, root := range r.roots {
		if inner, err := filepath.Rel(root.path, path); err == nil && filepath.IsLocal(inner) {
			escaped := url.URL{Path: "/" + filepath.ToSlash(inner)}
			return uri.URI(strings.TrimSuffix(root.uri, "/") + escaped.EscapedPath())
		}
	}
	return uri.File(path)
}

// pathOf gives every spelling of a URI one key: a file's path, or else the normalised URI.
func pathOf(spelling string) string {
	parsed, err := uri.Parse(spelling)
	switch {
	case err != nil:
		return spelling
	case parsed.IsFile():
		return filepath.Clean(parsed.FsPath())
	}
	return parsed.String()
}

func overlap(a, b source.Span) bool { return a.Start <= b.End && b.Start <= a.End }

func encloses(outer, inner source.Span) bool {
	return outer.Start <= inner.Start && inner.End <= outer.End
}
