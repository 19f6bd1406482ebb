package interp

import (
	"fmt"
	"slices"
	"strings"

	"notional/vm"
	"notional/vm/matlab/internal/array"
)

// The functions in this file make magic functions. What their closures hold never changes.

func magic(name, format string, apply func(t *Interp, a, b, c vm.Value) vm.Value) *vm.Magic {
	return &vm.Magic{Name: name, Format: format, Apply: func(m *vm.Machine, a, b, c vm.Value) (_ vm.Value, err error) {
		t := Of(m)
		defer t.Recover(&err)
		return apply(t, a, b, c), nil
	}}
}

func variadic(name, format string, apply func(t *Interp, args []vm.Value) vm.Value) *vm.Magic {
	return &vm.Magic{Name: name, Format: format, ApplyAll: func(m *vm.Machine, args []vm.Value) (_ vm.Value, err error) {
		t := Of(m)
		defer t.Recover(&err)
		return apply(t, args), nil
	}}
}

// Binary is an operator. It names a primitive where that has MATLAB's meaning on floats.
func Binary(symbol string) *vm.Magic {
	operate := array.Operator(symbol)
	op := magic(symbol, "{0} "+symbol+" {1}", func(t *Interp, a, b, _ vm.Value) vm.Value { return operate(t.Machine, a, b) })
	op.Primitive = map[string]vm.Primitive{
		"+": vm.Add, "-": vm.Subtract, "*": vm.Multiply, ".*": vm.Multiply, "/": vm.Divide, "./": vm.Divide,
		"<": vm.Less, "<=": vm.LessOrEqual, ">": vm.Greater, ">=": vm.GreaterOrEqual, "==": vm.Equal, "!=": vm.NotEqual,
	}[symbol]
	return op
}

// Unary is a prefix operator or a transposition.
func Unary(symbol string) *vm.Magic {
	op := magic(symbol, symbol+"{0}", func(_ *Interp, a, _, _ vm.Value) vm.Value { return array.Unary(symbol, a) })
	if symbol == "!" {
		op.Primitive = vm.Not
	} else if strings.HasSuffix(symbol, "'") {
		op.Format = "{0}" + symbol
	}
	return op
}

// Truth tests a condition.
func Truth() *vm.Magic {
	test := magic("truth", "", func(_ *Interp, a, _, _ vm.Value) vm.Value { return vm.Bool(array.Truth(a)) })
	test.Primitive = vm.Truth
	return test
}

// Decides tests whether the left operand of | or & in a condition is a scalar with some truth, which settles it.
func Decides(truth bool) *vm.Magic {
	return magic("decides", "", func(_ *Interp, a, _, _ vm.Value) vm.Value {
		return vm.Bool(array.Count(array.DimsOf(a)) == 1 && array.Truth(a) == truth)
	})
}

// Copy is assignment. The copy itself is put off until one of the holders changes the value.
func Copy() *vm.Magic {
	return &vm.Magic{Name: "copy", Apply: func(_ *vm.Machine, a, _, _ vm.Value) (vm.Value, error) { return array.Share(a), nil }}
}

// Display shows a value, or each of a list, under a name.
func Display(name string) *vm.Magic {
	return magic("display", "", func(t *Interp, a, _, _ vm.Value) vm.Value {
		for _, v := range Spread([]vm.Value{a}) {
			t.Style.Named(t.Machine, t.Print, name, v)
		}
		return vm.None
	})
}

// Gives tests whether a call or a list has a value.
func Gives() *vm.Magic {
	return magic("gives", "", func(_ *Interp, a, _, _ vm.Value) vm.Value { return vm.Bool(len(Spread([]vm.Value{a})) > 0) })
}

// Last is the final value of a list.
func Last() *vm.Magic {
	return magic("last", "", func(_ *Interp, a, _, _ vm.Value) vm.Value {
		values := Spread([]vm.Value{a})
		return array.Share(values[len(values)-1])
	})
}

// Result is one of several results, counted from 0.
func Result(position int) *vm.Magic {
	return magic("result", fmt.Sprintf("result({0}, %d)", position+1), func(_ *Interp, a, _, _ vm.Value) vm.Value {
		values := []vm.Value{a}
		if list, ok := a.Object().(*vm.Tuple); ok {
			values = list.Items
		}
		if position >= len(values) || values[position].IsNone() {
			panic(array.Errorf("element number %d undefined in return list", position+1))
		}
		return array.Share(values[position])
	})
}

// Results picks what a function returns from its outputs.
func Results() *vm.Magic { return variadic("results", "", (*Interp).results) }

func steps(a, b, c vm.Value) array.Steps {
	if c.IsBound() {
		return array.NewSteps(a, b, c)
	}
	return array.NewSteps(a, vm.Float(1), b)
}

// Range is start:stop or start:step:stop.
func Range(operands int) *vm.Magic {
	return magic("range", "{0}:{1}:{2}"[:4*operands-1], func(t *Interp, a, b, c vm.Value) vm.Value {
		s := steps(a, b, c)
		return s.Fill(t.Machine)
	})
}

// Loop is the state of a for loop: over a range, or else over the columns of Values.
type Loop struct {
	steps  array.Steps
	values vm.Value
	next   int
}

// Count starts a loop over a range, which is never filled in.
func Count() *vm.Magic {
	return magic("count", "", func(_ *Interp, a, b, c vm.Value) vm.Value { return vm.Ref(&Loop{steps: steps(a, b, c)}) })
}

// Columns starts a loop over any other value.
func Columns() *vm.Magic {
	return magic("columns", "", func(_ *Interp, a, _, _ vm.Value) vm.Value {
		loop := &Loop{values: array.Share(a)}
		if dims := array.DimsOf(a); dims[0] > 0 {
			loop.steps.Count = array.Count(dims[1:])
		}
		return vm.Ref(loop)
	})
}

// Next is a loop's next column. A loop with none gives its variable the empty array before it ends.
func Next(variable vm.Operand) *vm.Magic {
	return &vm.Magic{Name: "next", Apply: func(m *vm.Machine, state, _, _ vm.Value) (vm.Value, error) {
		loop := state.Object().(*Loop)
		if loop.steps.Count == 0 && loop.values.IsBound() {
			*m.Top.Cell(&variable) = loop.values
		} else if loop.steps.Count == 0 {
			*m.Top.Cell(&variable) = vm.Ref(array.Row())
		}
		if loop.next >= loop.steps.Count {
			return vm.Value{}, vm.ErrExhausted
		}
		loop.next++
		return loop.column(loop.next - 1), nil
	}}
}

func (l *Loop) column(i int) vm.Value {
	a, isArray := l.values.Object().(*array.Array)
	switch {
	case isArray && a.Dims[0] == 1:
		return a.Element(i)
	case isArray:
		places := make([]int, a.Dims[0])
		for row := range places {
			places[row] = row + i*len(places)
		}
		return a.Gather(places, len(places), 1).Value()
	case l.values.IsBound():
		return l.values
	case l.steps.Class == array.Double:
		return vm.Float(l.steps.At(i))
	}
	return (&array.Array{Class: l.steps.Class, Dims: []int{1, 1}, Re: []float64{l.steps.At(i)}}).Value()
}

// Matches tests a switch's subject against a case.
func Matches() *vm.Magic {
	return magic("matches", "", func(_ *Interp, subject, label, _ vm.Value) vm.Value {
		labels, a := []vm.Value{label}, array.Of(subject)
		if array.Is(label, array.Cell) {
			labels = array.Of(label).Planes[0]
		}
		return vm.Bool(slices.ContainsFunc(labels, func(label vm.Value) bool {
			b := array.Of(label)
			return a.IsNumbers() && b.IsNumbers() && slices.Equal(a.Re, b.Re) && slices.Equal(a.Im, b.Im) && (a.Len() == 0 || slices.Equal(a.Dims, b.Dims))
		}))
	})
}

// Exception is the struct for what a catch clause bound.
func Exception() *vm.Magic {
	return magic("exception", "", func(t *Interp, caught, _, _ vm.Value) vm.Value {
		e, ok := caught.Object().(*array.Error)
		if !ok {
			array.Check(t.Raise(caught))
		}
		t.LastError = e
		return Describe(e)
	})
}

// IsMissing tests whether a variable was read as None, for want of a value.
func IsMissing() *vm.Magic {
	return magic("missing", "", func(_ *Interp, a, _, _ vm.Value) vm.Value { return vm.Bool(a.IsNone()) })
}

// Capture makes an anonymous function of a closure and the values that it mentions.
func Capture() *vm.Magic {
	return variadic("capture", "", func(_ *Interp, args []vm.Value) vm.Value {
		closure := args[0].Object().(*vm.Closure)
		closure.Extra = &Captures{array.Cells(args[1:]...).Planes[0]}
		return vm.Ref(&Function{Closure: closure})
	})
}

func placeholders(first, count int) string {
	fields := make([]string, count)
	for i := range fields {
		fields[i] = fmt.Sprintf("{%d}", first+i)
	}
	return strings.Join(fields, ", ")
}

// Literal is a matrix or cell literal with rows of some lengths.
func Literal(lengths []int, isCell bool) *vm.Magic {
	const mostSpelt = 64 // more would make a listing slow
	rows, total := make([]string, len(lengths)), 0
	for i, length := range lengths {
		rows[i], total = placeholders(total, length), total+length
	}
	if total > mostSpelt {
		rows = []string{"{*}"}
	}
	name, format := "matrix", "["+strings.Join(rows, "; ")+"]"
	if isCell {
		name, format = "cell", "{"+format[1:len(format)-1]+"}"
	}
	return variadic(name, format, func(t *Interp, args []vm.Value) vm.Value {
		rows := make([]vm.Value, len(lengths))
		for i, length := range lengths {
			if items := Spread(args[:length]); isCell {
				rows[i] = vm.Ref(array.Cells(items...))
			} else {
				rows[i] = array.Concat(t.Machine, 1, items, false)
			}
			args = args[length:]
		}
		if isCell && len(rows) == 0 {
			return vm.Ref(array.New(array.Cell, 0, 0))
		} else if len(rows) == 1 {
			return rows[0]
		}
		return array.Concat(t.Machine, 0, rows, true)
	})
}

// End is the value of end as one of some subscripts.
func End(position, count int) *vm.Magic {
	return magic("end", fmt.Sprintf("end({0}, %d, %d)", position+1, count), func(_ *Interp, a, _, _ vm.Value) vm.Value {
		return array.Int(array.End(a, position, count))
	})
}

func (s *Site) fit(v vm.Value) vm.Value {
	if s.List {
		return v
	}
	return single(v)
}

// Contents is c{…}.
func Contents(site *Site) *vm.Magic {
	return variadic("contents", "{0}{{*}}", func(t *Interp, args []vm.Value) vm.Value {
		return site.fit(t.contents(args[0], array.Subscripts{Name: site.Name, Args: Spread(args[1:])}))
	})
}

// Field is s.name, or s.(…) if name is empty.
func Field(site *Site, name string) *vm.Magic {
	if name == "" {
		return magic("field", "{0}.({1})", func(t *Interp, a, b, _ vm.Value) vm.Value {
			return site.fit(t.field(a, fieldName([]vm.Value{b})))
		})
	}
	return magic("field", "{0}."+name, func(t *Interp, a, _, _ vm.Value) vm.Value { return site.fit(t.field(a, name)) })
}

func pathFormat(steps []Step, first int) (format string) {
	for _, step := range steps {
		format += fmt.Sprintf(map[byte]string{'(': "(%s)", '{': "{%s}", '.': ".(%s)"}[step.Kind], placeholders(first, step.Count))
		first += step.Count
	}
	return format
}

// Peek is the part of a variable at a path, or [] if it has none yet.
func Peek(steps []Step) *vm.Magic {
	return variadic("peek", "peek({0}"+pathFormat(steps, 1)+")", func(t *Interp, args []vm.Value) vm.Value {
		return t.peek(args[0], path{steps: steps, args: args[1:]})
	})
}

// Delete takes a variable and the arguments of a path, and gives the variable without that part.
func Delete(name string, steps []Step) *vm.Magic {
	return variadic("delete", "{0} without "+pathFormat(steps, 1), func(t *Interp, args []vm.Value) vm.Value {
		return t.store(args[0], path{name, steps, args[1:]}, vm.Value{})
	})
}

// Store takes a variable, a value and the arguments of a path, and gives the variable with that part replaced.
func Store(name string, steps []Step) *vm.Magic {
	isPlain := len(steps) == 1 && steps[0].Kind == '('
	return variadic("store", "{0} with "+pathFormat(steps, 2)+" = {1}", func(t *Interp, args []vm.Value) vm.Value {
		if a, ok := args[0].Object().(*array.Array); ok && isPlain && a.SetPlain(args[2:], args[1]) {
			return args[0]
		}
		return t.store(args[0], path{name, steps, args[2:]}, array.Share(args[1]))
	})
}

// EndLoop passes on what a loop's handler caught, unless that is the end of its values.
func EndLoop() *vm.Magic {
	return &vm.Magic{Name: "end_loop", Primitive: vm.EndLoop, Apply: func(m *vm.Machine, caught, _, _ vm.Value) (vm.Value, error) {
		if caught == vm.Exhausted {
			return vm.None, nil
		}
		return vm.Value{}, m.Runtime.Raise(caught)
	}}
}

// Fail raises an error.
func Fail(message string) *vm.Magic {
	return magic("fail", "", func(*Interp, vm.Value, vm.Value, vm.Value) vm.Value { panic(array.Errorf("%s", message)) })
}
