package python

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
	"notional/vm/python/internal/text"
	"notional/vm/view"
)

// summary writes a value as repr would, as far as there is room, without running the program's code.
type summary struct {
	*program
	strings.Builder
	width int
	trial view.Trial
	open  []vm.Value // the containers being written
}

const (
	deepestSummary = 20
	longestInt     = 100_000 // in bits; writing one in decimal takes more than linear time
)

func (p *program) Summary(v vm.Value, width int, trial view.Trial) string {
	s := summary{program: p, width: width, trial: trial}
	s.value(v)
	return s.String()
}

// room leaves a little for a value that begins near the end.
func (s *summary) room() int { return max(s.width-s.Len(), 12) }

func (s *summary) clipped(text string) { s.WriteString(view.Clip(text, s.room())) }

func (s *summary) value(v vm.Value) {
	class := py.TypeOf(v)
	switch object := v.Object().(type) {
	case nil, *py.Complex, *container.Range, *py.Builtin:
		if v == vm.Exhausted {
			s.WriteString("<exhausted>")
			return
		}
		written, _ := class.Repr(s.t, v)
		s.clipped(written)
	case *big.Int:
		if object.BitLen() > longestInt {
			fmt.Fprintf(s, "<int of about %d digits>", int(float64(object.BitLen())*math.Log10(2))+1)
		} else {
			s.clipped(object.String())
		}
	case *py.Str:
		s.WriteString(text.Quote(view.Clip(object.Text, s.room())))
	case *py.Bytes:
		written, _ := class.Repr(s.t, py.NewBytes(object.Data[:min(len(object.Data), s.room())]))
		s.clipped(written)
	case *py.Type:
		s.clipped("<class '" + object.FullName() + "'>")
	case *py.Module:
		s.clipped("<module '" + object.Name() + "'>")
	case *vm.Closure:
		s.clipped("<function " + py.Qualname(object) + "(" + strings.Join(object.Code.Parameters, ", ") + ")>")
	case *vm.Method:
		s.method(object)
	case *vm.Generator:
		s.generator(class, object)
	case *vm.List, *vm.Tuple, *py.Dict:
		s.collection(v)
	case *container.Set:
		s.set(v, object)
	default:
		if !s.ownRepr(v, class) {
			s.instance(v, class)
		}
	}
}

func (s *summary) method(method *vm.Method) {
	name := "?"
	switch function := method.Function.Object().(type) {
	case *vm.Closure:
		name = py.Qualname(function)
	case *py.Builtin:
		name = function.Qualname()
	}
	s.clipped("<bound method " + name + ">")
}

func (s *summary) generator(class *py.Type, generator *vm.Generator) {
	state := "not started"
	switch {
	case generator.Frame == nil:
		state = "finished"
	case generator.Running:
		state = "running"
	case generator.Started:
		state = "waiting at line " + strconv.Itoa(int(generator.Frame.Clause().Line))
	}
	s.WriteString("<" + class.Name + " " + view.Clip(generator.Code.Name, s.room()) + ", " + state + ">")
}

func (s *summary) set(v vm.Value, set *container.Set) {
	switch name := py.TypeName(v); {
	case set.Len() == 0:
		s.WriteString(name + "()")
	case name == "set":
		s.collection(v)
	default:
		s.WriteString(name + "(")
		s.collection(v)
		s.WriteString(")")
	}
}

// ownRepr uses a __repr__ that is not object's, if there is a trial to run it in and the value is small enough to be worth it.
func (s *summary) ownRepr(v vm.Value, class *py.Type) bool {
	if s.trial == nil || class.Lookup("__repr__") == py.ObjectType.Lookup("__repr__") || s.Describe(v).Indexed > s.width {
		return false
	}
	var written string
	if !s.trial(func() (err error) { written, err = s.t.Repr(v); return err }) {
		return false
	}
	s.clipped(strings.ReplaceAll(view.Clip(written, s.room()), "\n", "⏎"))
	return true
}

// instance writes a class's name around what the object holds: Node(value=1, rest=None).
func (s *summary) instance(v vm.Value, class *py.Type) {
	s.clipped(class.ShortName())
	s.parts(v, "(", ")", func(next func() bool) {
		if exception, ok := v.Object().(*py.Exception); ok {
			for _, arg := range exception.Args {
				if next() {
					s.value(arg)
				}
			}
		}
		if plain := py.Unwrap(v); plain != v && s.kindOf(plain) == view.Scalar && next() {
			s.value(plain)
		} else if s.Describe(v).Indexed > 0 && next() {
			s.items(v, nil)
		}
		s.attributes(v, func(name string, value vm.Value) {
			if next() {
				s.clipped(name + "=")
				s.value(value)
			}
		})
	})
}

func (s *summary) collection(v vm.Value) { s.items(v, v.Object()) }

// items writes the elements or entries of v. Plain is its Go object, or nil if v is already being written as an instance.
func (s *summary) items(v vm.Value, plain any) {
	opening, closing := "[", "]"
	if tuple, ok := py.As[vm.Tuple](v); ok {
		if opening, closing = "(", ")"; len(tuple.Items) == 1 {
			closing = ",)"
		}
	} else if s.kindOf(v) != view.Sequence {
		opening, closing = "{", "}"
	}
	identity := v
	if plain == nil {
		identity = vm.Value{}
	}
	s.parts(identity, opening, closing, func(next func() bool) {
		elements(v, 0, func(child view.Child) bool {
			if !next() {
				return false
			}
			if child.Key.IsBound() {
				s.value(child.Key)
				s.WriteString(": ")
			}
			s.value(child.Value)
			return true
		})
	})
}

// parts writes between brackets. Write must call next before each part, and leave the part out if that is false.
func (s *summary) parts(container vm.Value, opening, closing string, write func(next func() bool)) {
	s.WriteString(opening)
	defer s.WriteString(closing)
	if len(s.open) >= deepestSummary || container.IsBound() && slices.Contains(s.open, container) {
		s.WriteString("...")
		return
	}
	s.open = append(s.open, container)
	separator, full := "", false
	write(func() bool {
		if !full {
			s.WriteString(separator)
			if separator, full = ", ", s.Len() >= s.width; full {
				s.WriteString("…")
			}
		}
		return !full
	})
	s.open = s.open[:len(s.open)-1]
}
