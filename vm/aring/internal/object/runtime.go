package object

import (
	"fmt"
	"slices"

	"notional/analysis/aring/check"
	"notional/vm"
)

// MaxDepth is how many calls can be under way at once, and how deeply a value that is printed or compared can be nested.
const MaxDepth = 100_000

// Runtime is Å's vm.Runtime.
type Runtime struct {
	Machine *vm.Machine
	Program *check.Program
	Globals *vm.Namespace
	shapes  *shapeCache
	// lastCaught lets a value that no catch wants go on with its trail.
	lastCaught *Thrown
}

type shapeCache struct{ byClass map[*check.Class]*vm.Shape }

func (*shapeCache) Frozen() bool { return true }

// Install makes a machine run Å.
func Install(m *vm.Machine, program *check.Program) *Runtime {
	r := &Runtime{Machine: m, Program: program, Globals: m.NewNamespace(nil), shapes: &shapeCache{map[*check.Class]*vm.Shape{}}}
	m.Runtime, m.MaxDepth = r, MaxDepth
	return r
}

func runtimeOf(m *vm.Machine) *Runtime { return m.Runtime.(*Runtime) }

// Thrown is a value on its way to a catch.
type Thrown struct {
	Value vm.Value
	// Trail has the frames that it has left, innermost first. Omitted counts those that it has no room for.
	Trail   []Call
	Omitted int
}

// Call is a function, and the line that it had reached.
type Call struct {
	Code *vm.Code
	Line int32
}

func (t *Thrown) Error() string { return "uncaught " + TypeName(t.Value) }

func (r *Runtime) newObject(class *check.Class) *vm.Record {
	shape := r.shapes.byClass[class]
	if shape == nil {
		shape = &vm.Shape{Class: class.Type}
		for _, field := range class.Fields {
			shape.Names = append(shape.Names, field.Key)
		}
		r.shapes.byClass[class] = shape
	}
	record := r.Machine.NewRecord(shape, 0)
	for i, field := range class.Fields {
		record.Fields[i] = Zero(r.Machine, field.Type)
	}
	return record
}

func fault(m *vm.Machine, class, format string, args ...any) error {
	r := runtimeOf(m)
	record := r.newObject(r.Program.Builtin(class))
	record.Fields[0] = NewString(fmt.Sprintf(format, args...))
	return &Thrown{Value: vm.Ref(record)}
}

// IsFault reports whether a value is one of the language's own faults, whose one field is the message.
func IsFault(v vm.Value) bool {
	class := ClassOf(v)
	return class != nil && class.IsBuiltin() && class.Name != check.FileStream
}

// unusable is the error for an operand that is not what its type promised: null, as the checker rules out all else.
func unusable(m *vm.Machine, v vm.Value, lacks string) error {
	if v.IsNone() {
		return fault(m, check.NullPointerException, "null %s", lacks)
	}
	return m.Abort("type fault: a value of type %s %s", TypeName(v), lacks)
}

// Call is reached only for a function that is null.
func (r *Runtime) Call(callee, _ vm.Value, _ []vm.Value, _ []string) (vm.Value, error) {
	return vm.Value{}, unusable(r.Machine, callee, "cannot be called")
}

// BindArguments is not reached by a checked program.
func (r *Runtime) BindArguments(function *vm.Closure, _ []vm.Value, _ vm.Value, _ []vm.Value, _ []string) error {
	return unusable(r.Machine, vm.Ref(function), "cannot take these arguments")
}

func (r *Runtime) fieldAt(record *vm.Record, site *vm.Site) int {
	index := slices.Index(record.Shape.Names, site.Name)
	if index >= 0 {
		r.Machine.RememberField(site, record.Shape, nil, index)
	}
	return index
}

// Retrieve reads a field, or finds a virtual method.
func (r *Runtime) Retrieve(object vm.Value, site *vm.Site) (attribute, self vm.Value, err error) {
	if record, ok := object.Object().(*vm.Record); ok {
		if method := ClassOf(object).Virtuals[site.Name]; method != nil {
			attribute = r.Globals.Get(method.Key)
			r.Machine.RememberMethod(site, object, attribute)
			return attribute, object, nil
		} else if index := r.fieldAt(record, site); index >= 0 {
			return record.Fields[index], self, nil
		}
	}
	return attribute, self, unusable(r.Machine, object, "has no member '"+site.Name+"'")
}

// LookUp is reached when a function reads a variable whose declaration has not run.
func (r *Runtime) LookUp(_ *vm.Frame, operand *vm.Operand) (vm.Value, error) {
	return vm.Value{}, fault(r.Machine, check.UninitializedVariable, "'%s' is used before its declaration has run", operand.Name)
}

// Bind is not reached: no name of Å is dynamic.
func (r *Runtime) Bind(_ *vm.Frame, operand *vm.Operand, _ vm.Value) error {
	return r.Machine.Abort("'%s' has no place", operand.Name)
}

// Raise throws a value.
func (r *Runtime) Raise(exception vm.Value) error {
	switch {
	case r.Machine.Top.Clause().Reraise && r.lastCaught != nil && r.lastCaught.Value == exception:
		return r.lastCaught
	case exception.IsNone():
		return unusable(r.Machine, exception, "cannot be thrown")
	}
	return &Thrown{Value: exception}
}

// Raised adds a frame to the trail.
func (r *Runtime) Raised(err error, f *vm.Frame) {
	const longestTrail = 20
	switch thrown, ok := err.(*Thrown); {
	case !ok || f.Code.Library:
	case len(thrown.Trail) < longestTrail:
		thrown.Trail = append(thrown.Trail, Call{f.Code, f.Clause().Line})
	default:
		thrown.Omitted++
	}
}

// Caught is the value that was thrown.
func (r *Runtime) Caught(err error) vm.Value {
	if r.lastCaught, _ = err.(*Thrown); r.lastCaught == nil {
		return Void()
	}
	return r.lastCaught.Value
}

// TooDeep is a StackOverflow.
func (r *Runtime) TooDeep() error {
	return fault(r.Machine, check.StackOverflow, "calls or values are nested too deeply")
}

// Interrupted ends the run.
func (*Runtime) Interrupted() error {
	return &vm.Abort{Reason: "interrupted"}
}

// OutOfMemory is an OutOfMemory.
func (r *Runtime) OutOfMemory() error {
	return fault(r.Machine, check.OutOfMemory, "the program needs more than the limit of %d MiB (--max-memory)", r.Machine.MaxMemory>>20)
}
