package lsp

import (
	"fmt"
	"hash/maphash"
	"slices"
	"strconv"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"notional/analysis"
	"notional/analysis/source"
)

// mostDiagnostics is how many of one file's are sent; editors slow down long before.
const mostDiagnostics = 2000

// publisher is the queue of documents whose diagnostics are out of date. The
// server's mutex guards it. There is no delay: edits that come faster than the
// analysis simply share one entry.
type publisher struct {
	waiting map[string]string // the URI, by path
	active  bool
}

// publishSoon is called with the mutex held.
func (s *server) publishSoon(path, uri string) {
	if s.client.TextDocument.Diagnostic != nil { // it pulls, and would show each one twice
		return
	}
	if s.publisher.waiting == nil {
		s.publisher.waiting = map[string]string{}
	}
	s.publisher.waiting[path] = uri
	if !s.publisher.active {
		s.publisher.active = true
		s.busy.Go(s.publishWaiting)
	}
}

func (s *server) publishWaiting() {
	for {
		s.mutex.Lock()
		waiting := s.publisher.waiting
		s.publisher = publisher{active: len(waiting) > 0}
		s.mutex.Unlock()
		if len(waiting) == 0 {
			return
		}
		for path, spelling := range waiting {
			s.publish(path, spelling)
		}
	}
}

func (s *server) publish(path, spelling string) {
	defer s.survive("diagnostics")
	params := &protocol.PublishDiagnosticsParams{URI: uri.URI(spelling), Diagnostics: []protocol.Diagnostic{}}
	open := s.openDocument(path)
	if open != nil {
		params.URI, params.Version = uri.URI(open.uri), protocol.NewOptional(open.version)
		params.Diagnostics = open.diagnostics(s.client.encoding)
	}
	if s.openDocument(path) == open { // or else a newer version is waiting
		s.notify(protocol.MethodTextDocumentPublishDiagnostics, params)
	}
}

var reportSeed = maphash.MakeSeed()

func (r *request) pullDiagnostics() (any, error) {
	var params struct {
		Previous string `json:"previousResultId"`
	}
	if err := decode(r.params, &params); err != nil {
		return nil, err
	}
	items := r.document.diagnostics(r.server.client.encoding)
	// An editor shifts the marks as the text changes, so equal items alone do not make an equal report.
	id := strconv.FormatUint(maphash.Bytes(reportSeed, encode(items))^maphash.String(reportSeed, r.result.File.Text), 36)
	if id == params.Previous {
		return &protocol.UnchangedDocumentDiagnosticReport{Kind: "unchanged", ResultID: id}, nil
	}
	return &protocol.FullDocumentDiagnosticReport{Kind: "full", ResultID: &id, Items: items}, nil
}

func (d *document) findings() []analysis.Diagnostic {
	return d.options.Enabled(d.analysis().Diagnostics)
}

func (d *document) diagnostics(encoding source.Encoding) []protocol.Diagnostic {
	findings := d.findings()
	if len(findings) > mostDiagnostics {
		findings = gravest(findings)
	}
	cursor := d.file.Cursor(encoding)
	converted := make([]protocol.Diagnostic, len(findings))
	for i, finding := range findings {
		converted[i] = d.diagnostic(cursor, finding)
	}
	return converted
}

// gravest keeps errors before warnings before hints, and says how many it drops.
func gravest(findings []analysis.Diagnostic) []analysis.Diagnostic {
	kept := slices.Clone(findings)
	slices.SortStableFunc(kept, func(a, b analysis.Diagnostic) int {
		return int(severity(a.Severity)) - int(severity(b.Severity))
	})
	return append(kept[:mostDiagnostics], analysis.Diagnostic{
		Severity: analysis.Warning,
		Message:  fmt.Sprintf("%d more findings are not shown here. notional check lists them all.", len(findings)-mostDiagnostics),
	})
}

func (d *document) diagnostic(cursor *source.Cursor, finding analysis.Diagnostic) protocol.Diagnostic {
	converted := protocol.Diagnostic{
		Range:    toRange(cursor, finding.Span),
		Severity: severity(finding.Severity),
		Source:   protocol.NewOptional("notional"),
		Message:  protocol.String(finding.Message),
	}
	if finding.Code != "" {
		converted.Code = protocol.String(finding.Code)
	}
	if finding.Raises != "" {
		converted.Data = encode(map[string]string{"raises": finding.Raises})
	}
	if finding.Faded {
		converted.Tags = protocol.NewDiagnosticTags(protocol.DiagnosticTagUnnecessary)
	}
	for _, related := range finding.Related {
		converted.RelatedInformation = append(converted.RelatedInformation, protocol.DiagnosticRelatedInformation{
			Location: protocol.Location{URI: uri.URI(d.uri), Range: toRange(cursor, related.Span)},
			Message:  related.Message,
		})
	}
	return converted
}

func severity(of analysis.Severity) protocol.DiagnosticSeverity {
	switch of {
	case analysis.Error:
		return protocol.DiagnosticSeverityError
	case analysis.Warning:
		return protocol.DiagnosticSeverityWarning
	}
	return protocol.DiagnosticSeverityHint
}
