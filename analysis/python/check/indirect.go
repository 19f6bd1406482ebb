package check

import (
	"strconv"

	"notional/analysis/python/syntax"
)

// The calls that the text does not spell out: of functions that were passed, stored or returned.

func (b *builder) isFunction(e syntax.Expr) bool {
	_, isLambda := e.(*syntax.Lambda)
	v := b.variableOf(e)
	return isLambda || v != nil && len(v.functions) > 0
}

func (b *builder) callImplicitly(e syntax.Expr) {
	if callee, known := b.targetOf(e); known && callee.function != nil {
		b.enter(nil, callee, false)
	}
}

// mayCall describes a function that was passed to something which may call it at once.
func (b *builder) mayCall(e syntax.Expr) {
	after := b.NewLabel()
	b.Fork(after)
	b.callImplicitly(e)
	b.Place(after)
}

// runGenerator describes the items being taken from a generator expression, or from a generator that a variable holds.
func (b *builder) runGenerator(e syntax.Expr) {
	made, held := b.soleBinder(b.variableOf(e)).(syntax.Expr)
	if !held {
		made = e
	}
	switch m := made.(type) {
	case *syntax.Comprehension:
		if f := b.knownFunction(m); f != nil {
			b.enter(nil, target{function: f}, true)
		}
	case *syntax.Call:
		if callee, known := b.targetOf(m.Func); held && known && callee.function != nil && callee.lazy {
			b.enter(nil, callee, true)
		}
	}
}

// callAfterReturn describes a returned closure being called, as its receiver can at any time.
func (b *builder) callAfterReturn(value syntax.Expr) {
	parts := elementsOf(value)
	if dict, ok := value.(*syntax.Dict); ok {
		parts = dict.Values
	}
	for _, part := range parts {
		b.callAfterReturn(part)
	}
	if !b.isFunction(value) {
		return
	}
	callee, known := b.targetOf(value)
	if !known || callee.function == nil || callee.scope.Parent != b.top {
		return
	}
	returned := b.NewLabel()
	b.Fork(returned)
	for _, f := range b.frames {
		if f.handler != nil {
			b.unbind(&f.handler.Name, f.handler)
		}
	}
	b.CallLater(callee.routine, b.note(enteredNote, nil, callee.node, 0))
	b.Place(returned)
}

// callStored describes the call of a function that was taken from a display, or of a method of an unknown object.
func (b *builder) callStored(callee syntax.Expr) {
	var container, key syntax.Expr
	switch e := callee.(type) {
	case *syntax.Subscript:
		container, key = e.Value, e.Index
	case *syntax.Attribute:
		b.callGuessedMethod(e)
		return
	case *syntax.Name:
		if loop, ok := b.soleBinder(b.variableOf(e)).(*syntax.For); ok {
			container = loop.Iter
		}
	}
	if v := b.variableOf(container); v != nil {
		for _, held := range v.rare().holds {
			if _, named := textOf(key); !named || len(v.rare().holds) == 1 {
				b.mayCall(held)
			}
		}
	}
	if display, ok := b.soleBinder(b.variableOf(container)).(syntax.Expr); ok {
		container = display
	}
	items, keys := elementsOf(container), elementsOf(nil)
	if dict, ok := container.(*syntax.Dict); ok && key != nil {
		items, keys = dict.Values, dict.Keys
	}
	_, fixed := key.(*syntax.Constant)
	for i, item := range items[:min(len(items), mostEnumerated)] {
		written := strconv.Itoa(i)
		if keys != nil && keys[i] != nil {
			written = b.file.Slice(keys[i].Range())
		}
		if b.isFunction(item) && (!fixed || written == b.file.Slice(key.Range())) {
			b.mayCall(item)
		}
	}
}

// callGuessedMethod takes a call at the top level for the only method of that name, if its class stands above.
func (b *builder) callGuessedMethod(e *syntax.Attribute) {
	if b.function != nil {
		return
	}
	method := b.methods.Get(e.Attr.Name)
	if method.count != 1 || method.class.End > e.Start {
		return
	}
	v := b.variableOf(e.Value)
	if _, assigned := b.soleBinder(v).(syntax.Expr); assigned || v != nil && v.imported != nil {
		return
	}
	after := b.NewLabel()
	b.Fork(after)
	b.enter(nil, target{function: method.function}, false)
	b.Place(after)
}

// hold notes a function being put into a container.
func (b *builder) hold(container, value syntax.Expr) {
	if v := b.variableOf(container); v != nil && len(v.rare().holds) < mostCandidates && b.isFunction(value) {
		rare := v.changeRare()
		rare.holds = append(rare.holds, value)
	}
}
