package lbl

import (
	"fmt"
	"sort"
	"strings"

	"notional/analysis"
	"notional/analysis/python/catalog"
	"notional/analysis/source"
)

var _ interface {
	analysis.Classifier
	analysis.Describer
	analysis.Definer
	analysis.Referrer
	analysis.Completer
	analysis.Grapher
} = (*Program)(nil)

// clauseAt is the clause whose own line a cursor touches, or nil, and the innermost block there.
func (p *Program) clauseAt(offset int32) (*Block, *Clause) {
	for b := p.Top; ; {
		after := sort.Search(len(b.Clauses), func(i int) bool { return b.Clauses[i].Span.Start > offset })
		if after == 0 {
			return b, nil
		}
		switch clause := b.Clauses[after-1]; {
		case clause.Span.Contains(offset):
			return b, clause
		case clause.Body == nil || clause.Body.End.End < offset:
			return b, nil
		default:
			b = clause.Body
		}
	}
}

func (c *Clause) labels() []Label { return []Label{c.Label, c.Handler, c.Jump} }

// labelAt is the mention of a label under a cursor, and the clause that it names. That is nil if there is none.
func (p *Program) labelAt(offset int32) (*Block, Label, *Clause) {
	if b, clause := p.clauseAt(offset); clause != nil {
		for _, label := range clause.labels() {
			if index := b.Find(label); index >= 0 && label.Span.Contains(offset) {
				return b, label, b.Clauses[index]
			}
		}
	}
	return nil, Label{}, nil
}

// Classify tells builtins, parameters and functions from other variables.
func (p *Program) Classify(variable *analysis.Variable) (kind analysis.Kind, builtin bool) {
	switch first := variable.FirstBinding(); {
	case first == nil:
		entry, found := catalog.Lookup(catalog.Builtins, variable.Name)
		return entry.Kind, found
	case variable.Parameter:
		return analysis.ParameterKind, false
	default:
		if _, clause := p.clauseAt(first.Span.Start); clause != nil && clause.Form == Def {
			return analysis.FunctionKind, false
		}
	}
	return analysis.VariableKind, false
}

// Describe shows the clause that a label names, where a name is first bound, and the microcode of a directive.
func (p *Program) Describe(_ analysis.Workspace, offset int32) *analysis.Description {
	if b, label, clause := p.labelAt(offset); clause != nil {
		return &analysis.Description{Span: label.Span, Signature: p.file.Slice(clause.Span), Doc: b.arrivals(clause) + clause.microcode()}
	}
	b, clause := p.clauseAt(offset)
	if clause == nil {
		return nil
	}
	for _, word := range append([]Word{clause.Target}, clause.Args...) {
		if word.Text != "" && word.Span.Contains(offset) {
			return p.describeName(b, word)
		}
	}
	if clause.Form == Broken || clause.Form == Def || !clause.Directive.Contains(offset) {
		return nil
	}
	return &analysis.Description{Span: clause.Directive, Signature: p.file.Slice(clause.Span), Doc: clause.microcode()}
}

func (p *Program) describeName(b *Block, word Word) *analysis.Description {
	owner := b.binder(word.Text)
	if owner == nil {
		if entry, found := catalog.Lookup(catalog.Builtins, word.Text); found {
			return &analysis.Description{Span: word.Span, Signature: entry.Name + entry.Parameters, Doc: entry.Doc}
		}
		return nil
	}
	_, first := p.clauseAt(owner.Scope.Lookup(word.Text).Variable.FirstBinding().Span.Start)
	description := &analysis.Description{Span: word.Span, Signature: p.file.Slice(first.Span)}
	if outer := owner.Parent.binder(word.Text); outer != nil && !owner.Scope.Lookup(word.Text).Variable.Parameter {
		description.Doc = fmt.Sprintf("Until %s has bound it, LookUp goes on to the %s of %s.", owner.title(), word.Text, outer.title())
	}
	return description
}

// arrivals names the clauses that lead to one by its label.
func (b *Block) arrivals(to *Clause) (text string) {
	const most = 12
	list := func(heading string, label func(*Clause) Label) {
		var from []string
		for _, clause := range b.Clauses {
			if label(clause).Number == to.Label.Number {
				from = append(from, fmt.Sprint(clause.Label.Number))
			}
		}
		if len(from) > most {
			from = append(from[:most], "…")
		}
		if from != nil {
			text += heading + strings.Join(from, ", ") + ".\n\n"
		}
	}
	list("Reached by the goto at ", func(c *Clause) Label { return c.Jump })
	list("Handles the exceptions of ", func(c *Clause) Label { return c.Handler })
	return text
}

// microcode is what the clause expands into.
func (c *Clause) microcode() string {
	var y strings.Builder
	for _, arg := range c.Args {
		y.WriteString(arg.Text + " LookUp ")
	}
	bind, count := c.Target.Text+" Bind Advance", len(c.Args)
	stored := "Store Wrap Store " + bind
	y.WriteString([...]string{
		Broken: "?", Constant: "v " + stored, Def: "v " + stored, Copy: bind, Pass: "Advance", Raise: "Raise",
		List: fmt.Sprintf("List %d %s", count, stored), Tuple: fmt.Sprintf("Tuple %d %s", count, stored),
		Attribute: c.Attribute.Text + " Retrieve " + bind, Call: fmt.Sprintf("GetCall %d Convert %[1]d", count-1),
		Return: "Pop x′ Bind Advance, where x′ is the caller's target", Catch: bind + ", after a Raise",
		Goto: fmt.Sprint("Goto ", c.Jump.Number), GotoIfNot: fmt.Sprint("Gotoifn ", c.Jump.Number),
	}[c.Form])
	return "Microcode: " + y.String()
}

// Definitions leads from a label to its clause.
func (p *Program) Definitions(_ analysis.Workspace, offset int32) []analysis.Location {
	if _, _, clause := p.labelAt(offset); clause != nil {
		return []analysis.Location{p.location(clause.Label.Span)}
	}
	return nil
}

func (p *Program) location(span source.Span) analysis.Location {
	return analysis.Location{File: p.file, Span: span}
}

// Occurrences lists the mentions of a label.
func (p *Program) Occurrences(_ analysis.Workspace, offset int32) (found []analysis.Occurrence) {
	b, wanted, named := p.labelAt(offset)
	if named == nil {
		return nil
	}
	for _, clause := range b.Clauses {
		for i, label := range clause.labels() {
			if label.Number == wanted.Number {
				access := analysis.Read
				if i == 0 {
					access = analysis.Write
				}
				found = append(found, analysis.Occurrence{Location: p.location(label.Span), Access: access})
			}
		}
	}
	return found
}

// Complete offers the directives and the builtins.
func (p *Program) Complete(_ analysis.Workspace, offset int32) (words []analysis.Completion, variables bool) {
	before := p.file.Text[p.file.LineSpan(p.file.Line(offset)).Start:offset]
	if strings.Count(before, ":") < 2 || strings.ContainsAny(before, "#.") {
		return nil, false
	}
	for keyword := range strings.FieldsSeq("return goto raise catch pass def if not") {
		words = append(words, analysis.Completion{Name: keyword, Kind: analysis.KeywordKind})
	}
	for _, entry := range catalog.Members(catalog.Builtins) {
		words = append(words, analysis.Completion{Name: entry.Name, Kind: entry.Kind, Detail: entry.Parameters, Doc: entry.Doc})
	}
	return words, true
}
