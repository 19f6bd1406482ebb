package lsp

import (
	"go.lsp.dev/protocol"

	"notional/analysis"
)

// inlineValues names the variables whose values an editor should show while stopped: those
// mentioned in the stopped block up to the stopped line, once a line. The editor looks each up
// by name in the debugger, so a mention in another block could show another variable's value.
func (r *request) inlineValues() (any, error) {
	var params struct {
		Context struct {
			StoppedLocation *wireRange `json:"stoppedLocation"`
		} `json:"context"`
	}
	if err := decode(r.params, &params); err != nil {
		return nil, err
	}
	file := r.result.File
	stop, err := params.Context.StoppedLocation.span(file, r.server.client.encoding)
	if err != nil {
		return nil, err
	}
	stopLine, running := file.Line(stop.Start), r.result.ScopeAt(stop.Start)
	if running.Parent != nil && file.Line(running.Span.Start) == stopLine && isNamed(running) {
		running = running.Parent // a definition's own line runs in the block around it
	}

	values := []protocol.InlineValueVariableLookup{}
	shownOn := map[*analysis.Variable]int{}
	for reference := range r.referencesInRange() {
		variable, line := reference.Variable, file.Line(reference.Span.Start)
		if line > stopLine {
			break
		}
		traits := r.traitsOf(variable)
		if traits.binding == nil || traits.isDefinition() || shownOn[variable] == line || !sharesMeaning(running, reference) {
			continue
		}
		shownOn[variable] = line
		values = append(values, protocol.InlineValueVariableLookup{
			Range: r.rangeOf(reference.Span), VariableName: new(variable.Name), CaseSensitiveLookup: true,
		})
	}
	return values, nil
}

// sharesMeaning reports whether a reference lies in the running scope, or in a plain block's
// surroundings with no declaration in between that hides its variable.
func sharesMeaning(running *analysis.Scope, reference *analysis.Reference) bool {
	for scope := running; scope != reference.Scope; scope = scope.Parent {
		use := scope.Lookup(reference.Variable.Name)
		if scope.Kind != analysis.BlockScope || use != nil && use.Variable != reference.Variable {
			return false
		}
	}
	return true
}
