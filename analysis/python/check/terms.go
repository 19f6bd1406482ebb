package check

import (
	"strconv"
	"strings"

	"notional/analysis/flow"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// term is an expression that gives the same value each time, until one of its
// parts changes. Terms are numbered after the variables, so both are subjects.
type term struct {
	operation   string
	left, right flow.Subject
	offset      int32 // of the statement, for a counter that the reasoner keeps
}

const noSubject flow.Subject = -1

const deepestTerm = 6

func (r *reasoner) intern(t term) flow.Subject {
	subject, known := r.termNumbers[t]
	if !known {
		subject = flow.Subject(len(r.variables) + len(r.terms))
		r.termNumbers[t], r.terms = subject, append(r.terms, t)
		r.parts = append(r.parts, bitOf(subject)|r.partsOf(t.left)|r.partsOf(t.right))
	}
	return subject
}

func bitOf(subject flow.Subject) uint64 { return 1 << (subject & 63) }

// partsOf has the bit of each subject that this one contains. Many subjects share a bit, so it only rules out.
func (r *reasoner) partsOf(subject flow.Subject) uint64 {
	if index := int(subject) - len(r.variables); index >= 0 {
		return r.parts[index]
	}
	return bitOf(subject)
}

func (r *reasoner) counter(name string, statement syntax.Node) flow.Subject {
	return r.intern(term{name, noSubject, noSubject, statement.Range().Start})
}

// combine is the term of an operation on two subjects, if both are subjects.
func (r *reasoner) combine(operation string, left, right flow.Subject) flow.Subject {
	if left == noSubject || right == noSubject {
		return noSubject
	}
	return r.intern(term{operation: operation, left: left, right: right})
}

func (r *reasoner) subjectOf(e syntax.Expr) flow.Subject {
	if isName(e) {
		return r.termOf(e, 0) // quicker than the map
	}
	subject, known := r.subjects[e]
	if !known {
		subject = r.termOf(e, 0)
		r.subjects[e] = subject
	}
	return subject
}

func (r *reasoner) termOf(expression syntax.Expr, depth int) flow.Subject {
	if depth++; depth > deepestTerm {
		return noSubject
	}
	switch e := expression.(type) {
	case *syntax.Name:
		if v := r.variableAt(e.Start); v != nil {
			return v.subject
		}
	case *syntax.NamedExpr:
		return r.termOf(e.Target, depth)
	case *syntax.Constant:
		text := e.Text
		if e.Kind != syntax.StrConstant {
			text = r.file.Slice(e.Span)
		}
		return r.intern(term{operation: strconv.Itoa(int(e.Kind)) + text, left: noSubject, right: noSubject})
	case *syntax.Attribute:
		base := r.termOf(e.Value, depth)
		return r.combine("."+e.Attr.Name, base, base)
	case *syntax.Subscript:
		return r.combine("[]", r.termOf(e.Value, depth), r.termOf(e.Index, depth))
	case *syntax.BinOp:
		return r.combine(e.Op.String(), r.termOf(e.Left, depth), r.termOf(e.Right, depth))
	case *syntax.Compare:
		if len(e.Ops) == 1 {
			return r.combine(e.Ops[0].String(), r.termOf(e.Left, depth), r.termOf(e.Comparators[0], depth))
		}
	case *syntax.UnaryOp:
		operand := r.termOf(e.Operand, depth)
		return r.combine("unary "+e.Op.String(), operand, operand)
	case *syntax.Tuple, *syntax.List, *syntax.Set:
		return r.fold(r.counter("display", r.module), elementsOf(e), depth)
	case *syntax.Call:
		if len(e.Keywords) == 0 && r.isRepeatable(e) {
			return r.fold(r.termOf(e.Func, depth), e.Args, depth)
		}
	}
	// A search stands for itself, so that its outcome reaches the test around it.
	if call, ok := expression.(*syntax.Call); ok && (r.builtin(call.Func) == "any" || r.builtin(call.Func) == "all") {
		return r.counter("search", call)
	}
	return noSubject
}

func (r *reasoner) fold(subject flow.Subject, parts []syntax.Expr, depth int) flow.Subject {
	if len(parts) > deepestTerm {
		return noSubject
	}
	subject = r.combine("()", subject, subject)
	for _, part := range parts {
		subject = r.combine(",", subject, r.termOf(part, depth))
	}
	return subject
}

// isRepeatable reports whether a call gives the same answer when it is made again.
func (r *reasoner) isRepeatable(call *syntax.Call) bool {
	switch r.builtin(call.Func) {
	case "len", "isinstance", "issubclass", "hasattr", "getattr", "callable", "type", "abs", "int", "float", "str", "bool", "min", "max", "sum", "any", "all", "ord":
		return true
	}
	name := lastName(call.Func)
	if callee, known := r.targetOf(call.Func); known && callee.function != nil && callee.constructed == nil {
		return r.onlyComputes(callee.function)
	}
	if _, isMethod := call.Func.(*syntax.Attribute); isMethod {
		switch name {
		case "get":
			return len(call.Args) > 0 // a queue's takes none
		case "startswith", "endswith", "lower", "upper", "casefold", "strip", "count", "find", "exists":
			return true
		}
	}
	name = strings.TrimLeft(name, "_")
	return strings.HasPrefix(name, "is") || strings.HasPrefix(name, "has")
}

// onlyComputes reports whether a function just returns an expression whose calls are all of well-behaved builtins or methods.
func (r *reasoner) onlyComputes(f *function) bool {
	if pure, known := r.pure[f]; known {
		return pure
	}
	r.pure[f] = false
	var result syntax.Expr
	switch node := f.node.(type) {
	case *syntax.Lambda:
		result = node.Body
	case *syntax.FunctionDef:
		if first, ok := withoutDocstring(node.Body)[0].(*syntax.Return); ok {
			result = first.Value
		}
	}
	pure := result != nil && !f.lazy
	if pure {
		syntax.Inspect(result, func(node syntax.Node) bool {
			if call, ok := node.(*syntax.Call); ok {
				_, local := r.targetOf(call.Func)
				pure = pure && !local && r.isRepeatable(call)
			}
			return pure
		})
	}
	r.pure[f] = pure
	return pure
}

// contains reports whether a subject is, or is made from, one that matches.
func (r *reasoner) contains(subject flow.Subject, matches func(flow.Subject) bool) bool {
	if subject == noSubject {
		return false
	}
	if matches(subject) {
		return true
	}
	t, isTerm := r.termAt(subject)
	return isTerm && (r.contains(t.left, matches) || t.right != t.left && r.contains(t.right, matches))
}

func (r *reasoner) termAt(subject flow.Subject) (term, bool) {
	if index := int(subject) - len(r.variables); index >= 0 {
		return r.terms[index], true
	}
	return term{}, false
}

// replace gives a subject new values, and forgets the terms that were made from it.
func (r *reasoner) replace(subject flow.Subject, values flow.Set, facts flow.Facts) flow.Facts {
	if subject == noSubject {
		return facts
	}
	changed := func(part flow.Subject) bool { return part == subject }
	return facts.Forget(func(known flow.Subject) bool {
		return r.partsOf(known)&bitOf(subject) != 0 && known != subject && r.contains(known, changed)
	}).With(subject, values)
}

// forgetAttributes drops what is known of the attributes of an object that a method may set.
func (r *reasoner) forgetAttributes(object flow.Subject, method *function, facts flow.Facts) flow.Facts {
	changed := func(part flow.Subject) bool {
		t, isTerm := r.termAt(part)
		name, isAttribute := strings.CutPrefix(t.operation, ".")
		return isTerm && isAttribute && t.left == object && (method.setsAttribute(name) || method.callsMethods && r.storedAttributes.Get(name).later)
	}
	return facts.Forget(func(known flow.Subject) bool { return r.contains(known, changed) })
}

// forgetLocals drops what is known of the variables and counters of a function, so that paths which differ only there can merge.
func (r *reasoner) forgetLocals(function source.Span, facts flow.Facts) flow.Facts {
	local := func(part flow.Subject) bool {
		if t, isTerm := r.termAt(part); isTerm {
			return t.offset > function.Start && t.offset < function.End
		}
		owner := r.variables[part].Owner
		return owner != r.Root && within(owner.Span, function)
	}
	return facts.Forget(func(known flow.Subject) bool { return r.contains(known, local) })
}
