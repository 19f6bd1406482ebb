package interp

import (
	"slices"

	"notional/analysis/matlab/catalog"
	"notional/analysis/matlab/syntax"
	"notional/vm"
	"notional/vm/matlab/internal/array"
)

// Function is a function handle. One with only a Name is looked up when it is called.
type Function struct {
	Name    string
	Closure *vm.Closure
	Native  Native
	// IsBuiltin keeps the program's own functions from standing in for it.
	IsBuiltin bool
	// Entry limits the number of arguments of a builtin.
	Entry *catalog.Entry
	// Bound is a first argument that is always passed, unless it is ⊥.
	Bound vm.Value
}

// Native is a builtin written in Go. It gives one value, a *vm.Tuple of several, or vm.None.
type Native func(c *Call) vm.Value

// Call is one call of a Native, which must not keep Args.
type Call struct {
	*Interp
	Name   string
	Args   []vm.Value
	Wanted int // nargout
}

// ClassName is "function_handle".
func (*Function) ClassName() string { return "function_handle" }

// Show gives the text of an anonymous function, and otherwise @name.
func (f *Function) Show() (text string, below bool) {
	if f.Name == "" {
		return syntax.Unparse(InfoOf(f.Closure.Code).Lambda), true
	}
	return "@" + f.Name, false
}

// Info is what the runtime knows of a vm.Code, as its Extra.
type Info struct {
	// Variables are all the names of the workspace.
	Variables []vm.Operand
	// Siblings are the functions of the same file.
	Siblings map[string]*Function
	// IsFunction is set if Nargin and Nargout are slots.
	IsFunction          bool
	Nargin, Nargout     int32
	Varargin, Varargout bool
	Results             []vm.Operand
	// Changed has the slots of the parameters that the function assigns parts of.
	Changed []int32
	// An anonymous function has its Lambda, and the slots of the values that it captured.
	Lambda   *syntax.Lambda
	Captures []int32
}

// InfoOf is the Info of some code.
func InfoOf(code *vm.Code) *Info { return code.Extra.(*Info) }

// Captures is the Extra of an anonymous function's closure. An unbound value is vm.None.
type Captures struct{ Values []vm.Value }

// Passed is the Wanted of a call that wants as many results as its own function's caller does.
const Passed = -1

// Site is the Origin of a Call clause, and what a subscript's magic function knows.
type Site struct {
	syntax.Node
	Name   string // to blame for a bad subscript
	Wanted int
	// List is set where a comma-separated list may stand.
	List bool
}

func (s *Site) wanted(f *vm.Frame) int {
	if s.Wanted == Passed {
		return int(f.Slots[InfoOf(f.Code).Nargout].Float())
	}
	return s.Wanted
}

// Spread replaces each comma-separated list by its values.
func Spread(values []vm.Value) []vm.Value {
	isList := func(v vm.Value) bool {
		_, is := v.Object().(*vm.Tuple)
		return is || v.IsNone()
	}
	if !slices.ContainsFunc(values, isList) {
		return values
	}
	var spread []vm.Value
	for _, v := range values {
		if list, ok := v.Object().(*vm.Tuple); ok {
			spread = append(spread, list.Items...)
		} else if !v.IsNone() {
			spread = append(spread, v)
		}
	}
	return spread
}

// List makes a comma-separated list, which keeps values.
func List(values ...vm.Value) vm.Value {
	if len(values) == 1 {
		return values[0]
	}
	return vm.Ref(&vm.Tuple{Items: values})
}

func single(v vm.Value) vm.Value {
	if list, ok := v.Object().(*vm.Tuple); ok && len(list.Items) > 0 {
		return list.Items[0]
	} else if ok {
		panic(array.Errorf("indexing produces no results"))
	} else if v.IsNone() {
		panic(array.Errorf("value on the right hand side not defined"))
	}
	return v
}

// Call is f(…): a call of a function, or else indexing.
func (t *Interp) Call(callee, _ vm.Value, args []vm.Value, _ []string) (vm.Value, error) {
	if a, ok := callee.Object().(*array.Array); ok && a.Class == array.Double && a.Im == nil {
		if at, ok := a.Offset(args); ok {
			return vm.Float(a.Re[at]), nil
		}
	}
	return t.call(callee, Spread(args))
}

func (t *Interp) call(callee vm.Value, args []vm.Value) (_ vm.Value, err error) {
	defer t.Recover(&err)
	site := t.Top.Clause().Origin.(*Site)
	f, isFunction := callee.Object().(*Function)
	if !isFunction {
		return t.index(callee, array.Subscripts{Name: site.Name, Args: args}), nil
	}
	wanted := site.wanted(t.Top)
	if f = t.ready(f, len(args)); f.Closure != nil {
		return t.TailCall(f.Closure, vm.Value{}, withWanted(args, wanted), wantedKeyword[:])
	}
	result := t.native(f, wanted, args)
	if wanted == 1 {
		result = single(result)
	}
	return result, nil
}

var wantedKeyword = [...]string{"nargout"}

func withWanted(args []vm.Value, wanted int) []vm.Value {
	return append(slices.Clip(args), array.Int(wanted))
}

// Resolve gives a function that can be called, or nil if its name means nothing.
func (t *Interp) Resolve(f *Function) *Function {
	switch {
	case f.Closure != nil || f.Native != nil:
		return f
	case f.IsBuiltin:
		return t.Builtin(f.Name)
	}
	return t.Find(f.Name)
}

func (t *Interp) ready(handle *Function, count int) *Function {
	f := t.Resolve(handle)
	switch {
	case f == nil && catalog.IsOutside(handle.Name):
		panic(array.Unsupported("the function " + handle.Name))
	case f == nil:
		panic(t.Undefined(handle.Name, t.Top.Clause().Span.Start))
	case f.Entry != nil && !f.Entry.Takes(count+int(array.Flag(f.Bound.IsBound()))):
		panic(InvalidCall(f.Name))
	}
	return f
}

// InvalidCall is the error for arguments that a function does not take.
func InvalidCall(name string) *array.Error {
	return array.Errorf("Invalid call to %s", name).Identified("Octave:invalid-fun-call")
}

// Apply calls a function from inside a builtin.
func (t *Interp) Apply(f *Function, wanted int, args ...vm.Value) vm.Value {
	if f = t.ready(f, len(args)); f.Closure == nil {
		t.nested++
		defer func() { t.nested-- }()
		if t.nested > maxRecursion {
			array.Check(t.TooDeep())
		}
		array.Check(t.Poll())
		return t.native(f, wanted, args)
	}
	result, err := t.Reenter(f.Closure, vm.Value{}, withWanted(args, wanted), wantedKeyword[:])
	array.Check(err)
	return result
}

func (t *Interp) native(f *Function, wanted int, args []vm.Value) vm.Value {
	if f.Bound.IsBound() {
		args = append([]vm.Value{f.Bound}, args...)
	}
	result := f.Native(&Call{t, f.Name, args, wanted})
	if list, ok := result.Object().(*vm.Tuple); ok && wanted <= 1 {
		result = list.Items[0]
	}
	for _, arg := range args {
		if arg.Object() != nil && mayHold(result, arg) {
			array.Share(arg)
		}
	}
	return result
}

// mayHold reports whether a builtin's result may keep an argument, or a part of it. Builtins never share numbers.
func mayHold(result, arg vm.Value) bool {
	switch object := result.Object().(type) {
	case nil:
		return false
	case *vm.Tuple:
		return slices.ContainsFunc(object.Items, func(item vm.Value) bool { return mayHold(item, arg) })
	case *array.Array:
		given, ok := arg.Object().(*array.Array)
		return !object.IsNumbers() || ok && len(object.Re) > 0 && len(given.Re) > 0 && &object.Re[0] == &given.Re[0]
	}
	return true
}

// BindArguments fills a new workspace. The last argument of every call is its nargout.
func (*Interp) BindArguments(function *vm.Closure, slots []vm.Value, _ vm.Value, args []vm.Value, _ []string) error {
	code, info := function.Code, InfoOf(function.Code)
	args, wanted := args[:len(args)-1], args[len(args)-1]
	named := len(code.Parameters) - int(array.Flag(info.Varargin))
	tooMany := func(what string) error {
		return array.Errorf("%s: function called with too many %s", code.Name, what).Identified("Octave:invalid-fun-call")
	}
	switch {
	case len(args) > named && !info.Varargin:
		return tooMany("inputs")
	case int(wanted.Float()) > len(info.Results) && !info.Varargout && info.Lambda == nil:
		return tooMany("outputs")
	}
	copy(slots[:named], args)
	if info.Varargin {
		rest := array.Cells(args[min(named, len(args)):]...)
		if slots[named] = vm.Ref(rest); rest.Len() == 0 {
			rest.Dims = []int{0, 0}
		}
	}
	for _, slot := range info.Changed {
		array.Share(slots[slot])
	}
	for i, slot := range info.Captures {
		if value := function.Extra.(*Captures).Values[i]; !value.IsNone() {
			slots[slot] = value
		}
	}
	slots[info.Nargin], slots[info.Nargout] = array.Int(len(args)), wanted
	return nil
}

// results is what the running function returns: as many of its outputs as its caller wants.
func (t *Interp) results(outputs []vm.Value) vm.Value {
	info := InfoOf(t.Top.Code)
	wanted := int(t.Top.Slots[info.Nargout].Float())
	if last := len(outputs) - 1; info.Varargout && !outputs[last].IsNone() {
		if !array.Is(outputs[last], array.Cell) {
			panic(array.Errorf("varargout must be a cell array object"))
		}
		outputs = slices.Concat(outputs[:last], array.Of(outputs[last]).Planes[0])
	}
	switch {
	case wanted > 1:
		return List(slices.Clone(outputs[:min(wanted, len(outputs))])...)
	case len(outputs) > 0 && !outputs[0].IsNone():
		return outputs[0]
	case wanted == 0:
		return vm.None
	}
	panic(t.Undefined(info.Results[0].Name, info.Results[0].Span.Start))
}
