package lsp

import (
	"iter"
	"slices"
	"sort"
	"strings"

	"go.lsp.dev/protocol"

	"notional/analysis"
	"notional/analysis/source"
)

// The semantic token modifiers, in the order of the legend.
const (
	modifierDeclaration = 1 << iota
	modifierModification
	modifierReadonly
	modifierDefaultLibrary
	modifierLocal
	modifierCaptured
	modifierGlobal
	modifierBuiltin
)

func tokenLegend() protocol.SemanticTokensLegend {
	legend := protocol.SemanticTokensLegend{TokenModifiers: []string{
		"declaration", "modification", "readonly", "defaultLibrary", "local", "captured", "global", "builtin",
	}}
	for _, kind := range kinds {
		if !slices.Contains(legend.TokenTypes, kind.token) {
			legend.TokenTypes = append(legend.TokenTypes, kind.token)
		}
	}
	return legend
}

// referencesInRange yields the references in the request's range, none overlapping another.
func (r *request) referencesInRange() iter.Seq[*analysis.Reference] {
	return func(yield func(*analysis.Reference) bool) {
		all := r.result.References
		first := sort.Search(len(all), func(i int) bool { return all[i].Span.End > r.span.Start })
		done := int32(0)
		for _, reference := range all[first:] {
			span := reference.Span
			if span.Start < done || span.Start == span.End {
				continue
			}
			if span.Start >= r.span.End || !yield(reference) {
				return
			}
			done = span.End
		}
	}
}

func (r *request) semanticTokens() (any, error) {
	types := tokenLegend().TokenTypes
	data := []uint32{}
	var last protocol.Position
	for reference := range r.referencesInRange() {
		traits, at := r.traitsOf(reference.Variable), r.rangeOf(reference.Span)
		if at.Start.Line != at.End.Line {
			continue
		}
		if at.Start.Line != last.Line {
			last.Character = 0
		}
		data = append(data, at.Start.Line-last.Line, at.Start.Character-last.Character, at.End.Character-at.Start.Character,
			uint32(slices.Index(types, kinds[traits.kind].token)), modifiers(reference, traits))
		last = at.Start
	}
	return &protocol.SemanticTokens{Data: data}, nil
}

func modifiers(reference *analysis.Reference, traits traits) (set uint32) {
	variable := reference.Variable
	switch {
	case traits.builtin:
		set = modifierBuiltin | modifierDefaultLibrary
	case variable.Owner.Kind != analysis.ModuleScope && (variable.Captured || reference.Scope != variable.Owner):
		set = modifierCaptured
	case variable.Owner.Kind != analysis.ModuleScope:
		set = modifierLocal
	case traits.binding != nil:
		set = modifierGlobal
	}
	if reference == traits.binding {
		set |= modifierDeclaration
	} else if reference.Access&(analysis.Write|analysis.Delete) != 0 {
		set |= modifierModification
	}
	if traits.kind == analysis.ConstantKind {
		set |= modifierReadonly
	}
	return set
}

// inlayHints says where a free variable lives, once a line. The module's
// functions, classes and imports get none: nobody wonders about those.
func (r *request) inlayHints() (any, error) {
	hints := []protocol.InlayHint{}
	if !r.settings.InlayHints {
		return hints, nil
	}
	hintedOn := map[*analysis.Variable]int{}
	for reference := range r.referencesInRange() {
		variable := reference.Variable
		if reference.Scope == variable.Owner || reference.Access == analysis.Declare {
			continue
		}
		traits, line := r.traitsOf(variable), r.result.File.Line(reference.Span.Start)
		if traits.binding == nil || hintedOn[variable] == line || traits.isDefinition() && variable.Owner.Kind == analysis.ModuleScope {
			continue
		}
		hintedOn[variable] = line
		hints = append(hints, protocol.InlayHint{
			Position: r.rangeOf(reference.Span).End,
			Label:    protocol.String("↑" + label(variable.Owner)),
			Tooltip:  protocol.String(r.standing(false, reference)),
		})
	}
	return hints, nil
}

// codeLenses lists the declared and free variables above each block.
func (r *request) codeLenses() (any, error) {
	lenses := []protocol.CodeLens{}
	if !r.settings.CodeLens {
		return lenses, nil
	}
	for scope := range r.result.Root.All() {
		named := isNamed(scope)
		if scope.Kind == analysis.AnnotationScope || !named && len(scope.Uses) == 0 {
			continue
		}
		title, span := strings.Join(r.summarize(false, scope), " · "), scope.NameSpan
		if !named { // it may share its line with another block
			title = label(scope) + " · " + title
		}
		if scope.Kind == analysis.ModuleScope {
			span = source.Span{}
		}
		lenses = append(lenses, protocol.CodeLens{Range: r.rangeOf(span), Command: protocol.Command{Title: title}})
	}
	return lenses, nil
}

// isNamed reports whether a scope is a function or class with a name of its own.
func isNamed(scope *analysis.Scope) bool {
	return (scope.Kind == analysis.FunctionScope || scope.Kind == analysis.ClassScope) && scope.Name != "" && scope.Name[0] != '<'
}
