package python

import (
	"errors"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"notional/analysis"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/lower"
	"notional/vm/python/internal/magic"
	"notional/vm/python/internal/py"
	"notional/vm/python/internal/stdlib/collections"
	"notional/vm/view"
)

func (p *program) Compile(text string, f *vm.Frame, mode view.Mode) (view.Fragment, error) {
	unit, isExpression, err := parseFragment(strings.TrimSpace(text), mode)
	if err != nil {
		return view.Fragment{}, err
	}
	lexical, _ := f.Code.Scope.Origin.(*analysis.Scope)
	if mangled := manglePrivate(unit, lexical); mangled != unit.File.Text {
		if unit, isExpression, err = parseFragment(mangled, mode); err != nil {
			return view.Fragment{}, err
		}
	}
	dynamic := f.Code.Scope.Dynamic
	code := unit.Lower(p.t, py.GlobalsOf(f.Code), lower.Options{SeparateLocals: dynamic, Enclosing: visibleScopes(f, lexical)})
	return view.Fragment{Code: code, Run: func(f *vm.Frame) (vm.Value, error) {
		defer p.t.SaveSpares()()
		var namespace vm.Value
		if dynamic {
			namespace = f.Slots[0]
		}
		result, err := p.t.Reenter(&vm.Closure{Code: code, Env: view.EnvOf(f)}, namespace, nil, nil)
		switch {
		case err != nil:
			err = asInFrame(err, f)
		case mode == view.Condition && !result.IsBool():
			truth, err := p.t.Truth(result)
			return vm.Bool(truth), err
		case mode == view.Statements && (!isExpression || result.IsNone() && isCall(unit)):
			return vm.Value{}, nil
		}
		return result, err
	}}, nil
}

// asInFrame words a fragment's failure to read one of the frame's own variables, which to the fragment are free.
func asInFrame(err error, f *vm.Frame) error {
	failure, ok := err.(*py.Exception)
	if !ok || failure.Type() != py.NameError || failure.Traceback == nil || failure.Traceback.Next != nil {
		return err
	}
	name, _ := py.AsString(failure.Field("name"))
	if slices.ContainsFunc(f.Code.Scope.Variables, func(own vm.Variable) bool { return own.Name == name }) {
		return py.UnboundLocal(name)
	}
	return err
}

func isCall(unit *lower.Unit) bool {
	_, is := unit.Module.Body[0].(*syntax.ExprStmt).Value.(*syntax.Call)
	return is
}

func parseFragment(text string, mode view.Mode) (unit *lower.Unit, isExpression bool, err error) {
	file := source.New("<console>", text)
	unit, errs := lower.Compile(file, lower.Eval)
	if isExpression = len(errs) == 0; !isExpression && mode == view.Statements {
		unit, errs = lower.Compile(file, lower.Exec)
	}
	if len(errs) > 0 {
		return nil, false, errors.New("SyntaxError: " + errs[0].Message)
	}
	return unit, isExpression, nil
}

// manglePrivate spells names such as __size as the class around the frame does.
func manglePrivate(unit *lower.Unit, lexical *analysis.Scope) string {
	for lexical != nil && lexical.Kind != analysis.ClassScope {
		lexical = lexical.Parent
	}
	text := unit.File.Text
	if lexical == nil || strings.Trim(lexical.Name, "_") == "" {
		return text
	}
	var starts []int32
	note := func(name string, span source.Span) {
		if strings.HasPrefix(name, "__") && !strings.HasSuffix(name, "__") {
			starts = append(starts, span.Start)
		}
	}
	syntax.Inspect(unit.Module, func(node syntax.Node) bool {
		switch node := node.(type) {
		case *syntax.Name:
			note(node.ID, node.Span)
		case *syntax.Attribute:
			note(node.Attr.Name, node.Attr.Span)
		}
		return true
	})
	slices.Sort(starts)
	for _, start := range slices.Backward(starts) {
		text = text[:start] + "_" + strings.TrimLeft(lexical.Name, "_") + text[start:]
	}
	return text
}

// visibleScopes is view.ScopesOf without the variables that a global statement of the frame's function hides.
func visibleScopes(f *vm.Frame, lexical *analysis.Scope) []*vm.Scope {
	scopes := view.ScopesOf(f)
	for i := slices.Index(scopes, f.Code.Scope) + 1; i < len(scopes) && lexical != nil; i++ {
		scopes[i] = &vm.Scope{Variables: slices.DeleteFunc(slices.Clone(scopes[i].Variables), func(variable vm.Variable) bool {
			use := lexical.Lookup(variable.Name)
			return use != nil && use.Class == analysis.Global
		})}
	}
	return scopes
}

func (*program) Assignment(target, expression string) string { return target + " = " + expression }

func (p *program) Path(parent string, child view.Child) string {
	const longestKey = 200
	switch {
	case child.Attribute:
		return parent + "." + child.Name
	case !child.Key.IsBound():
		return parent + "[" + strconv.Itoa(child.Index) + "]"
	}
	parts, isTuple := py.ItemsOf(child.Key)
	if !isTuple {
		parts = []vm.Value{child.Key}
	}
	key := p.Summary(child.Key, longestKey, nil)
	if len(key) >= longestKey || slices.ContainsFunc(parts, func(part vm.Value) bool { return p.kindOf(part) != view.Scalar }) {
		return ""
	}
	return parent + "[" + key + "]"
}

// isPlain reports whether builtins that only read can be given v: it is no iterator, and has no hidden way to change.
func isPlain(v vm.Value) bool {
	switch v.Object().(type) {
	case nil, *py.Str, *py.Bytes, *big.Int, *py.Complex, *py.Slice, *container.Range, *vm.List, *vm.Tuple, *py.Dict, *container.Set:
		return true
	case *vm.Record:
		return py.Unwrap(v) == v
	}
	return false
}

func (*program) Harmless(clause *vm.Clause, operands []vm.Value) bool {
	allPlain := func(values []vm.Value) bool {
		return !slices.ContainsFunc(values, func(v vm.Value) bool { return !isPlain(v) })
	}
	switch clause.Directive {
	case vm.Retrieve:
		_, isModule := operands[0].Object().(*py.Module)
		return !isSpecial(clause.Site.Name) && (isModule || isPlain(operands[0]))
	case vm.Call:
		switch callee := operands[0].Object().(type) {
		case *vm.Closure:
			return !callee.Code.Generator
		case *py.Builtin:
			return callee.Qualname() == "isinstance" || onlyReads(callee.Qualname()) && allPlain(operands[1:])
		}
		return false
	}
	applied := clause.Magic
	if applied.Primitive == vm.Modulo && py.TypeOf(operands[0]) == py.StrType {
		return false // formatting may ask for an object's id
	}
	reads := applied == magic.GetItem || applied == magic.GetSlice || applied == magic.MakeSlice || applied == magic.SubscriptSlice || applied == magic.Truth || slices.Contains(magic.Test[:], applied) ||
		slices.Contains(magic.Binary[:], applied) || slices.Contains(magic.Compare[:], applied) || slices.Contains(magic.Unary[:], applied)
	return reads && allPlain(operands)
}

func (*program) Spares(clause *vm.Clause, operands []vm.Value) bool {
	if clause.Directive == vm.CallMagic {
		return clause.Magic != magic.CallUnpacked && clause.Magic != magic.CallWithMapping && !slices.Contains(magic.InPlace[:], clause.Magic)
	}
	callee, isBuiltin := operands[0].Object().(*py.Builtin)
	if !isBuiltin {
		return false
	}
	name := callee.Qualname()
	switch name[strings.LastIndexByte(name, '.')+1:] {
	case "append", "appendleft", "extend":
		deque, isDeque := py.As[collections.Deque](operands[min(1, len(operands)-1)])
		return !isDeque || !deque.Full()
	case "insert", "add", "setdefault", "pop", "popleft", "popitem", "remove", "discard", "heappush", "heappop", "isinstance":
		return true
	}
	return onlyReads(name)
}

func (p *program) Instant(clause *vm.Clause, operands []vm.Value) bool {
	isAtom := func(v vm.Value) bool {
		switch v.Object().(type) {
		case nil, *py.Str, *big.Int:
			return true
		}
		return false
	}
	if !p.Harmless(clause, operands) {
		return false
	} else if clause.Directive == vm.CallMagic {
		return clause.Magic != magic.Binary[syntax.Pow] && isAtom(operands[0]) && isAtom(operands[len(operands)-1])
	}
	callee, isBuiltin := operands[0].Object().(*py.Builtin)
	_, isInstance := operands[len(operands)-1].Object().(*vm.Record)
	return isBuiltin && !isInstance && len(operands) == 2 && (callee.Qualname() == "len" || callee.Qualname() == "abs")
}

func onlyReads(builtin string) bool {
	switch builtin {
	case "len", "abs", "min", "max", "sum", "round", "ord", "chr", "divmod", "sorted", "any", "all",
		"dict.get", "list.count", "list.index", "str.startswith", "str.endswith", "str.lower", "str.upper", "str.strip", "str.isdigit", "str.isalpha":
		return true
	}
	return false
}
