package lsp

import (
	"go.lsp.dev/protocol"

	"notional/analysis"
)

// kinds is each analysis.Kind in the protocol's three vocabularies.
var kinds = [...]struct {
	token      string
	symbol     protocol.SymbolKind
	completion protocol.CompletionItemKind
}{
	analysis.VariableKind:      {"variable", protocol.SymbolKindVariable, protocol.CompletionItemKindVariable},
	analysis.ParameterKind:     {"parameter", protocol.SymbolKindVariable, protocol.CompletionItemKindVariable},
	analysis.FunctionKind:      {"function", protocol.SymbolKindFunction, protocol.CompletionItemKindFunction},
	analysis.MethodKind:        {"method", protocol.SymbolKindMethod, protocol.CompletionItemKindMethod},
	analysis.ClassKind:         {"class", protocol.SymbolKindClass, protocol.CompletionItemKindClass},
	analysis.ModuleKind:        {"namespace", protocol.SymbolKindModule, protocol.CompletionItemKindModule},
	analysis.FieldKind:         {"property", protocol.SymbolKindField, protocol.CompletionItemKindField},
	analysis.ConstantKind:      {"variable", protocol.SymbolKindConstant, protocol.CompletionItemKindConstant},
	analysis.TypeParameterKind: {"typeParameter", protocol.SymbolKindTypeParameter, protocol.CompletionItemKindTypeParameter},
	analysis.KeywordKind:       {"keyword", protocol.SymbolKindKey, protocol.CompletionItemKindKeyword},
}
