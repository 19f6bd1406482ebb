// Package inspect shows MATLAB's values to the state view. Arrays are values,
// not objects: they have no identity, and so never appear to be aliased.
package inspect

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"notional/analysis/matlab/catalog"
	"notional/analysis/matlab/syntax"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/matlab/internal/array"
	"notional/vm/matlab/internal/interp"
	"notional/vm/matlab/internal/lower"
	"notional/vm/view"
)

// Inspector is a view.Inspector, with most of its optional interfaces.
type Inspector struct{ t *interp.Interp }

// New inspects a run.
func New(t *interp.Interp) Inspector { return Inspector{t} }

func isString(a *array.Array) bool {
	return a.Class == array.Char && len(a.Dims) == 2 && a.Dims[0] <= 1
}

func isRecord(a *array.Array) bool { return a.Class == array.Struct && a.Len() == 1 }

// Describe makes a grid of any array but a string, a scalar or a single struct.
func (Inspector) Describe(v vm.Value) view.Facts {
	switch object := v.Object().(type) {
	case *interp.Map:
		return view.Facts{Type: object.ClassName(), Kind: view.Mapping, Indexed: len(object.Entries)}
	case *interp.Function:
		return view.Facts{Type: object.ClassName(), Kind: view.Record, Named: len(captured(object))}
	case *vm.Tuple:
		return view.Facts{Type: "list", Kind: view.Opaque}
	}
	switch a := array.Of(v); {
	case a == nil:
		return view.Facts{Kind: view.Opaque}
	case isRecord(a):
		return view.Facts{Type: "struct", Kind: view.Record, Named: len(a.Fields)}
	case isString(a) || a.Len() == 0 || a.Len() == 1 && a.IsNumbers():
		return view.Facts{Type: a.Class.String(), Kind: view.Scalar}
	default:
		return view.Facts{Type: a.Class.String(), Kind: view.Grid, Indexed: a.Len(), Rows: a.Dims[0], Columns: a.Len() / a.Dims[0]}
	}
}

func captured(f *interp.Function) (children []view.Child) {
	if f.Name != "" {
		return nil
	}
	code := f.Closure.Code
	for i, value := range f.Closure.Extra.(*interp.Captures).Values {
		if !value.IsNone() {
			children = append(children, view.Child{Name: code.Scope.Variables[len(code.Parameters)+i].Name, Value: value})
		}
	}
	return children
}

// Children names the elements of a grid by their subscripts.
func (Inspector) Children(v vm.Value, from int) iter.Seq[view.Child] {
	count, child := 0, func(int) view.Child { return view.Child{} }
	switch object := v.Object().(type) {
	case *interp.Function:
		children := captured(object)
		count, child = len(children), func(i int) view.Child { return children[i] }
	case *interp.Map:
		keys := object.Keys()
		count, child = len(keys), func(i int) view.Child {
			return view.Child{Index: i, Key: object.Value(keys[i]), Value: object.Entries[keys[i]]}
		}
	case *array.Array:
		if count, child = (Inspector{}).Describe(v).Indexed, func(i int) view.Child { return element(object, i) }; isRecord(object) {
			count, child = len(object.Fields), func(i int) view.Child {
				return view.Child{Name: object.Fields[i], Attribute: true, Value: object.Planes[i][0]}
			}
		}
	}
	return func(yield func(view.Child) bool) {
		for i := from; i < count && yield(child(i)); i++ {
		}
	}
}

// element counts row by row.
func element(a *array.Array, i int) view.Child {
	columns := a.Len() / a.Dims[0]
	row, column := i/columns, i%columns
	at, place := row+column*a.Dims[0], fmt.Sprintf("%d,%d", row+1, column+1)
	if a.IsVector() {
		place = strconv.Itoa(at + 1)
	}
	switch a.Class {
	case array.Cell:
		return view.Child{Name: "{" + place + "}", Index: i, Value: a.Planes[0][at]}
	case array.Struct: // Element would mark the fields as shared, which is a change
		record := &array.Array{Class: array.Struct, Dims: []int{1, 1}, Fields: a.Fields}
		for _, plane := range a.Planes {
			record.Planes = append(record.Planes, plane[at:at+1])
		}
		return view.Child{Name: "(" + place + ")", Index: i, Value: vm.Ref(record)}
	}
	return view.Child{Name: "(" + place + ")", Index: i, Value: a.Element(at)}
}

// Summary writes a value much as a literal would.
func (in Inspector) Summary(v vm.Value, width int, _ view.Trial) string {
	switch object := v.Object().(type) {
	case *interp.Function:
		text, _ := object.Show()
		return view.Clip(text, width)
	case *interp.Map:
		return fmt.Sprintf("Map of %d", len(object.Entries))
	case *vm.Tuple:
		return in.Summary(vm.Ref(&array.Array{Class: array.Cell, Dims: []int{1, len(object.Items)}, Planes: [][]vm.Value{object.Items}}), width, nil)
	case *interp.Loop:
		return "loop"
	case error:
		return view.Clip("error: "+object.Error(), width)
	}
	a := array.Of(v)
	switch {
	case a == nil:
		return "nothing"
	case isString(a):
		return quote((&array.Array{Re: a.Re[:min(len(a.Re), max(width, 0)+1)]}).String(), width)
	case a.Len() == 0 && a.Class == array.Cell:
		return "{}(" + array.Size(a.Dims) + ")"
	case a.IsNull() && a.IsNumbers():
		return "[]"
	case a.Len() == 0:
		return "[](" + array.Size(a.Dims) + ")"
	case a.Len() == 1 && a.Class == array.Logical:
		return strconv.FormatBool(a.Re[0] != 0)
	case a.Len() == 1 && a.IsNumbers():
		return in.number(a)
	case len(a.Dims) > 2:
		return array.Size(a.Dims) + " " + a.Class.String()
	}
	return in.parts(a, width)
}

func quote(text string, width int) string {
	if strings.ContainsFunc(text, func(r rune) bool { return !strconv.IsPrint(r) || r == '\ufffd' }) {
		return view.Clip(strconv.Quote(text), width)
	}
	return view.Clip("'"+strings.ReplaceAll(text, "'", "''")+"'", width)
}

func (Inspector) number(a *array.Array) string {
	bits := 64
	if a.Class == array.Single {
		bits = 32
	}
	text := func(x float64) string {
		if x == float64(int64(x)) && max(x, -x) < 1e15 {
			return strconv.FormatInt(int64(x), 10)
		}
		return strings.TrimPrefix(strconv.FormatFloat(x, 'g', -1, bits), "+")
	}
	if a.Im == nil {
		return text(a.Re[0])
	}
	return strings.Replace(text(a.Re[0])+"+"+text(a.Im[0])+"i", "+-", "-", 1)
}

func (in Inspector) parts(a *array.Array, width int) string {
	text, closer := "[", "]"
	if isRecord(a) {
		text, closer = "struct(", ")"
	} else if a.Class == array.Cell {
		text, closer = "{", "}"
	}
	separator := ""
	for child := range in.Children(vm.Ref(a), 0) {
		if child.Index > 0 && child.Index%a.Dims[1] == 0 {
			separator = "; "
		}
		if text += separator; len(text) >= width {
			text += "…"
			break
		}
		if separator = ", "; child.Attribute {
			text += child.Name + ": "
		} else if a.IsNumbers() {
			separator = " "
		}
		text += in.Summary(child.Value, width-len(text), nil)
	}
	return text + closer
}

// Bindings leaves out what is no variable of the program's yet: ans, and names that may be functions.
func (Inspector) Bindings(_ *view.Environment, slots []view.Binding) []view.Binding {
	return slices.DeleteFunc(slots, func(b view.Binding) bool {
		return b.Name == "~" || !b.Value.IsBound() && (b.Name == "ans" || catalog.Lookup(b.Name) != nil)
	})
}

// Compile readies text for the workspace of a frame.
func (in Inspector) Compile(text string, f *vm.Frame, mode view.Mode) (view.Fragment, error) {
	file := syntax.Parse(source.New("<console>", text))
	if len(file.Errors) > 0 {
		return view.Fragment{}, errors.New("parse error: " + file.Errors[0].Message)
	} else if !file.IsExpression() && mode != view.Statements {
		return view.Fragment{}, errors.New("parse error: expected an expression")
	}
	options := lower.Options{Within: f, Gives: file.IsExpression(), Truth: mode == view.Condition, Wanted: 1}
	if mode == view.Statements {
		options.Wanted = 0
		syntax.InspectAll(file.Body, func(node syntax.Node) bool {
			if assign, ok := node.(*syntax.Assign); ok {
				assign.Show = false // the debugger shows variables itself
			}
			return true
		})
	}
	code := lower.File(in.t, file, options).Main
	return view.Fragment{Code: code, Run: func(f *vm.Frame) (vm.Value, error) {
		result, err := lower.Enter(in.t, code, f)
		if result.IsNone() {
			result = vm.Value{}
		}
		return array.Share(result), err // the debugger may give it to a variable
	}}, nil
}

// Assignment is the statement that gives target a value.
func (Inspector) Assignment(target, expression string) string {
	return target + " = " + expression + ";"
}

// Path is the expression for a child. What a function handle has captured has none.
func (in Inspector) Path(parent string, child view.Child) string {
	const longestKey = 200
	switch {
	case child.Attribute && syntax.IsName(child.Name):
		return parent + "." + child.Name
	case child.Attribute:
		return parent + ".(" + quote(child.Name, longestKey) + ")"
	case child.Key.IsBound():
		return parent + "(" + in.Summary(child.Key, longestKey, nil) + ")"
	case syntax.IsName(child.Name):
		return ""
	}
	return parent + child.Name
}

// Harmless is true of operators and indexing, so that most conditions of breakpoints need no checkpoint.
func (Inspector) Harmless(clause *vm.Clause, operands []vm.Value) bool {
	if clause.Directive == vm.Call {
		f, isFunction := operands[0].Object().(*interp.Function)
		return !isFunction || f.Closure != nil
	}
	return clause.Magic != nil && !slices.Contains([]string{"store", "delete", "display", "next", "exception"}, clause.Magic.Name)
}

// Members are a struct's fields, or for ⊥ the builtins and keywords.
func (Inspector) Members(v vm.Value) (names []string) {
	if array.Is(v, array.Struct) {
		return array.Of(v).Fields
	} else if v.IsBound() {
		return nil
	}
	for _, entry := range catalog.All() {
		names = append(names, entry.Name)
	}
	return append(names, syntax.Keywords()...)
}

// Explain describes an error by its identifier.
func (Inspector) Explain(err error, _ view.Trial) view.Failure {
	failure := view.Failure{Type: "error", Message: err.Error(), Report: interp.Report(err)}
	if e, ok := err.(*array.Error); ok && e.Identifier != "" {
		failure.Type = e.Identifier
	} else if exit, ok := err.(*interp.Exit); ok {
		failure.Exit = !exit.Interrupted
	}
	return failure
}
