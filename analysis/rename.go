package analysis

import "fmt"

// RenameVariable gives every reference to a variable a new name. It refuses,
// with the reason, where any name would come to mean another variable. Whether
// name is well formed is for the caller to check.
func (r *Result) RenameVariable(variable *Variable, name string) ([]Edit, error) {
	if name != variable.Name {
		if err := r.renameConflict(variable, name); err != nil {
			return nil, err
		}
	}
	var edits []Edit
	for _, reference := range r.References {
		if reference.Variable == variable && (len(edits) == 0 || edits[len(edits)-1].Span != reference.Span) {
			edits = append(edits, Edit{Span: reference.Span, Text: name})
		}
	}
	return edits, nil
}

func (r *Result) renameConflict(variable *Variable, name string) error {
	for _, other := range r.References {
		if other.Variable.Name != name {
			continue
		}
		line := r.File.Line(other.Span.Start)
		if other.Variable.Owner == variable.Owner && other.Variable.Bound() {
			return fmt.Errorf("%s already has a variable %s (line %d); the two would become one",
				variable.Owner.Title(), name, r.File.Line(other.Variable.FirstBinding().Span.Start))
		}
		if other.Variable.Owner == variable.Owner || intercepts(variable, other) {
			return fmt.Errorf("the %s on line %d means something else, and would be captured by the renamed %s",
				name, line, variable.Name)
		}
	}
	for _, reference := range variable.References {
		for scope := range reference.Scope.Chain() {
			if use := scope.Lookup(name); use != nil && intercepts(use.Variable, reference) {
				return fmt.Errorf("the %s on line %d would be captured by the %s of %s",
					variable.Name, r.File.Line(reference.Span.Start), name, use.Variable.Owner.Title())
			}
		}
	}
	return nil
}

// intercepts reports whether reference would find variable before its own if the two had one name.
func intercepts(variable *Variable, reference *Reference) bool {
	for scope := range reference.Scope.Chain() {
		if scope == reference.Variable.Owner {
			break
		}
		if use := scope.Lookup(variable.Name); use != nil && use.Variable == variable &&
			(scope == reference.Scope || use.Class == Local || use.Class == Global) {
			return true
		}
		if use := scope.Lookup(reference.Variable.Name); use != nil && use.Class == Global {
			break
		}
	}
	return false
}
