package lsp

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"notional/analysis"
	"notional/analysis/source"
)

const mostWorkspaceSymbols = 500

func symbolsOf(result *analysis.Result) []analysis.Symbol {
	if outliner, ok := result.Details.(analysis.Outliner); ok {
		return outliner.Symbols()
	}
	return scopeSymbols(result.Root)
}

// scopeSymbols outlines the named blocks in a scope, and the variables of the module and of classes.
func scopeSymbols(scope *analysis.Scope) []analysis.Symbol {
	var symbols []analysis.Symbol
	heads := map[source.Span]bool{}
	for _, child := range scope.Children {
		if !isNamed(child) {
			symbols = append(symbols, scopeSymbols(child)...)
			continue
		}
		kind := analysis.FunctionKind
		if child.Kind == analysis.ClassScope {
			kind = analysis.ClassKind
		}
		heads[child.NameSpan] = true
		symbols = append(symbols, analysis.Symbol{
			Name: child.Name, Kind: kind, Span: child.Span, NameSpan: child.NameSpan, Children: scopeSymbols(child),
		})
	}
	for _, use := range scope.Uses {
		if use.Variable.Owner != scope || scope.Kind != analysis.ModuleScope && scope.Kind != analysis.ClassScope {
			continue
		}
		if binding := use.Variable.FirstBinding(); binding != nil && !heads[binding.Span] {
			symbols = append(symbols, analysis.Symbol{Name: use.Name, Span: binding.Span, NameSpan: binding.Span})
		}
	}
	slices.SortStableFunc(symbols, func(a, b analysis.Symbol) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return symbols
}

func (r *request) documentSymbols() (any, error) {
	if r.server.client.TextDocument.DocumentSymbol.HierarchicalDocumentSymbolSupport {
		return r.nestedSymbols(symbolsOf(r.result)), nil
	}
	symbols := flatSymbols(r.result, r.server.client.encoding)
	for i := range symbols {
		symbols[i].Location.URI = r.uriOf(r.result.File.Path)
	}
	return symbols, nil
}

func (r *request) nestedSymbols(symbols []analysis.Symbol) []protocol.DocumentSymbol {
	var converted []protocol.DocumentSymbol
	for _, symbol := range symbols {
		if symbol.Name == "" { // half typed; VS Code would reject the whole outline
			continue
		}
		whole := source.Span{Start: min(symbol.Span.Start, symbol.NameSpan.Start), End: max(symbol.Span.End, symbol.NameSpan.End)}
		entry := protocol.DocumentSymbol{
			Name: symbol.Name, Kind: kinds[symbol.Kind].symbol,
			Range: r.rangeOf(whole), SelectionRange: r.rangeOf(symbol.NameSpan), Children: r.nestedSymbols(symbol.Children),
		}
		if symbol.Detail != "" {
			entry.Detail = new(visible(symbol.Detail))
		}
		converted = append(converted, entry)
	}
	return converted
}

// flatSymbols leaves the URIs to its caller, and shares no memory with the file's text.
func flatSymbols(result *analysis.Result, encoding source.Encoding) []protocol.SymbolInformation {
	var flat []protocol.SymbolInformation
	cursor := result.File.Cursor(encoding)
	var add func(symbols []analysis.Symbol, container *string)
	add = func(symbols []analysis.Symbol, container *string) {
		for _, symbol := range symbols {
			if symbol.Name == "" {
				continue
			}
			var entry protocol.SymbolInformation
			entry.Name, entry.Kind, entry.ContainerName = strings.Clone(symbol.Name), kinds[symbol.Kind].symbol, container
			entry.Location.Range = toRange(cursor, symbol.NameSpan)
			flat = append(flat, entry)
			if len(symbol.Children) > 0 {
				add(symbol.Children, new(entry.Name))
			}
		}
	}
	add(symbolsOf(result), nil)
	return slices.Clip(flat)
}

func (r *request) workspaceSymbols() (any, error) {
	var params struct {
		Query string `json:"query"`
	}
	if err := decode(r.params, &params); err != nil {
		return nil, err
	}
	query := strings.ToLower(params.Query)
	paths := slices.AppendSeq(slices.Clone(r.server.listPrograms(r.roots)), maps.Keys(r.documents))
	slices.Sort(paths)

	var matches [noMatch][]protocol.SymbolInformation
	for _, path := range slices.Compact(paths) {
		if r.ctx.Err() != nil {
			break
		}
		var symbols []protocol.SymbolInformation
		if open := r.documents[path]; open != nil {
			symbols = flatSymbols(open.analysis(), r.server.client.encoding)
		} else {
			symbols = r.server.savedSymbols(path)
		}
		for _, symbol := range symbols {
			if fit := match(strings.ToLower(symbol.Name), query); fit != noMatch && len(matches[fit]) < mostWorkspaceSymbols {
				symbol.Location.URI = r.uriOf(path)
				matches[fit] = append(matches[fit], symbol)
			}
		}
	}
	best := slices.Concat(matches[:]...)
	return best[:min(len(best), mostWorkspaceSymbols)], nil
}

// How well a name fits a query, best first.
const (
	exactMatch = iota
	prefixMatch
	innerMatch
	scatteredMatch
	noMatch
)

func match(name, query string) int {
	switch {
	case name == query:
		return exactMatch
	case strings.HasPrefix(name, query):
		return prefixMatch
	case strings.Contains(name, query):
		return innerMatch
	}
	for _, letter := range query {
		var found bool
		if _, name, found = strings.Cut(name, string(letter)); !found {
			return noMatch
		}
	}
	return scatteredMatch
}
