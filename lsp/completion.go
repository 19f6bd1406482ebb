package lsp

import (
	"fmt"
	"strings"

	"go.lsp.dev/protocol"

	"notional/analysis"
)

func (r *request) completion() (any, error) {
	var words []analysis.Completion
	variables := true
	if completer, ok := r.result.Details.(analysis.Completer); ok {
		words, variables = completer.Complete(r.workspace(), r.offset)
	}
	if variables {
		words = append(r.visibleVariables(), words...)
	}
	list := &protocol.CompletionList{Items: make([]protocol.CompletionItem, 0, len(words))}
	offered := make(map[string]bool, len(words))
	for i, word := range words {
		if offered[word.Name] { // an inner variable hides an outer one, and either a builtin
			continue
		}
		offered[word.Name] = true
		item := protocol.CompletionItem{
			Label: word.Name, Kind: kinds[word.Kind].completion, SortText: protocol.NewOptional(fmt.Sprintf("%06d", i)),
		}
		if word.Detail != "" {
			item.Detail.Set(visible(word.Detail))
		}
		if word.Doc != "" {
			item.Documentation = protocol.String(visible(word.Doc))
		}
		list.Items = append(list.Items, item)
	}
	return list, nil
}

// visibleVariables lists the variables that a name at the cursor could mean, nearest block first.
func (r *request) visibleVariables() []analysis.Completion {
	owned := map[*analysis.Scope][]*analysis.Variable{}
	seen := map[*analysis.Variable]bool{}
	for _, reference := range r.result.References {
		// The word being typed is not yet a variable.
		if variable := reference.Variable; reference.Access&analysis.Write != 0 && !seen[variable] && !reference.Span.Contains(r.offset) {
			seen[variable] = true
			owned[variable.Owner] = append(owned[variable.Owner], variable)
		}
	}
	var words []analysis.Completion
	for scope := range r.typingScope().Chain() {
		for _, variable := range owned[scope] {
			detail := "local to " + scope.Title()
			if variable.Parameter {
				detail = "parameter of " + scope.Title()
			} else if scope.Kind == analysis.ModuleScope {
				detail = "global"
			}
			words = append(words, analysis.Completion{Name: variable.Name, Kind: r.traitsOf(variable).kind, Detail: detail})
		}
	}
	return words
}

// typingScope is the block being written. A block's span ends with its last
// token, so past that the indentation says whether the cursor is still in it.
func (r *request) typingScope() *analysis.Scope {
	file := r.result.File
	line := file.LineSpan(file.Line(r.offset))
	indent := indentation(file.Text[line.Start:r.offset])
	around := r.result.ScopeAt(r.offset)
	for {
		var last *analysis.Scope
		for _, child := range around.Children {
			if child.Span.End <= r.offset && (last == nil || child.Span.End > last.Span.End) {
				last = child
			}
		}
		if last == nil || indentation(file.LineText(last.Line)) >= indent {
			return around
		}
		for between := file.Line(last.Span.End) + 1; between < file.Line(r.offset); between++ {
			if text := file.LineText(between); strings.TrimSpace(text) != "" && indentation(text) <= indentation(file.LineText(last.Line)) {
				return around
			}
		}
		if !isNamed(last) && last.Kind != analysis.AnnotationScope {
			return around
		}
		around = last
	}
}

func indentation(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }

func (r *request) signatureHelp() (any, error) {
	helper, ok := r.result.Details.(analysis.SignatureHelper)
	if !ok {
		return nil, nil
	}
	signature := helper.Signature(r.workspace(), r.offset)
	if signature == nil {
		return nil, nil
	}
	client := &r.server.client
	information := protocol.SignatureInformation{Label: signature.Label}
	if signature.Doc != "" {
		information.Documentation = protocol.String(visible(signature.Doc))
	}
	for _, span := range signature.Parameters {
		var label protocol.ParameterInformationLabel = protocol.String(signature.Label[span.Start:span.End])
		if client.TextDocument.SignatureHelp.SignatureInformation.ParameterInformation.LabelOffsetSupport {
			label = protocol.ParameterInformationLabelTuple{
				uint32(client.encoding.Count(signature.Label[:span.Start])), uint32(client.encoding.Count(signature.Label[:span.End])),
			}
		}
		information.Parameters = append(information.Parameters, protocol.ParameterInformation{Label: label})
	}
	active := signature.Active
	if active < 0 { // left out, it would mean the first
		active = len(signature.Parameters)
	}
	return &protocol.SignatureHelp{
		Signatures:      []protocol.SignatureInformation{information},
		ActiveSignature: new(uint32(0)),
		ActiveParameter: protocol.NewNullable(uint32(active)),
	}, nil
}
