package lsp

import (
	"encoding/json"
	"slices"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"notional/analysis/source"
)

// client is what the editor can do.
type client struct {
	encoding source.Encoding

	General struct {
		PositionEncodings []protocol.PositionEncodingKind
	}
	Window    struct{ WorkDoneProgress bool }
	Workspace struct {
		ApplyEdit, Configuration                      bool
		WorkspaceEdit                                 struct{ DocumentChanges bool }
		DidChangeConfiguration, DidChangeWatchedFiles struct{ DynamicRegistration bool }
		CodeLens, Diagnostics, InlayHint              struct{ RefreshSupport bool }
	}
	TextDocument struct {
		Diagnostic     *struct{}
		Hover          struct{ ContentFormat []protocol.MarkupKind }
		DocumentSymbol struct{ HierarchicalDocumentSymbolSupport bool }
		SignatureHelp  struct {
			SignatureInformation struct {
				ParameterInformation struct{ LabelOffsetSupport bool }
			}
		}
	}
}

func (s *server) initialize(raw []byte) (any, error) {
	if s.phase != awaitingInitialize {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is already initialized")
	}
	var params struct {
		RootPath         string          `json:"rootPath"`
		RootURI          string          `json:"rootUri"`
		WorkspaceFolders []identifier    `json:"workspaceFolders"`
		Capabilities     protocol.LSPAny `json:"capabilities"`
		Options          protocol.LSPAny `json:"initializationOptions"`
	}
	if err := decode(raw, &params); err != nil {
		return nil, err
	}
	// Clients in Lua and Lisp write an empty object as [] or null. This decoder
	// passes over what has the wrong type and keeps the rest.
	_ = json.Unmarshal(params.Capabilities, &s.client)

	switch {
	case len(params.WorkspaceFolders) > 0:
		s.state.roots = withFolders(nil, params.WorkspaceFolders)
	case params.RootURI != "":
		s.state.roots = withFolders(nil, []identifier{{URI: params.RootURI}})
	case params.RootPath != "":
		s.state.roots = withFolders(nil, []identifier{{URI: fileURI(params.RootPath)}})
	}
	options, nested := section(params.Options)
	if !nested {
		options = params.Options
	}
	if chosen, ok := s.readSettings(options); ok {
		s.defaults = chosen
	}
	s.state.settings = s.defaults
	s.phase = serving

	capabilities := capabilities()
	capabilities.PositionEncoding = s.client.agreeOnEncoding()
	return &protocol.InitializeResult{
		Capabilities: capabilities,
		ServerInfo:   protocol.ServerInfo{Name: "notional", Version: protocol.NewOptional(s.version)},
	}, nil
}

// agreeOnEncoding takes the first that the client offers.
func (c *client) agreeOnEncoding() protocol.PositionEncodingKind {
	known := map[protocol.PositionEncodingKind]source.Encoding{
		protocol.PositionEncodingKindUTF8:  source.UTF8,
		protocol.PositionEncodingKindUTF16: source.UTF16,
		protocol.PositionEncodingKindUTF32: source.UTF32,
	}
	for _, offered := range c.General.PositionEncodings {
		if encoding, ok := known[offered]; ok {
			c.encoding = encoding
			return offered
		}
	}
	c.encoding = source.UTF16
	return protocol.PositionEncodingKindUTF16
}

func (c *client) markup() markup {
	return markup(slices.Contains(c.TextDocument.Hover.ContentFormat, protocol.MarkupKindMarkdown))
}

func capabilities() protocol.ServerCapabilities {
	const yes = protocol.Boolean(true)
	return protocol.ServerCapabilities{
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental),
		},
		CodeActionProvider: &protocol.CodeActionOptions{
			CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix, rewriteKind},
		},
		CodeLensProvider:          &protocol.CodeLensOptions{ResolveProvider: new(false)},
		CompletionProvider:        &protocol.CompletionOptions{TriggerCharacters: []string{"."}},
		DefinitionProvider:        yes,
		DiagnosticProvider:        &protocol.DiagnosticOptions{Identifier: new("notional")},
		DocumentHighlightProvider: yes,
		DocumentSymbolProvider:    yes,
		ExecuteCommandProvider:    protocol.ExecuteCommandOptions{Commands: []string{rewriteCommand}},
		FoldingRangeProvider:      yes,
		HoverProvider:             yes,
		InlayHintProvider:         yes,
		InlineValueProvider:       yes,
		ReferencesProvider:        yes,
		RenameProvider:            &protocol.RenameOptions{PrepareProvider: new(true)},
		SelectionRangeProvider:    yes,
		SemanticTokensProvider:    &protocol.SemanticTokensOptions{Legend: tokenLegend(), Full: yes, Range: yes},
		SignatureHelpProvider:     &protocol.SignatureHelpOptions{TriggerCharacters: []string{"(", ","}},
		WorkspaceSymbolProvider:   yes,
		Workspace: &protocol.WorkspaceOptions{
			WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{Supported: new(true), ChangeNotifications: yes},
		},
	}
}

func (s *server) initialized() {
	if s.greeted {
		return
	}
	s.greeted = true
	s.pullSettings()
	if s.client.Workspace.DidChangeConfiguration.DynamicRegistration {
		s.background("registration", func() {
			s.register(protocol.MethodWorkspaceDidChangeConfiguration, map[string]string{"section": settingsSection})
		})
	}
	if s.client.Workspace.DidChangeWatchedFiles.DynamicRegistration {
		s.background("registration", s.watchFiles)
	}
	s.startIndexing()
}

func (s *server) register(method string, options any) bool {
	return s.ask(protocol.MethodClientRegisterCapability, protocol.RegistrationParams{
		Registrations: []protocol.Registration{{ID: method, Method: method, RegisterOptions: encode(options)}},
	}, nil)
}
