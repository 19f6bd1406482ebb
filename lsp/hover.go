package lsp

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"go.lsp.dev/protocol"

	"notional/analysis"
	"notional/analysis/source"
)

func (r *request) hover() (any, error) {
	m := r.server.client.markup()
	var sections []string
	var span source.Span
	reference := r.result.ReferenceAt(r.offset)
	block := r.blockHeadedAt(reference)
	var doc string
	if describer, ok := r.result.Details.(analysis.Describer); ok {
		if described := describer.Describe(r.workspace(), r.offset); described != nil {
			span, doc = described.Span, described.Doc
			if described.Signature != "" {
				sections = append(sections, m.block(r.document.language.Name(), described.Signature))
			}
		}
	}
	if reference != nil {
		span = reference.Span
		sections = append(sections, r.explainName(m, reference)...)
	}
	if block != nil {
		if reference == nil {
			span = source.Span{Start: min(r.offset, block.NameSpan.Start), End: block.NameSpan.End}
		}
		sections = append(sections, "Inside "+m.title(block)+":", bullets(r.summarize(m, block)))
	}
	if doc != "" { // last, or a long one would push the scope out of sight
		sections = append(sections, m.prose(doc))
	}
	if len(sections) == 0 {
		return nil, nil
	}
	return &protocol.Hover{Contents: new(m.content(sections)), Range: new(r.rangeOf(span))}, nil
}

// blockHeadedAt is the block whose name or opening keyword is under the cursor.
func (r *request) blockHeadedAt(reference *analysis.Reference) *analysis.Scope {
	var found *analysis.Scope
	line := r.result.File.Line(r.offset)
	for scope := range r.result.Root.All() {
		if scope.Kind == analysis.ModuleScope || scope.Kind == analysis.AnnotationScope {
			continue
		}
		head := source.Span{Start: scope.Span.Start, End: scope.NameSpan.End}
		if reference != nil && reference.Span == scope.NameSpan || reference == nil && line == scope.Line && head.Contains(r.offset) {
			found = scope
		}
	}
	return found
}

// explainName says whose variable a name is and how it is found.
func (r *request) explainName(m markup, reference *analysis.Reference) []string {
	if explainer, ok := r.result.Details.(analysis.NameExplainer); ok {
		standing, facts := explainer.ExplainName(reference)
		return []string{m.prose(strings.Join(append([]string{standing}, facts...), " "))}
	}
	variable, file := reference.Variable, r.result.File
	var facts []string
	if written := file.Slice(reference.Span); written != variable.Name {
		facts = append(facts, "Stored under the name "+m.code(variable.Name)+".")
	}
	if lines := r.bindingLines(variable); len(lines) == 1 {
		facts = append(facts, "Bound (given a value) on line "+lines[0]+".")
	} else if len(lines) > 1 {
		facts = append(facts, "Bound (given a value) on lines "+listed(lines)+".")
	}
	if users := innerUsers(m, variable); len(users) > 0 && variable.Owner.Kind != analysis.ModuleScope {
		facts = append(facts, "Captured by "+listed(users)+": the variable itself is shared, not a copy of its value.")
	} else if len(users) > 0 && r.traitsOf(variable).binding != nil {
		facts = append(facts, "Used inside "+listed(users)+".")
	}
	facts = append(facts, r.namesakes(m, reference)...)
	facts = append(facts, "Look-up: "+m.code(strings.Join(r.lookupPath(reference), " → ")))
	return []string{r.standing(m, reference), bullets(facts)}
}

// standing says whether a name is declared or free where it stands, and which block owns it.
func (r *request) standing(m markup, reference *analysis.Reference) string {
	variable, scope := reference.Variable, reference.Scope
	name, here, owner := m.code(r.result.File.Slice(reference.Span)), m.title(scope), m.title(variable.Owner)
	traits, class := r.traitsOf(variable), classOf(reference)
	switch {
	case traits.builtin:
		return name + " is free here, and is a builtin: the language supplies it, and no block of this file owns it."
	case traits.binding == nil && class != analysis.Local:
		return name + " is free here, and nothing in this file gives it a value."
	case traits.binding == nil:
		return fmt.Sprintf("%s is declared here, in %s, but nothing gives it a value.", name, here)
	case scope == variable.Owner:
		return name + declaredIn(variable, owner)
	case (class == analysis.Global || class == analysis.Nonlocal) && scope.Kind != analysis.ComprehensionScope:
		return fmt.Sprintf("%s is free here, and marked %s: it belongs to %s, so assigning to it in %s changes that variable.",
			name, m.code(string(class)), owner, here)
	case variable.Owner.Kind == analysis.ModuleScope:
		return fmt.Sprintf("%s is free here: %s has no %[1]s of its own. It is a global variable, and belongs to the module.", name, here)
	}
	return fmt.Sprintf("%s is free here: %s has no %[1]s of its own. It belongs to %[3]s, which encloses it.", name, here, owner)
}

func declaredIn(variable *analysis.Variable, owner string) string {
	switch kind := variable.Owner.Kind; {
	case variable.Parameter:
		return " is declared here, as a parameter: it is local to " + owner + ", and each call has its own."
	case kind == analysis.ModuleScope:
		return " is declared here, at the top level: it is a global variable, and belongs to the module."
	case kind == analysis.FunctionScope:
		return " is declared here: it is local to " + owner + ", and each call has its own."
	case variable.Owner.HasMembers:
		return " is declared here: it is a member of " + owner + "."
	case kind == analysis.ClassScope:
		return " is declared here: it belongs to " + owner + ". The functions inside the class cannot see it by this bare name."
	}
	return " is declared here: it is local to " + owner + ", and does not exist outside it."
}

func classOf(reference *analysis.Reference) analysis.Class {
	if use := reference.Scope.Lookup(reference.Variable.Name); use != nil {
		return use.Class
	}
	return analysis.Module
}

// lookupPath lists the blocks searched for a name, ending with the one where the search stops.
func (r *request) lookupPath(reference *analysis.Reference) []string {
	variable := reference.Variable
	var path []string
	for scope := range reference.Scope.Chain() {
		if scope == variable.Owner {
			break
		}
		path = append(path, label(scope))
		if use := scope.Lookup(variable.Name); use != nil && use.Class == analysis.Global && scope.Kind != analysis.ComprehensionScope {
			break
		}
	}
	path = append(path, label(variable.Owner))
	if traits := r.traitsOf(variable); traits.builtin {
		path = append(path, "builtins")
	} else if traits.binding == nil && variable.Owner.Kind == analysis.ModuleScope {
		path = append(path, "builtins", "not found")
	}
	return path
}

// label is a scope's name in a list.
func label(scope *analysis.Scope) string {
	switch {
	case scope.Kind == analysis.ModuleScope || scope.Name == "":
		return string(scope.Kind)
	case scope.Kind == analysis.AnnotationScope:
		return "annotations of " + scope.Name
	}
	return scope.Name
}

func (r *request) bindingLines(variable *analysis.Variable) []string {
	var lines []string
	for _, reference := range r.mentions(variable) {
		if reference.Access&analysis.Write != 0 {
			lines = append(lines, strconv.Itoa(r.result.File.Line(reference.Span.Start)))
		}
	}
	return slices.Compact(lines)
}

// innerUsers names the blocks, other than its owner, that mention a variable.
func innerUsers(m markup, variable *analysis.Variable) []string {
	var users []string
	seen := map[*analysis.Scope]bool{variable.Owner: true}
	for _, reference := range variable.References {
		if scope := reference.Scope; !seen[scope] {
			seen[scope] = true
			users = append(users, fmt.Sprintf("%s (line %d)", m.title(scope), scope.Line))
		}
	}
	return users
}

// namesakes points out the other variables of the same name that a reader might take this one for.
func (r *request) namesakes(m markup, reference *analysis.Reference) []string {
	variable := reference.Variable
	searched := slices.Collect(reference.Scope.Chain())
	pastOwner := false
	var notes []string
	for scope := reference.Scope; scope != nil; scope = scope.Parent {
		pastOwner = pastOwner || scope == variable.Owner
		use := scope.Lookup(variable.Name)
		if use == nil || use.Variable == variable || use.Variable.Owner != scope || !use.Variable.Bound() {
			continue
		}
		other := fmt.Sprintf("the %s of %s (line %d)",
			m.code(variable.Name), m.title(scope), r.result.File.Line(use.Variable.FirstBinding().Span.Start))
		switch visible := slices.Contains(searched, scope); {
		case visible && pastOwner:
			return append(notes, "Hides "+other+", which is a different variable.")
		case !visible && !pastOwner:
			notes = append(notes, "It is not "+other+": the look-up skips the body of a class.")
		}
	}
	return notes
}

// summarize lists the declared and the free variables of a block.
func (r *request) summarize(m markup, scope *analysis.Scope) []string {
	var declared, free, builtins []string
	for _, use := range scope.Uses {
		variable, name := use.Variable, m.code(use.Name)
		switch traits := r.traitsOf(variable); {
		case traits.builtin:
			builtins = append(builtins, name)
		case use.Class == analysis.Local || variable.Owner == scope && traits.binding != nil:
			declared = append(declared, name)
		case traits.binding == nil && variable.Owner.Kind == analysis.ModuleScope:
			free = append(free, name+" (never bound)")
		default:
			free = append(free, name+" ("+m.code(label(variable.Owner))+")")
		}
	}
	summary := []string{"declared: " + listed(declared), "free: " + listed(free)}
	if len(builtins) > 0 {
		summary = append(summary, "builtins: "+listed(builtins))
	}
	return summary
}

const longestList = 12

func listed(items []string) string {
	switch {
	case len(items) == 0:
		return "none"
	case len(items) > longestList:
		return fmt.Sprintf("%s and %d more", strings.Join(items[:longestList], ", "), len(items)-longestList)
	}
	return strings.Join(items, ", ")
}

func bullets(items []string) string { return "- " + strings.Join(items, "\n- ") }
