package check

import (
	"notional/analysis"
	"notional/analysis/flow"
	"notional/analysis/python/catalog"
	"notional/analysis/python/syntax"
)

// likelihood says whether a value is plain data, which cannot be called.
type likelihood uint8

const (
	maybeCallable likelihood = iota
	probablyData
	surelyData
)

// typeOfLiteral names the builtin type that the form of an expression gives it, or is empty.
func typeOfLiteral(e syntax.Expr) string {
	switch e := e.(type) {
	case *syntax.List:
		return "list"
	case *syntax.Tuple:
		return "tuple"
	case *syntax.Set:
		return "set"
	case *syntax.Dict:
		return "dict"
	case *syntax.JoinedStr:
		return "str"
	case *syntax.Comprehension:
		return [...]string{syntax.ListComp: "list", syntax.SetComp: "set", syntax.DictComp: "dict", syntax.GeneratorExp: "generator"}[e.Kind]
	}
	return ""
}

const deepestGuess = 4

func (c *checker) dataIn(value syntax.Expr, depth int) likelihood {
	if depth++; depth > deepestGuess {
		return maybeCallable
	}
	switch e := value.(type) {
	case *syntax.Constant:
		// None usually holds the place of a function that is given later.
		if e.Kind != syntax.NoneConstant {
			return surelyData
		}
	case *syntax.Compare, *syntax.UnaryOp:
		return probablyData
	case *syntax.BinOp:
		return max(probablyData, min(c.dataIn(e.Left, depth), c.dataIn(e.Right, depth)))
	case *syntax.Subscript:
		if _, isText := textOf(e.Index); !isText {
			return probablyData
		}
	case *syntax.Name:
		if source, ok := c.soleBinder(c.variableOf(e)).(syntax.Expr); ok {
			return c.dataIn(source, depth)
		}
	case *syntax.Call:
		return c.dataFrom(e)
	}
	if typeOfLiteral(value) != "" {
		return surelyData
	}
	return maybeCallable
}

func (c *checker) dataFrom(call *syntax.Call) likelihood {
	v := c.variableOf(call.Func)
	if v == nil {
		if _, isTextMethod := catalog.Lookup("str", lastName(call.Func)); isTextMethod {
			return probablyData
		}
		return maybeCallable
	}
	if !v.provided || len(v.functions) > 0 || v.imported != nil {
		return maybeCallable
	}
	switch v.Name {
	case "input", "len", "int", "float", "str", "bool", "list", "tuple", "set", "dict", "sorted", "range", "open", "ord", "chr", "bin", "hex", "repr", "id", "any", "all":
		return surelyData
	case "sum", "min", "max", "abs", "round", "pow", "divmod", "zip", "map", "filter", "enumerate", "reversed":
		return probablyData
	}
	return maybeCallable
}

// dataAmong is dataIn for the items of an iterable.
func (c *checker) dataAmong(iterable syntax.Expr) likelihood {
	if source, ok := c.soleBinder(c.variableOf(iterable)).(syntax.Expr); ok {
		iterable = source
	}
	if _, isText := textOf(iterable); isText || c.isCallOf(iterable, "range") {
		return surelyData
	}
	items := elementsOf(iterable)
	if len(items) == 0 {
		return maybeCallable
	}
	return min(probablyData, c.dataIn(items[0], 0))
}

// noteShadowing describes a variable with the name of a builtin being given a value.
func (b *builder) noteShadowing(v *variable, target syntax.Expr, data likelihood) {
	if data != maybeCallable {
		v.mayBeCallable = v.mayBeCallable || data != surelyData
		b.Unbind(v.callable, b.note(shadowedNote, target, nil, 0))
	}
}

func (c *checker) reportShadowedCall(finding flow.Finding) {
	call := c.notes[finding.Read]
	span := call.node.Range()
	v := c.variableAt(span.Start)
	if catch(call.value) == caughtByName || len(c.damage.spans) > 0 || finding.Certainty < flow.OnSomePath {
		return
	}
	if v.mayBeCallable {
		finding.Certainty = flow.OnSomePath
	}
	cause := c.firstWrite(v)
	for _, id := range finding.Path {
		if c.notes[id].kind == shadowedNote {
			cause = c.notes[id].node.Range()
			break
		}
	}
	d := c.report(span, severityOf(finding.Certainty, catch(call.value)), shadowedBuiltin,
		"`%s` is no longer the builtin here: line %d gives the name a value that cannot be called. Choose another name for that variable.", v.Name, c.line(cause))
	foresee(d, "TypeError")
	relate(d, cause, "this hides the builtin `%s`", v.Name)
}

// checkShadowingArgument finds plain data passed to a parameter that has the name of a builtin and is called.
func (c *checker) checkShadowingArgument(param *syntax.Param, argument syntax.Expr) {
	if argument == nil || !isBuiltinFunction(param.Name.Name) || c.dataIn(argument, 0) != surelyData {
		return
	}
	v := c.variableAt(param.Name.Start)
	if call := c.firstCall(v); call != nil && !v.reportedAsShadow {
		v.reportedAsShadow = true
		d := c.report(call.Span, analysis.Warning, shadowedBuiltin,
			"`%s` is the parameter here, not the builtin, and line %d passes it a value that cannot be called. Choose another name for the parameter.",
			v.Name, c.line(argument.Range()))
		foresee(d, "TypeError")
		relate(d, param.Name.Span, "this hides the builtin `%s`", v.Name)
		relate(d, argument.Range(), "this value is passed")
	}
}
