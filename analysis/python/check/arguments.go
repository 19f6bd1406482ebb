package check

import (
	"fmt"
	"slices"
	"strings"

	"notional/analysis"
	"notional/analysis/internal/arena"
	"notional/analysis/internal/spelling"
	"notional/analysis/python/syntax"
)

const usualParams = 16

// matchArguments pairs a call's arguments with f's parameters, leaving nil where
// none is written. It gives no pairs if the call unpacks, or if there is a problem. It may use the memory of spare.
func matchArguments(f *function, call *syntax.Call, receiver bool, spare []syntax.Expr) (arguments []syntax.Expr, problem string) {
	const mostParams = 256 // matching costs the square of their number
	if len(f.params) > mostParams || hasStar(call.Args) || slices.ContainsFunc(call.Keywords, func(k *syntax.Keyword) bool { return k.Name.Name == "" }) {
		return nil, ""
	}
	positional, implicit := 0, 0
	var gathersPositional, gathersKeywords bool
	for _, param := range f.params {
		switch param.Kind {
		case syntax.PositionalOnly, syntax.PositionalOrKeyword:
			positional++
		case syntax.VarPositional:
			gathersPositional = true
		case syntax.VarKeyword:
			gathersKeywords = true
		}
	}
	if receiver {
		implicit = 1
	}
	given := implicit + len(call.Args)
	if given > positional && !gathersPositional {
		return nil, tooMany(f.params[:positional], implicit, len(call.Args))
	}
	arguments = arena.Zeros(spare, len(f.params))
	if implicit < positional {
		copy(arguments[implicit:positional], call.Args)
	}
	for _, keyword := range call.Keywords {
		i := slices.IndexFunc(f.params, func(p *syntax.Param) bool {
			return p.Name.Name == keyword.Name.Name && (p.Kind == syntax.PositionalOrKeyword || p.Kind == syntax.KeywordOnly)
		})
		switch {
		case strings.HasPrefix(keyword.Name.Name, "_") && i < 0:
			return nil, "" // it may be a mangled name
		case i < 0 && !gathersKeywords:
			return nil, fmt.Sprintf("has no parameter that can be given as `%s=`", keyword.Name.Name)
		case i >= 0 && i < min(given, positional):
			return nil, fmt.Sprintf("gets `%s` twice, by position and by name", keyword.Name.Name)
		case i >= 0:
			arguments[i] = keyword.Value
		}
	}
	var missing []string
	for i, param := range f.params {
		if i >= min(implicit, positional) && arguments[i] == nil && param.Default == nil && param.Kind != syntax.VarPositional && param.Kind != syntax.VarKeyword {
			missing = append(missing, "`"+param.Name.Name+"`")
		}
	}
	if missing != nil {
		return nil, "needs a value for " + strings.Join(missing, " and ")
	}
	return arguments, ""
}

func tooMany(positional []*syntax.Param, implicit, given int) string {
	if len(positional) < implicit {
		return "has no parameter for the object that it is called on"
	}
	most := ""
	if len(positional) > 0 && positional[len(positional)-1].Default != nil {
		most = "at most "
	}
	return fmt.Sprintf("takes %s%s by position, but this call gives %d", most, countOf(len(positional)-implicit, "argument"), given)
}

func countOf(n int, noun string) string {
	switch n {
	case 0:
		return "no " + noun + "s"
	case 1:
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// shareChanges gives each variable that is an argument what its function does to the parameter.
func (c *checker) shareChanges() {
	spare := make([]syntax.Expr, 0, usualParams)
	for _, call := range c.calls {
		var arguments []syntax.Expr
		if call.function != nil && !call.decorated && slices.ContainsFunc(call.Args, isName) {
			arguments, _ = matchArguments(call.function, call.Call, call.receiver, spare)
		}
		for _, argument := range call.Args {
			v := c.variableOf(argument)
			if v == nil {
				continue
			}
			i := slices.Index(arguments, argument)
			if i < 0 {
				v.leaked = true
			} else if param := c.variableAt(call.params[i].Name.Start); param != nil {
				v.leaked = v.leaked || param.leaked || param.passed
				v.grown, v.shrunk, v.changedElsewhere = v.grown || param.grown, v.shrunk || param.shrunk, v.changedElsewhere || param.grown
			}
		}
	}
}

func isName(e syntax.Expr) bool {
	_, ok := e.(*syntax.Name)
	return ok
}

func (c *checker) checkArguments() {
	spare := make([]syntax.Expr, 0, usualParams)
	for _, call := range c.calls {
		if call.caught == caughtByName || !c.isSureOf(call) {
			continue
		}
		severity := analysis.Error
		if call.caught != uncaught || c.opaque.dynamic {
			severity = analysis.Hint
		} else if call.virtual {
			severity = analysis.Warning
		}
		if call.function == nil {
			c.checkBareClass(call, severity)
			continue
		}
		arguments, problem := matchArguments(call.function, call.Call, call.receiver, spare)
		if problem != "" {
			c.reportArguments(call, severity, problem)
		}
		for i, argument := range arguments {
			c.checkShadowingArgument(call.params[i], argument)
		}
	}
}

// isSureOf reports whether nothing can have put another function in the callee's place.
func (c *checker) isSureOf(call knownCall) bool {
	newDefaults := c.storedAttributes.Get("__defaults__").exist()
	if call.function != nil && (call.decorated || newDefaults || call.virtual && (call.static || len(call.results) == 0)) {
		return false
	}
	name := "__init__"
	if attribute, ok := call.Func.(*syntax.Attribute); ok {
		name = attribute.Attr.Name
	} else if call.constructed == nil {
		return call.class == nil
	}
	if c.storedAttributes.Get(name).exist() || c.storedAttributes.Get("__new__").exist() {
		return false
	}
	if call.virtual && name == "__init__" && c.multipleInheritance {
		return false
	}
	if call.constructed != nil {
		return c.isPlain(call.constructed)
	}
	// These take the class, or no receiver, without being marked so.
	return name != "__new__" && name != "__init_subclass__" && name != "__class_getitem__" && len(call.class.Decorators) == 0
}

func (c *checker) checkBareClass(call knownCall, severity analysis.Severity) {
	if len(call.Args) == 0 && len(call.Keywords) == 0 || hasStar(call.Args) || len(call.Keywords) > 0 && call.Keywords[0].Name.Name == "" {
		return
	}
	class := call.constructed
	d := c.report(call.Span, severity, wrongArguments, "Class %s takes no arguments, because it has no `__init__` method.", class.Name.Name)
	foresee(d, "TypeError")
	relate(d, class.Name.Span, "the class is defined here")
	for _, statement := range class.Body {
		if def, ok := statement.(*syntax.FunctionDef); ok && spelling.WithinOneEdit(strings.Trim(def.Name.Name, "_"), "init") {
			d.Message += fmt.Sprintf(" Is `%s` meant to be that? It needs two underscores on each side.", def.Name.Name)
			offer(d, "Rename to `__init__`", analysis.Edit{Span: def.Name.Span, Text: "__init__"})
			return
		}
	}
}

func (c *checker) reportArguments(call knownCall, severity analysis.Severity, problem string) {
	d := c.report(call.Span, severity, wrongArguments, "`%s` %s.", lastNameOr(call.Func, call.name), problem)
	foresee(d, "TypeError")
	relate(d, call.scope.NameSpan, "its parameters are listed here")
	def, isDef := call.node.(*syntax.FunctionDef)
	if !isDef || call.class == nil || call.static || call.classMethod {
		return
	}
	hasSelf := len(call.params) > 0 && call.params[0].Name.Name == "self"
	if _, problem := matchArguments(call.function, call.Call, !call.receiver, nil); problem != "" {
		return
	}
	if call.receiver && !hasSelf {
		d.Message += " A method gets the object as its first argument, so its first parameter has to be `self`."
		c.offerSelfParameter(d, def)
	} else if !call.receiver && hasSelf {
		d.Message += " It is called on the class here; a method is called on an object, which becomes `self`."
	}
}

func lastNameOr(e syntax.Expr, otherwise string) string {
	if name := lastName(e); name != "" {
		return name
	}
	return otherwise
}
