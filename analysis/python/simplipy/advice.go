package simplipy

import "notional/analysis/python/syntax"

// lacking names a construct that the subset lacks, and says what to write instead.
func lacking(node syntax.Node) string {
	what, instead := "such expression", "use constants, names and operators"
	const separately = "keep each value in a variable of its own"
	switch n := node.(type) {
	case *syntax.Call:
		return "in SimpliPy a call stands alone on the right of an assignment: write result = f(…) on a line before this, and use result here"
	case *syntax.Compare:
		what, instead = "chained comparisons", "write a < b and b < c"
	case *syntax.IfExp:
		what, instead = "conditional expressions", "assign in both branches of an if statement"
	case *syntax.Lambda:
		what, instead = "lambda", "give the function a name with def"
	case *syntax.NamedExpr:
		what, instead = ":=", "assign on a line before this"
	case *syntax.JoinedStr:
		what, instead = "f-strings", "write text = str(x), and join the pieces with +"
	case *syntax.BinOp:
		what, instead = "operator "+n.Op.String(), "use arithmetic, such as * 2, // 2 and % 2"
	case *syntax.UnaryOp:
		what, instead = "operator ~", "write -x - 1"
	case *syntax.Constant:
		what, instead = "bytes, complex numbers or ...", "use an int, a float, a str, True, False or None"
	case *syntax.List:
		what, instead = "lists", separately
	case *syntax.Tuple:
		what, instead = "tuples", separately
	case *syntax.Dict:
		what, instead = "dicts", separately
	case *syntax.Set:
		what, instead = "sets", separately
	case *syntax.Subscript:
		what, instead = "indexing or slicing", separately
	case *syntax.Attribute:
		what, instead = "attributes or methods", "use plain variables and functions"
	case *syntax.Comprehension:
		what, instead = "comprehensions", "write a while loop"
	case *syntax.Starred:
		what, instead = "unpacking with *", "write each value out"
	case *syntax.Keyword:
		what, instead = "keyword arguments", "pass each argument by position"
	case *syntax.Param:
		what, instead = "default values or special parameters", "use a plain name, and pass it in every call"
	case *syntax.Yield, *syntax.YieldFrom:
		what, instead = "generators", "return an inner function that keeps its state with nonlocal"
	case *syntax.Await, *syntax.FunctionDef:
		what, instead = "async or generic functions", "use a plain def and a plain call"
	case *syntax.ClassDef:
		what, instead = "classes", "use a function whose inner functions share its variables"
	case *syntax.Import, *syntax.ImportFrom:
		what, instead = "imports", "define what you need in this file"
	case *syntax.Try, *syntax.Raise, *syntax.Assert:
		what, instead = "exceptions", "test with if, and return a value that tells of the failure"
	case *syntax.With:
		what, instead = "with", "make the calls that begin and end the work yourself"
	case *syntax.Match:
		what, instead = "match", "use if and else"
	case *syntax.Delete:
		what, instead = "del", "assign None"
	case *syntax.TypeAlias:
		what, instead = "type aliases", "leave it out"
	}
	return "SimpliPy has no " + what + ": " + instead
}
