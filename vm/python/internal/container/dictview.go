package container

import (
	"notional/vm"
	"notional/vm/python/internal/py"
)

// part is what a view shows of each entry.
type part uint8

const (
	keysPart part = iota
	valuesPart
	itemsPart
)

// viewKind is one of the three views of a dict or of an OrderedDict.
type viewKind struct {
	part                    part
	ordered                 bool
	view, forward, backward *py.Type
}

func (*viewKind) Frozen() bool { return true }

func plainView(p part, view, item string) viewKind {
	iterator := func(name string) *py.Type { return py.NewType(name+item+"iterator", py.Final, py.ObjectType) }
	return viewKind{p, false, py.NewType(view, py.Final, py.ObjectType), iterator("dict_"), iterator("dict_reverse")}
}

func orderedView(p part) viewKind {
	base := dictViews[p].view
	return viewKind{p, true, py.NewType("o"+base.Name, py.Final, base), orderedIteratorType, orderedIteratorType}
}

var (
	dictViews = [3]viewKind{
		plainView(keysPart, "dict_keys", "key"), plainView(valuesPart, "dict_values", "value"), plainView(itemsPart, "dict_items", "item"),
	}
	orderedViews        = [3]viewKind{orderedView(keysPart), orderedView(valuesPart), orderedView(itemsPart)}
	orderedIteratorType = py.NewType("odict_iterator", py.Final, py.ObjectType)
)

// DictView is what keys, values or items gives.
type DictView struct {
	vm.Header
	Dict Value
	kind *viewKind
}

// Type tells which view it is.
func (v *DictView) Type() *py.Type { return v.kind.view }

type dictIterator struct {
	vm.Header
	dict           *py.Dict // nil once it has ended
	kind           *viewKind
	position, step int
	size, left     int
	version        uint32
}

func (it *dictIterator) Type() *py.Type {
	if it.step < 0 {
		return it.kind.backward
	}
	return it.kind.forward
}

func (kind *viewKind) iterate(dict *py.Dict, backward bool) Value {
	size := dict.Len()
	it := &dictIterator{dict: dict, kind: kind, position: dict.First(), step: 1, size: size, left: size, version: dict.Version()}
	if backward {
		it.position, it.step = dict.Positions()-1, -1
	}
	return vm.Ref(it)
}

func (it *dictIterator) next(t *py.Interp) (Value, error) { return it.Step(t, nil) }

func (it *dictIterator) Step(t *py.Interp, spare *vm.Tuple) (Value, error) {
	dict := it.dict
	switch {
	case dict == nil || it.kind.ordered && it.left == 0:
		return Value{}, nil
	case it.kind.ordered && dict.Version() != it.version:
		it.dict = nil
		return Value{}, py.RuntimeError.New(orderedMutation)
	case dict.Len() != it.size:
		it.size = -1
		return Value{}, py.RuntimeError.New("dictionary changed size during iteration")
	}
	for end := dict.Positions(); 0 <= it.position && it.position < end; {
		key, value := dict.At(it.position)
		if it.position += it.step; !key.IsBound() {
			continue
		} else if it.left == 0 {
			it.dict = nil
			return Value{}, py.RuntimeError.New("dictionary keys changed during iteration")
		}
		switch it.left--; it.kind.part {
		case keysPart:
			return key, nil
		case valuesPart:
			return value, nil
		}
		return t.Pair(spare, key, value), nil
	}
	it.dict = nil
	return Value{}, nil
}

func (it *dictIterator) Expected(int) int { return it.left }

func (it *dictIterator) remaining() Value {
	if it.dict == nil || it.dict.Len() != it.size {
		return vm.Int(0)
	}
	return vm.Int(it.left)
}

func defineViewMethods(d *py.Definition, kinds *[3]viewKind) {
	for i, name := range []string{"keys", "values", "items"} {
		d.Unary(name, func(_ *py.Interp, self Value) (Value, error) {
			return vm.Ref(&DictView{Dict: self, kind: &kinds[i]}), nil
		})
	}
	d.Unary("__reversed__", func(_ *py.Interp, self Value) (Value, error) { return kinds[keysPart].iterate(dictOf(self), true), nil })
}

func init() {
	DefineWalker(orderedIteratorType, (*dictIterator).next, (*dictIterator).remaining)
	for p, kind := range dictViews {
		DefineWalker(kind.forward, (*dictIterator).next, (*dictIterator).remaining)
		DefineWalker(kind.backward, (*dictIterator).next, (*dictIterator).remaining)
		slots := &py.Slots{
			Repr: viewRepr,
			Len:  func(_ *py.Interp, self Value) (int, error) { return dictOf(py.Self[DictView](self).Dict).Len(), nil },
			Iter: func(_ *py.Interp, self Value) (Value, error) { return iterateView(self, false), nil },
		}
		if kind.part != valuesPart {
			slots.Contains, slots.Compare, slots.Binary, slots.Operators = viewContains, compareViews, combineViews, setOperators
		}
		kind.view.Define(slots, func(d *py.Definition) {
			d.Unary("__reversed__", func(_ *py.Interp, self Value) (Value, error) { return iterateView(self, true), nil })
			d.Property("mapping", func(_ *py.Interp, self Value) (Value, error) {
				return vm.Ref(&py.MappingProxy{Mapping: py.Self[DictView](self).Dict}), nil
			}, nil)
			if kind.part != valuesPart {
				d.Function("isdisjoint(other, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
					shared, err := anyItem(t, args[0], self, true)
					return vm.Bool(!shared), err
				})
			}
		})
		orderedViews[p].view.Define(slots, nil)
	}
}

func iterateView(self Value, backward bool) Value {
	view := py.Self[DictView](self)
	return view.kind.iterate(dictOf(view.Dict), backward)
}

func viewRepr(t *py.Interp, self Value) (string, error) {
	return t.ReprOnce(self, "...", func() (string, error) {
		items, err := t.Collect(self)
		if err != nil {
			return "", err
		}
		shown, err := t.Repr(t.NewList(items))
		return py.TypeName(self) + "(" + shown + ")", err
	})
}

func viewContains(t *py.Interp, self, item Value) (bool, error) {
	view := py.Self[DictView](self)
	if view.kind.part == keysPart {
		position, err := dictOf(view.Dict).Find(t, item)
		return position >= 0, err
	}
	pair, ok := py.As[vm.Tuple](item)
	if !ok || len(pair.Items) != 2 {
		return false, nil
	}
	value, err := dictOf(view.Dict).Get(t, pair.Items[0])
	if !value.IsBound() {
		return false, err
	}
	return t.Equal(value, pair.Items[1])
}

// anyItem reports whether, for some item of an iterable, `item in container` is as wanted.
func anyItem(t *py.Interp, iterable, container Value, wanted bool) (bool, error) {
	iterator, err := t.Iter(iterable)
	for err == nil {
		var item Value
		if item, err = t.Next(iterator); !item.IsBound() {
			break
		}
		var found bool
		if found, err = t.Contains(container, item); err == nil && found == wanted {
			return true, nil
		}
	}
	return false, err
}

func isSetView(v Value) bool {
	view, ok := v.Object().(*DictView)
	return ok && view.kind.part != valuesPart
}

func compareViews(t *py.Interp, op py.Comparison, self, other Value) (Value, error) {
	if _, isSet := py.As[Set](other); !isSet && !isSetView(other) {
		return py.NotImplemented, nil
	}
	size, err := t.Len(other)
	if err != nil {
		return Value{}, err
	}
	return compareAsSets(op, dictOf(py.Self[DictView](self).Dict).Len()-size, func(swapped bool) (bool, error) {
		if swapped {
			self, other = other, self
		}
		stray, err := anyItem(t, self, other, false)
		return !stray, err
	})
}

func combineViews(t *py.Interp, op py.Operator, self, other Value, reflected bool) (Value, error) {
	if op == py.And {
		return intersectViews(t, self, other)
	} else if reflected {
		self, other = other, self
	}
	if op == py.Xor && showsItems(self) && showsItems(other) {
		return differingItems(t, self, other)
	}
	// A set is presized for a dict, which changes its order.
	if view, ok := self.Object().(*DictView); ok && view.kind.part == keysPart && py.TypeOf(view.Dict) == py.DictType {
		self = view.Dict
	}
	result := NewSet(t)
	if err := result.Update(t, self); err != nil {
		return Value{}, err
	}
	return vm.Ref(result), result.change(t, op, other)
}

func showsItems(v Value) bool {
	view, ok := v.Object().(*DictView)
	return ok && view.kind.part == itemsPart
}

// differingItems is ^ for two views of items, whose shared values need not be hashable.
func differingItems(t *py.Interp, left, right Value) (Value, error) {
	result := NewSet(t)
	if err := result.addWhere(t, right, left, false); err != nil {
		return Value{}, err
	}
	return vm.Ref(result), result.addWhere(t, left, right, false)
}

func intersectViews(t *py.Interp, view, other Value) (Value, error) {
	size := dictOf(py.Self[DictView](view).Dict).Len()
	if set, ok := other.Object().(*Set); ok && !set.frozen && size <= set.used {
		result, err := set.intersection(t, view)
		return vm.Ref(result), err
	} else if isSetView(other) && dictOf(py.Self[DictView](other).Dict).Len() > size {
		view, other = other, view
	}
	result := NewSet(t)
	return vm.Ref(result), result.addWhere(t, other, view, true)
}

// addWhere adds the items of an iterable for which `item in container` is as wanted.
func (s *Set) addWhere(t *py.Interp, iterable, container Value, wanted bool) error {
	return t.Each(iterable, func(item Value) error {
		if found, err := t.Contains(container, item); err != nil || found != wanted {
			return err
		}
		return s.Add(t, item)
	})
}
