// Package lbl is the front end for label programs: the label machine's core grammar as text.
//
// A name is looked up when its clause runs, along the chain of environments. So
// each mention is resolved to the nearest block that binds the name, and may
// still be found further out while that block has not bound it yet.
package lbl

import (
	"cmp"
	"slices"

	"notional/analysis"
	"notional/analysis/internal/diagnostics"
	"notional/analysis/source"
)

// FrontEnd reads .lbl files. The Details of its results are a *Program.
type FrontEnd struct{}

// Name is "lbl".
func (FrontEnd) Name() string { return "lbl" }

// Extensions is ".lbl".
func (FrontEnd) Extensions() []string { return []string{".lbl"} }

// Decode reads UTF-8.
func (FrontEnd) Decode(path string, saved []byte) (*source.File, *analysis.Diagnostic) {
	return diagnostics.Decoded(source.Decode(path, saved))
}

// Analyze parses, resolves and checks a file.
func (FrontEnd) Analyze(file *source.File, options analysis.Options) *analysis.Result {
	p := Read(file)
	for _, block := range p.blocks {
		p.checkFlow(block)
	}
	found := options.Enabled(slices.Concat(p.Refusals, p.findings))
	diagnostics.Sort(found)
	return &analysis.Result{File: file, Root: p.Top.Scope, References: p.references, Diagnostics: found, Details: p}
}

// Program is a parsed and resolved file.
type Program struct {
	Top *Block
	// Refusals are the mistakes that keep it from being run, in source order.
	Refusals []analysis.Diagnostic

	file       *source.File
	blocks     []*Block // parents first
	findings   []analysis.Diagnostic
	references []*analysis.Reference
	variables  int32
	owners     map[int32]*Block // the first block that has each label
}

// Read accepts any text.
func Read(file *source.File) *Program {
	p := &Program{file: file, owners: map[int32]*Block{}}
	p.parse()
	for _, block := range p.blocks {
		p.indexLabels(block)
	}
	for _, block := range p.blocks {
		p.checkLabels(block)
		p.resolve(block)
	}
	slices.SortFunc(p.references, func(a, b *analysis.Reference) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	for _, reference := range p.references {
		reference.Variable.References = append(reference.Variable.References, reference)
	}
	diagnostics.Sort(p.Refusals)
	return p
}

// LastLine is the last line of code, or 0 if there is none.
func (p *Program) LastLine() int {
	if p.Top.End.End == 0 {
		return 0
	}
	return p.file.Line(p.Top.End.End)
}

func (p *Program) refuse(span source.Span, code, message string, related ...analysis.Related) {
	refusal := analysis.Diagnostic{Span: span, Severity: analysis.Error, Code: code, Message: message, Related: related}
	if code == syntaxError {
		refusal.Raises = "SyntaxError"
	}
	p.Refusals = append(p.Refusals, refusal)
}

func (p *Program) resolve(b *Block) {
	b.Scope = &analysis.Scope{Kind: analysis.ModuleScope, Name: "<module>", Line: 1, Span: source.Span{End: int32(len(p.file.Text))}}
	if b.Parent != nil {
		b.Scope = &analysis.Scope{
			Kind: analysis.FunctionScope, Name: b.Name.Text, Line: p.file.Line(b.Name.Span.Start), Parent: b.Parent.Scope,
			Span: source.Span{Start: b.Name.Span.Start, End: max(b.End.End, b.Name.Span.End)}, NameSpan: b.Name.Span,
		}
		b.Parent.Scope.Children = append(b.Parent.Scope.Children, b.Scope)
	}
	for _, parameter := range b.Parameters {
		if b.Binds(parameter.Text) {
			p.refuse(parameter.Span, syntaxError, "there is already a parameter named "+parameter.Text)
		}
		if variable := p.mention(b, parameter, analysis.Write); variable != nil {
			variable.Parameter = true
		}
	}
	for _, clause := range b.Clauses {
		p.mention(b, clause.Target, analysis.Write)
	}
	for _, clause := range b.Clauses {
		for _, arg := range clause.Args {
			p.mention(b, arg, analysis.Read)
		}
	}
}

// mention records a reference. A block's writes must come before its reads.
func (p *Program) mention(b *Block, word Word, access analysis.Access) *analysis.Variable {
	if word.Text == "" {
		return nil
	}
	use := p.use(b, word.Text, access)
	p.references = append(p.references, &analysis.Reference{Span: word.Span, Scope: b.Scope, Variable: use.Variable, Access: access})
	return use.Variable
}

func (p *Program) use(b *Block, name string, access analysis.Access) *analysis.Use {
	if use := b.Scope.Lookup(name); use != nil {
		return use
	}
	use := &analysis.Use{Name: name, Class: analysis.Module}
	if access == analysis.Write {
		use.Class = analysis.Local
	}
	if access == analysis.Write || b.Parent == nil {
		use.Variable = &analysis.Variable{Name: name, Owner: b.Scope, Index: p.variables}
		p.variables++
	} else if owner := b.Parent.binder(name); owner != nil && owner != p.Top {
		use.Class, use.Variable = analysis.Enclosing, owner.Scope.Lookup(name).Variable
		use.Variable.Captured = true
	} else {
		use.Variable = p.use(p.Top, name, access).Variable
	}
	b.Scope.Add(use)
	return use
}

// binder is the nearest block, from b outwards, that binds a name. Either may be nil.
func (b *Block) binder(name string) *Block {
	for b != nil && !b.Binds(name) {
		b = b.Parent
	}
	return b
}
