package check

import (
	"fmt"
	"math"

	"notional/analysis"
	"notional/analysis/matlab/resolve"
	"notional/analysis/matlab/syntax"
)

// Size is that of a matrix of numbers or characters. Its zero value is unknown.
type Size struct {
	Known         bool
	Rows, Columns int
}

func (s Size) String() string { return fmt.Sprintf("%dx%d", s.Rows, s.Columns) }

func (s Size) isScalar() bool { return s == scalar }

var scalar = Size{true, 1, 1}

// fact is what is sure of a value: its size, and perhaps the number that it is.
type fact struct {
	Size
	isNumber, isText bool
	number           float64
}

func numberFact(x float64) fact { return fact{Size: scalar, isNumber: true, number: x} }

func sized(rows, columns int) fact { return fact{Size: Size{true, rows, columns}} }

// sizer follows sizes through a workspace. What a branch or loop assigns is unknown outside it.
type sizer struct {
	*checker
	facts map[*analysis.Variable]fact
	// fromZero has the variable of a loop that starts at 0, while its first turn is sure to get here.
	fromZero *analysis.Variable
}

func (c *checker) sizes(body []syntax.Stmt) {
	(&sizer{checker: c, facts: map[*analysis.Variable]fact{}}).statements(body)
}

func (s *sizer) forget(body []syntax.Stmt) {
	syntax.InspectAll(body, func(node syntax.Node) bool {
		switch n := node.(type) {
		case *syntax.Assign:
			for _, target := range n.Targets {
				delete(s.facts, s.Variable(syntax.Base(target)))
			}
		case *syntax.For:
			delete(s.facts, s.Variable(n.Variable))
		case *syntax.Try:
			delete(s.facts, s.Variable(n.Caught))
		}
		return true
	})
}

func (s *sizer) perhaps(body []syntax.Stmt) {
	s.fromZero = nil
	s.statements(body)
	s.forget(body)
}

func (s *sizer) bind(name *syntax.Name, f fact) {
	if v := s.Variable(name); v != nil && s.Storage(v) == resolve.Workspace && name.ID != "ans" {
		if s.facts[v] = f; f.Known {
			s.Sizes[name.Span] = f.Size
		}
		if v == s.fromZero {
			s.fromZero = nil
		}
	}
}

func (s *sizer) statements(body []syntax.Stmt) {
	for _, statement := range body {
		switch n := statement.(type) {
		case *syntax.Evaluate:
			s.of(n.X)
			if callee, _ := s.Callee(n.X); callee == "clear" || callee == "clearvars" {
				s.facts = map[*analysis.Variable]fact{}
			}
		case *syntax.Assign:
			s.assign(n)
		case *syntax.If:
			s.branches(n.Branches)
		case *syntax.Switch:
			s.of(n.Subject)
			s.branches(n.Branches)
		case *syntax.While:
			s.forget([]syntax.Stmt{n})
			s.of(n.Test)
			s.perhaps(n.Body)
		case *syntax.For:
			s.loop(n)
		case *syntax.Try:
			s.perhaps(n.Body)
			s.bind(n.Caught, fact{})
			s.perhaps(n.Handler)
		}
	}
}

func (s *sizer) branches(branches []*syntax.Branch) {
	for _, branch := range branches {
		s.of(branch.Test)
		s.forget([]syntax.Stmt{branch.Test})
		s.perhaps(branch.Body)
	}
}

func (s *sizer) loop(n *syntax.For) {
	s.of(n.Values)
	s.forget([]syntax.Stmt{n})
	s.fromZero = nil
	if values, ok := n.Values.(*syntax.Sequence); ok {
		s.bind(n.Variable, fact{Size: scalar})
		if start, ok := values.Start.(*syntax.Number); ok && start.Value == 0 {
			s.fromZero = s.Variable(n.Variable)
		}
	}
	s.statements(n.Body)
	s.forget([]syntax.Stmt{n})
	s.fromZero = nil
}

func (s *sizer) assign(n *syntax.Assign) {
	value := s.of(n.Value)
	if n.Op != "" || len(n.Targets) > 1 || mayBeList(n.Value) {
		value = fact{}
	}
	for _, target := range n.Targets {
		index, isPart := target.(*syntax.Index)
		if !isPart {
			s.bind(syntax.Base(target), value)
			continue
		}
		// A map may have any key, so the variable must be known to be an array, or be made by such assignments.
		name, isDirect := index.X.(*syntax.Name)
		v := s.Variable(name)
		s.subscripts(index, isDirect && v != nil && (s.facts[v].Known || len(v.References) > 0 && v.References[0].Span == name.Span))
		s.bind(syntax.Base(target), fact{})
	}
}

func (s *sizer) subscripts(e *syntax.Index, isArray bool) (args []fact) {
	for _, arg := range e.Args {
		f := s.of(arg)
		name, isName := arg.(*syntax.Name)
		var d *analysis.Diagnostic
		switch args = append(args, f); {
		case !isArray || e.Kind == '.':
			continue
		case f.isNumber && (f.number < 1 || f.number != math.Floor(f.number)):
			d = s.report(arg.Range(), analysis.Error, "invalid-index", "the index is %g, but indices are whole numbers that start at 1", f.number)
		case isName && s.fromZero != nil && s.Variable(name) == s.fromZero:
			d = s.report(arg.Range(), analysis.Warning, "invalid-index", "%s is 0 on the loop's first turn, but indices start at 1", name.ID)
		default:
			continue
		}
		d.Raises = "Octave:invalid-index"
	}
	return args
}

func (s *sizer) mismatch(e syntax.Expr, format string, args ...any) fact {
	s.report(e.Range(), analysis.Error, "size-mismatch", format, args...).Raises = "Octave:nonconformant-args"
	return fact{}
}

// of checks an expression, and says what is sure of its value.
func (s *sizer) of(expression syntax.Expr) fact {
	switch e := expression.(type) {
	case *syntax.Number:
		return fact{Size: scalar, isNumber: !e.Imaginary, number: e.Value}
	case *syntax.String:
		return fact{Size: Size{true, min(len(e.Value), 1), len(e.Value)}, isText: true}
	case *syntax.Assign:
		s.assign(e)
	case *syntax.Paren:
		return s.of(e.X)
	case *syntax.Name:
		f := s.facts[s.Variable(e)]
		if f.Known {
			s.Sizes[e.Span] = f.Size
		} else if callee, _ := s.Callee(e); callee == "pi" && s.Functions[callee] == nil {
			return fact{Size: scalar}
		}
		return f
	case *syntax.Unary:
		f := s.of(e.X)
		if e.Op == "-" && f.isNumber {
			return numberFact(-f.number)
		} else if e.Op == "'" || e.Op == ".'" {
			return fact{Size: Size{f.Known, f.Columns, f.Rows}, isText: f.isText}
		}
		return fact{Size: f.Size}
	case *syntax.Binary:
		x := s.of(e.X)
		if e.Op == "&&" || e.Op == "||" {
			s.forget([]syntax.Stmt{e.Y})
			return fact{Size: scalar} // the left may be there to guard the right
		}
		return s.binary(e, x, s.of(e.Y))
	case *syntax.Sequence:
		return s.sequence(e)
	case *syntax.Matrix:
		return s.matrix(e)
	case *syntax.Index:
		return s.index(e)
	}
	return fact{}
}

func (s *sizer) binary(e *syntax.Binary, x, y fact) fact {
	fits := func(a, b int) bool { return a == b || a == 1 || b == 1 }
	spread := func(a, b int) int {
		if a == 1 {
			return b
		}
		return a
	}
	switch {
	case !x.Known || !y.Known:
		return fact{}
	case x.isNumber && y.isNumber && e.Op == "+":
		return numberFact(x.number + y.number)
	case x.isNumber && y.isNumber && e.Op == "-":
		return numberFact(x.number - y.number)
	case e.Op == "^" && (x.Rows != x.Columns || y.Rows != y.Columns || !x.isScalar() && !y.isScalar()):
		return s.mismatch(e, "^ needs a square matrix and a scalar, but has %s and %s. For each element's power use .^", x, y)
	case e.Op == "*" && !x.isScalar() && !y.isScalar():
		if x.Columns == y.Rows {
			return sized(x.Rows, y.Columns)
		} else if x.Size == y.Size {
			return s.mismatch(e, "a %s matrix cannot be multiplied by a %s one. To multiply element by element use .*", x, y)
		}
		return s.mismatch(e, "a %s matrix cannot be multiplied by a %s one: the first needs as many columns as the second has rows", x, y)
	case e.Op == "/" && !y.isScalar():
		if x.Columns == y.Columns {
			return sized(x.Rows, y.Rows)
		}
		return s.mismatch(e, "a %s matrix cannot be divided by a %s one. To divide element by element use ./", x, y)
	case e.Op == `\` && !x.isScalar():
		if x.Rows == y.Rows {
			return sized(x.Columns, y.Columns)
		}
	case fits(x.Rows, y.Rows) && fits(x.Columns, y.Columns):
		return sized(spread(x.Rows, y.Rows), spread(x.Columns, y.Columns))
	case x.isText && y.isText:
		return s.mismatch(e, "%s compares strings letter by letter, and these are %s and %s. Use strcmp", e.Op, x, y)
	}
	return s.mismatch(e, "the sizes %s and %s do not conform for %s", x, y, e.Op)
}

func (f fact) count() (int, bool) {
	return int(f.number), f.isNumber && f.number == math.Floor(f.number) && math.Abs(f.number) < 1<<30
}

func (s *sizer) sequence(e *syntax.Sequence) fact {
	by := numberFact(1)
	if e.Step != nil {
		by = s.of(e.Step)
	}
	start, hasStart := s.of(e.Start).count()
	stop, hasStop := s.of(e.Stop).count()
	if step, hasStep := by.count(); hasStart && hasStop && hasStep && step != 0 {
		return sized(1, max(0, int(math.Floor(float64(stop-start)/float64(step)))+1))
	}
	return fact{}
}

func (s *sizer) matrix(e *syntax.Matrix) fact {
	whole := sized(0, 0)
	for r, items := range e.Rows {
		var row fact
		for i, item := range items {
			f := s.of(item)
			switch {
			case e.IsCell || f.Rows*f.Columns == 0 || i > 0 && !row.Known:
				row = fact{}
			case i > 0 && f.Rows != row.Rows:
				row = s.mismatch(item, "a %s matrix cannot be put beside a %s one: their numbers of rows differ", f, row)
			default:
				row = fact{Size: Size{true, f.Rows, row.Columns + f.Columns}, isText: row.isText || f.isText}
			}
		}
		switch {
		case !row.Known || !whole.Known || r > 0 && (row.isText || whole.isText):
			whole = fact{}
		case r > 0 && row.Columns != whole.Columns:
			whole = s.mismatch(items[0], "this row has %s, but the rows above have %d", counted(row.Columns, "column"), whole.Columns)
		default:
			whole = fact{Size: Size{true, whole.Rows + row.Rows, row.Columns}, isText: row.isText}
		}
	}
	if e.IsCell || whole.Rows*whole.Columns > 1<<30 {
		return fact{}
	}
	return whole
}

func (s *sizer) index(e *syntax.Index) fact {
	base := s.of(e.X)
	args := s.subscripts(e, base.Known)
	if callee, _ := s.Callee(e); callee != "" && s.Functions[callee] == nil {
		return builtinFact(callee, args)
	} else if !base.Known || e.Kind != '(' || len(args) == 0 || len(args) > 2 {
		return fact{}
	}
	extents := []int{base.Rows, base.Columns}
	if len(args) == 1 {
		extents = []int{base.Rows * base.Columns, 1}
	}
	for i, arg := range args {
		if _, all := e.Args[i].(*syntax.Colon); !all && !arg.isNumber {
			return fact{} // even a scalar may be a false mask
		} else if at, _ := arg.count(); at > extents[i] {
			s.report(e.Args[i].Range(), analysis.Error, "invalid-index", "the index %d is beyond the end of a %s matrix", at, base).Raises = "Octave:index-out-of-bounds"
			return fact{}
		} else if !all {
			extents[i] = 1
		}
	}
	return sized(extents[0], extents[1])
}

func builtinFact(name string, args []fact) fact {
	if len(args) == 0 {
		return fact{}
	}
	first, hasFirst := args[0].count()
	last, hasLast := args[len(args)-1].count()
	switch name {
	case "zeros", "ones", "eye", "rand", "randn", "magic", "true", "false":
		if len(args) <= 2 && hasFirst && hasLast {
			return sized(max(first, 0), max(last, 0))
		}
	case "linspace":
		if len(args) == 3 && hasLast && last > 0 {
			return sized(1, last)
		}
	case "abs", "sqrt", "exp", "log", "log10", "sin", "cos", "tan", "floor", "ceil", "round", "fix", "cumsum", "sort", "fliplr", "flipud", "inv", "double":
		return fact{Size: args[0].Size}
	case "numel", "length", "det", "norm", "trace", "isempty":
		return fact{Size: scalar}
	}
	return fact{}
}
