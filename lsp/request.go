package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"notional/analysis"
	"notional/analysis/source"
)

// subject is what the params of a method must point at.
type subject uint8

const (
	aboutWorkspace subject = iota
	aboutDocument
	aboutPosition
	aboutRange
)

type method struct {
	subject subject
	handle  func(*request) (any, error)
}

var methods = map[string]method{
	protocol.MethodTextDocumentCodeAction:          {aboutRange, (*request).codeActions},
	protocol.MethodTextDocumentCodeLens:            {aboutDocument, (*request).codeLenses},
	protocol.MethodTextDocumentCompletion:          {aboutPosition, (*request).completion},
	protocol.MethodTextDocumentDefinition:          {aboutPosition, (*request).definition},
	protocol.MethodTextDocumentDiagnostic:          {aboutDocument, (*request).pullDiagnostics},
	protocol.MethodTextDocumentDocumentHighlight:   {aboutPosition, (*request).highlights},
	protocol.MethodTextDocumentDocumentSymbol:      {aboutDocument, (*request).documentSymbols},
	protocol.MethodTextDocumentFoldingRange:        {aboutDocument, (*request).foldingRanges},
	protocol.MethodTextDocumentHover:               {aboutPosition, (*request).hover},
	protocol.MethodTextDocumentInlayHint:           {aboutRange, (*request).inlayHints},
	protocol.MethodTextDocumentInlineValue:         {aboutRange, (*request).inlineValues},
	protocol.MethodTextDocumentPrepareRename:       {aboutPosition, (*request).prepareRename},
	protocol.MethodTextDocumentReferences:          {aboutPosition, (*request).references},
	protocol.MethodTextDocumentRename:              {aboutPosition, (*request).rename},
	protocol.MethodTextDocumentSelectionRange:      {aboutDocument, (*request).selectionRanges},
	protocol.MethodTextDocumentSemanticTokensFull:  {aboutDocument, (*request).semanticTokens},
	protocol.MethodTextDocumentSemanticTokensRange: {aboutRange, (*request).semanticTokens},
	protocol.MethodTextDocumentSignatureHelp:       {aboutPosition, (*request).signatureHelp},
	protocol.MethodWorkspaceExecuteCommand:         {aboutWorkspace, (*request).executeCommand},
	protocol.MethodWorkspaceSymbol:                 {aboutWorkspace, (*request).workspaceSymbols},
	"notional/scopeAt":                             {aboutPosition, (*request).scopeAt},
}

// request is one question from the client, and the state in which it was asked.
type request struct {
	snapshot
	server *server
	ctx    context.Context
	params []byte

	// These are set for a method about a document.
	document *document
	result   *analysis.Result
	offset   int32       // the cursor
	span     source.Span // the range asked about, or else the whole text

	cursors map[*source.File]*source.Cursor
	traits  map[*analysis.Variable]traits
}

// identifier keeps the URI as the client spelt it; the library's type would normalise it.
type identifier struct {
	URI     string `json:"uri"`
	Version int32  `json:"version"`
}

func (m method) answer(r *request) (any, error) {
	if m.subject == aboutWorkspace {
		return m.handle(r)
	}
	var params struct {
		TextDocument identifier    `json:"textDocument"`
		Position     *wirePosition `json:"position"`
		Range        *wireRange    `json:"range"`
	}
	if err := decode(r.params, &params); err != nil {
		return nil, err
	}
	if err := r.turnTo(params.TextDocument.URI); err != nil {
		return nil, err
	}
	var err error
	switch encoding := r.server.client.encoding; m.subject {
	case aboutPosition:
		r.offset, err = params.Position.cursor(r.result.File, encoding)
	case aboutRange:
		r.span, err = params.Range.span(r.result.File, encoding)
	}
	if err != nil {
		return nil, err
	}
	return m.handle(r)
}

// turnTo makes the request about a document, which is read from disk if it is not open.
func (r *request) turnTo(uri string) error {
	if uri == "" {
		return invalidParams("textDocument.uri is missing")
	}
	path := pathOf(uri)
	if r.document = r.documents[path]; r.document == nil {
		if r.document = r.server.load(path, r.settings); r.document == nil {
			return invalidParams("%s is neither open nor a program on disk", uri)
		}
		r.document.uri = uri
	}
	r.result = r.document.analysis()
	r.span = source.Span{End: int32(len(r.result.File.Text))}
	return nil
}

// traits are the facts about a variable that take a search of its references.
type traits struct {
	kind    analysis.Kind
	builtin bool
	binding *analysis.Reference // the first, if any
}

// isDefinition reports whether the variable stands for a function, a class or a module.
func (t traits) isDefinition() bool {
	return t.kind == analysis.FunctionKind || t.kind == analysis.MethodKind || t.kind == analysis.ClassKind || t.kind == analysis.ModuleKind
}

func (r *request) traitsOf(variable *analysis.Variable) traits {
	known, ok := r.traits[variable]
	if ok {
		return known
	}
	known.binding = variable.FirstBinding()
	if classifier, ok := r.result.Details.(analysis.Classifier); ok {
		known.kind, known.builtin = classifier.Classify(variable)
	} else if variable.Parameter {
		known.kind = analysis.ParameterKind
	}
	if r.traits == nil {
		r.traits = map[*analysis.Variable]traits{}
	}
	r.traits[variable] = known
	return known
}
