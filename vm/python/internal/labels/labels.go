// Package labels turns a label program into the machine's clauses, one for one.
package labels

import (
	"notional/analysis"
	"notional/analysis/lbl"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/python/internal/py"
)

// body is a block as it is laid out.
type body struct {
	*lbl.Block
	code   *vm.Code
	parent *body
	slots  map[string]int32
	// reads are shared, so that a chain of places is built once for each name.
	reads map[string]vm.Operand
}

// Lower makes the code of a program that has no Refusals.
func Lower(file *source.File, program *lbl.Program, globals *vm.Namespace) *vm.Code {
	return lower(program.Top, nil, &vm.Code{Name: "<module>", File: file, Globals: globals, Module: true})
}

func lower(block *lbl.Block, parent *body, code *vm.Code) *vm.Code {
	b := &body{Block: block, code: code, parent: parent, slots: map[string]int32{}, reads: map[string]vm.Operand{}}
	code.Line, code.Extra = int32(block.Scope.Line), &py.CodeInfo{Qualname: code.Name, Doc: py.None}
	code.Scope = &vm.Scope{Name: code.Name, Holder: vm.NoHolder, Origin: block.Scope}
	code.Captured = parent != nil && len(block.Scope.Children) > 0
	for _, use := range block.Scope.Uses { // the parameters come first
		if use.Class == analysis.Local && parent == nil {
			code.Globals.Reserve(use.Name)
		} else if use.Class == analysis.Local {
			b.slots[use.Name] = int32(code.Locals)
			code.Scope.Variables = append(code.Scope.Variables, vm.Variable{Name: use.Name, Slot: int32(code.Locals)})
			code.Locals++
		}
	}
	for _, parameter := range block.Parameters {
		code.Parameters = append(code.Parameters, parameter.Text)
	}
	code.Positional = len(code.Parameters)
	for _, clause := range block.Clauses {
		b.add(b.clause(clause), clause.Span)
	}
	b.add(vm.Clause{
		Directive: vm.Return, End: true, Statement: parent != nil, Label: lbl.Star, Handler: vm.NoHandler, Args: []vm.Operand{b.constant(py.None)},
	}, block.End)
	code.Assemble()
	return code
}

func (b *body) add(clause vm.Clause, span source.Span) {
	clause.Scope, clause.Span, clause.Line = b.code.Scope, span, int32(b.code.File.Line(span.Start))
	b.code.Clauses = append(b.code.Clauses, clause)
}

var directives = [...]vm.Directive{
	lbl.Constant: vm.Copy, lbl.Copy: vm.Copy, lbl.Def: vm.Def, lbl.List: vm.MakeList, lbl.Tuple: vm.MakeTuple,
	lbl.Attribute: vm.Retrieve, lbl.Call: vm.Call, lbl.Return: vm.Return, lbl.Goto: vm.Goto, lbl.GotoIfNot: vm.GotoIfNot,
	lbl.Raise: vm.Raise, lbl.Catch: vm.Catch, lbl.Pass: vm.Pass,
}

func (b *body) clause(c *lbl.Clause) vm.Clause {
	clause := vm.Clause{
		Directive: directives[c.Form], Statement: true, Origin: c,
		Label: c.Label.Number, Handler: int32(b.Find(c.Handler)), Jump: int32(b.Find(c.Jump)),
	}
	if c.Target.Text != "" {
		clause.Target, clause.Expression = b.name(c.Target), c.Form != lbl.Catch
	}
	for _, arg := range c.Args {
		clause.Args = append(clause.Args, b.name(arg))
	}
	switch {
	case c.Form == lbl.Attribute:
		clause.Site = &vm.Site{Name: c.Attribute.Text}
	case c.Form == lbl.Def:
		clause.Body = lower(c.Body, b, &vm.Code{Name: c.Body.Name.Text, File: b.code.File, Globals: b.code.Globals})
	case c.Number != nil:
		clause.Args = []vm.Operand{b.constant(py.NewBigInt(c.Number))}
	case c.Form == lbl.Constant:
		clause.Args = []vm.Operand{b.constant(py.None)}
	}
	return clause
}

func (b *body) constant(value vm.Value) vm.Operand {
	b.code.Constants = append(b.code.Constants, value)
	return vm.Operand{Place: vm.Constant, Index: int32(len(b.code.Constants) - 1)}
}

// name is every place where Lookup can find a name, in the order of the way from η up P.
func (b *body) name(word lbl.Word) vm.Operand {
	operand, known := b.reads[word.Text]
	if !known {
		operand = b.places(b, -1, word.Text)
		b.reads[word.Text] = operand
	}
	operand.Span = word.Span
	return operand
}

// places starts at an owner whose environment is depth parents above the closure's; -1 is the frame's own.
func (b *body) places(owner *body, depth int32, name string) vm.Operand {
	if owner.parent == nil {
		return vm.Operand{Place: vm.Global, Index: int32(b.code.Globals.Reserve(name)), Name: name}
	}
	further := b.places(owner.parent, depth+1, name)
	slot, binds := owner.slots[name]
	if !binds {
		return further
	} else if owner == b {
		return vm.Operand{Place: vm.Local, Index: slot, Name: name, Otherwise: &further}
	}
	return vm.Operand{Place: vm.Enclosing, Index: slot, Depth: depth, Name: name, Otherwise: &further}
}
