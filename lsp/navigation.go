package lsp

import (
	"cmp"
	"slices"

	"go.lsp.dev/protocol"

	"notional/analysis"
)

// mentions lists a variable's references in source order, one for each place.
func (r *request) mentions(variable *analysis.Variable) []analysis.Occurrence {
	var found []analysis.Occurrence
	for _, reference := range r.result.References {
		if reference.Variable != variable {
			continue
		}
		if last := len(found) - 1; last >= 0 && found[last].Span == reference.Span {
			found[last].Access |= reference.Access
			continue
		}
		found = append(found, analysis.Occurrence{
			Location: analysis.Location{File: r.result.File, Span: reference.Span}, Access: reference.Access,
		})
	}
	return found
}

func (r *request) definition() (any, error) {
	locations := []protocol.Location{}
	for _, definition := range r.definitions(r.workspace()) {
		locations = append(locations, r.location(definition))
	}
	return locations, nil
}

func (r *request) definitions(workspace *workspace) []analysis.Location {
	if definer, ok := r.result.Details.(analysis.Definer); ok {
		if found := definer.Definitions(workspace, r.offset); len(found) > 0 {
			return found
		}
	}
	reference := r.result.ReferenceAt(r.offset)
	if reference == nil {
		return nil
	}
	var found []analysis.Location
	best := 1
	for _, candidate := range reference.Variable.References {
		rank := definingRank(candidate)
		if rank > best {
			found, best = nil, rank
		}
		if rank == best {
			found = append(found, analysis.Location{File: r.result.File, Span: candidate.Span})
		}
	}
	slices.SortFunc(found, func(a, b analysis.Location) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return slices.Compact(found)
}

// definingRank prefers a binding in the owning block to one elsewhere, that to
// an update, and that to a bare declaration. Any other reference ranks 0.
func definingRank(reference *analysis.Reference) int {
	switch access, atHome := reference.Access, reference.Scope == reference.Variable.Owner; {
	case access&(analysis.Write|analysis.Read) == analysis.Write && atHome:
		return 4
	case access&(analysis.Write|analysis.Read) == analysis.Write:
		return 3
	case access&analysis.Write != 0:
		return 2
	case access&analysis.Declare != 0 && atHome:
		return 1
	}
	return 0
}

func (r *request) occurrences(workspace *workspace) []analysis.Occurrence {
	if referrer, ok := r.result.Details.(analysis.Referrer); ok {
		if found := referrer.Occurrences(workspace, r.offset); len(found) > 0 {
			return found
		}
	}
	if reference := r.result.ReferenceAt(r.offset); reference != nil {
		return r.mentions(reference.Variable)
	}
	return nil
}

func (r *request) references() (any, error) {
	var params struct {
		Context protocol.ReferenceContext `json:"context"`
	}
	params.Context.IncludeDeclaration = true
	if err := decode(r.params, &params); err != nil {
		return nil, err
	}
	workspace := r.workspace()
	var declaration analysis.Location
	if !params.Context.IncludeDeclaration {
		if definitions := r.definitions(workspace); len(definitions) > 0 {
			declaration = definitions[0]
		}
	}
	locations := []protocol.Location{}
	for _, occurrence := range r.occurrences(workspace) {
		if occurrence.Location != declaration {
			locations = append(locations, r.location(occurrence.Location))
		}
	}
	return locations, nil
}

func (r *request) highlights() (any, error) {
	workspace := r.workspace()
	workspace.alone = true
	highlights := []protocol.DocumentHighlight{}
	for _, occurrence := range r.occurrences(workspace) {
		if occurrence.File != r.result.File {
			continue
		}
		kind := protocol.DocumentHighlightKindText
		if occurrence.Access&(analysis.Write|analysis.Delete) != 0 {
			kind = protocol.DocumentHighlightKindWrite
		} else if occurrence.Access&analysis.Read != 0 {
			kind = protocol.DocumentHighlightKindRead
		}
		highlights = append(highlights, protocol.DocumentHighlight{Range: r.rangeOf(occurrence.Span), Kind: kind})
	}
	return highlights, nil
}

// scopeReport answers notional/scopeAt.
type scopeReport struct {
	Name     string           `json:"name"`
	Class    analysis.Class   `json:"class"`
	Range    protocol.Range   `json:"range"`
	Owner    ownerReport      `json:"owner"`
	Bindings []protocol.Range `json:"bindings"`
	Lookup   []string         `json:"lookup"`
}

type ownerReport struct {
	Kind  analysis.ScopeKind `json:"kind"`
	Name  string             `json:"name"`
	Range protocol.Range     `json:"range"`
}

// scopeAt tells an editor which block and bindings to mark for the name under the cursor.
func (r *request) scopeAt() (any, error) {
	reference := r.result.ReferenceAt(r.offset)
	if reference == nil {
		return nil, nil
	}
	variable := reference.Variable
	report := &scopeReport{
		Name:     variable.Name,
		Class:    classOf(reference),
		Range:    r.rangeOf(reference.Span),
		Owner:    ownerReport{variable.Owner.Kind, label(variable.Owner), r.rangeOf(variable.Owner.Span)},
		Bindings: []protocol.Range{},
		Lookup:   r.lookupPath(reference),
	}
	for _, mention := range r.mentions(variable) {
		if mention.Access&analysis.Write != 0 {
			report.Bindings = append(report.Bindings, r.rangeOf(mention.Span))
		}
	}
	return report, nil
}
