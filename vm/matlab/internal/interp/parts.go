package interp

import (
	"slices"

	"notional/vm"
	"notional/vm/matlab/internal/array"
)

// Step is one subscript of the target of an assignment: its bracket or dot, and how many arguments it has.
type Step struct {
	Kind  byte
	Count int
}

// path is a chain of subscripts with their arguments, which may be lists.
type path struct {
	name  string
	steps []Step
	args  []vm.Value
}

func (p path) first() (kind byte, s array.Subscripts, rest path) {
	step := p.steps[0]
	return step.Kind, array.Subscripts{Name: p.name, Args: Spread(p.args[:step.Count])}, path{p.name, p.steps[1:], p.args[step.Count:]}
}

func cannotIndex(v vm.Value, kind byte) *array.Error {
	if _, isList := v.Object().(*vm.Tuple); isList {
		return array.Errorf("a cs-list cannot be further indexed")
	}
	name := array.TypeName(v)
	if name == "scalar struct" {
		name = "struct"
	}
	return array.Errorf("%s cannot be indexed with %c", name, kind)
}

func (t *Interp) index(v vm.Value, s array.Subscripts) vm.Value {
	if table, ok := v.Object().(*Map); ok {
		return table.Get(s.Args...)
	} else if a := array.Of(v); a != nil {
		return a.Index(t.Machine, s)
	}
	panic(cannotIndex(v, '('))
}

func fieldName(args []vm.Value) string {
	if len(args) != 1 || !array.Is(args[0], array.Char) {
		panic(array.Errorf("dynamic structure field names must be strings"))
	}
	return array.Of(args[0]).String()
}

// contents is c{…}, which may be a list.
func (t *Interp) contents(v vm.Value, s array.Subscripts) vm.Value {
	if !array.Is(v, array.Cell) {
		panic(cannotIndex(v, '{'))
	}
	a := array.Of(v)
	if at, ok := a.Offset(s.Args); ok {
		return a.Planes[0][at]
	}
	places, dims := a.Locate(t.Machine, s)
	return List(a.Gather(places, dims...).Planes[0]...)
}

// field is s.name, which may be a list.
func (t *Interp) field(v vm.Value, name string) vm.Value {
	if table, ok := v.Object().(*Map); ok {
		return t.property(table, name)
	} else if !array.Is(v, array.Struct) {
		panic(cannotIndex(v, '.'))
	}
	a := array.Of(v)
	at := slices.Index(a.Fields, name)
	if at < 0 {
		panic(array.Errorf("structure has no member '%s'", name).Identified("Octave:invalid-indexing"))
	} else if len(a.Planes[at]) == 1 {
		return a.Planes[at][0]
	}
	return List(slices.Clone(a.Planes[at])...)
}

// peek follows a path as far as it exists, for the sake of an end in the target of an assignment.
func (t *Interp) peek(v vm.Value, p path) (part vm.Value) {
	defer func() {
		if cause := recover(); cause != nil {
			if _, missing := cause.(*array.Error); !missing {
				panic(cause)
			}
			part = array.Empty()
		}
	}()
	for v = single(v); len(p.steps) > 0; v = single(v) {
		kind, s, rest := p.first()
		switch p = rest; kind {
		case '(':
			v = t.index(v, s)
		case '{':
			v = t.contents(v, s)
		default:
			v = t.field(v, fieldName(s.Args))
		}
	}
	return v
}

// container is the struct or cell array, owned by the caller, that an assignment goes into.
func container(base vm.Value, class array.Class, kind byte) *array.Array {
	a := array.Of(base)
	switch {
	case base.IsNone() || a != nil && a.Class != class && a.Len() == 0:
		a = array.New(class, 0, 0)
	case a == nil || a.Class != class:
		panic(cannotIndex(base, kind))
	}
	return a.Own()
}

func (t *Interp) onePlace(a *array.Array, s array.Subscripts) int {
	if at, ok := a.Offset(s.Args); ok {
		return at
	}
	places := a.Extend(t.Machine, s, []int{1, 1})
	if len(places) != 1 {
		panic(array.Unsupported("assigning to a comma-separated list"))
	}
	return places[0]
}

// store gives base with the part at a path replaced, or deleted if value is ⊥. A base that does not exist is None.
func (t *Interp) store(base vm.Value, p path, value vm.Value) vm.Value {
	if len(p.steps) == 0 {
		return value
	}
	kind, s, rest := p.first()
	table, isMap := base.Object().(*Map)
	switch {
	case isMap && kind == '(':
		if len(rest.steps) > 0 {
			value = t.store(table.Get(s.Args...), rest, value)
		} else if !value.IsBound() {
			value = array.Empty()
		}
		table.Set(value, s.Args...)
		return base
	case kind == '{':
		a := container(base, array.Cell, kind)
		at := t.onePlace(a, s)
		a.Planes[0][at] = t.store(a.Planes[0][at], rest, value)
		return vm.Ref(a)
	case kind == '.':
		a := container(base, array.Struct, kind)
		if a.Len() == 0 {
			a.Extend(t.Machine, array.Subscripts{Args: []vm.Value{array.Int(1)}}, []int{1, 1})
		} else if a.Len() > 1 {
			panic(array.Unsupported("assigning to one field of a whole struct array"))
		}
		return t.storeField(a, 0, p, value)
	case len(rest.steps) == 0:
		return t.storeElements(base, s, value)
	case rest.steps[0].Kind == '.':
		a := container(base, array.Struct, '.')
		return t.storeField(a, t.onePlace(a, s), rest, value)
	}
	panic(array.Errorf("()  must be followed by . or close the index chain"))
}

func (t *Interp) storeField(a *array.Array, at int, p path, value vm.Value) vm.Value {
	_, s, rest := p.first()
	name, old := fieldName(s.Args), vm.None
	if slices.Contains(a.Fields, name) {
		old = a.Plane(name)[at]
	}
	value = t.store(old, rest, value)
	a.Plane(name)[at] = value
	return vm.Ref(a)
}

func (t *Interp) storeElements(base vm.Value, s array.Subscripts, value vm.Value) vm.Value {
	a := array.Of(base)
	if from := array.Of(value); base.IsNone() && from != nil {
		a = from.Like(0, 0)
	} else if base.IsNone() {
		a = array.New(array.Double, 0, 0)
	} else if a == nil {
		panic(cannotIndex(base, '('))
	}
	if !value.IsBound() {
		return a.Delete(t.Machine, s).Value()
	}
	return a.Assign(t.Machine, s, value).Value()
}
