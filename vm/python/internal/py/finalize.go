package py

import (
	"reflect"
	"slices"

	"notional/vm"
)

// CPython calls __del__ when an object's last reference goes. There are no reference
// counts here, so a program that defines __del__ searches its heap after each statement and call.

// mortals are the objects still to be closed or have __del__ called, or whose weak references are still to be cleared.
type mortals struct {
	waiting []any                      // records, and generators that have something to clean up
	cells   map[*vm.Record][]*weakCell // of those that have weak references
	// work counts the values that searches have read. Once it passes freeWork, the next waits for the step resumeAt.
	work, resumeAt int64
}

// Occasion says which objects are due for their __del__.
type Occasion uint8

// The occasions.
const (
	Unreferenced Occasion = iota // as reference counting finds them, so not those that a cycle holds
	Unreachable                  // as gc.collect finds them
	Exiting                      // all that are left
)

// Searches are spaced out by what they cost, to keep a long run's cost linear.
const (
	freeWork      = 1 << 24 // about half a second
	workPerObject = 8
	stepsPerWork  = 8
)

// Finalize calls __del__ on the objects that are due.
func (t *Interp) Finalize(occasion Occasion) error {
	if len(t.mortals.waiting) == 0 || t.Reentries > 0 && occasion != Exiting { // a waiting builtin may hold references that cannot be seen
		return nil
	}
	if occasion == Unreferenced && t.Steps < t.mortals.resumeAt {
		return nil
	}
	due := slices.Clone(t.mortals.waiting)
	if occasion != Exiting {
		before := t.mortals.work
		if due = t.findGarbage(occasion); t.mortals.work > freeWork {
			t.mortals.resumeAt = t.Steps + (t.mortals.work-before)*stepsPerWork
		}
	}
	isDue := map[any]bool{}
	for _, object := range due {
		isDue[object] = true
	}
	t.mortals.waiting = slices.DeleteFunc(t.mortals.waiting, func(object any) bool {
		generator, ok := object.(*vm.Generator)
		return isDue[object] || ok && generator.Frame == nil
	})
	for _, object := range due {
		culprit, method := vm.RefAny(object), "close"
		record, isInstance := object.(*vm.Record)
		if isInstance {
			culprit, method = TypeOf(culprit).Lookup("__del__"), "__del__"
		}
		_, err := t.TrySpecial(vm.RefAny(object), method)
		if exception, ok := err.(*Exception); ok {
			ReportIgnored(t, culprit, exception)
		} else if err != nil {
			return err
		}
		if isInstance && occasion != Exiting {
			if err := t.clearWeakCells(record); err != nil {
				return err
			}
		}
	}
	return nil
}

// CloseWhenDropped has Finalize close a generator that the program lets go before it has ended.
func (t *Interp) CloseWhenDropped(generator *vm.Generator) {
	t.mortals.waiting = append(t.mortals.waiting, generator)
}

// ReportIgnored prints an exception that cannot be raised. The package that prints tracebacks sets it at start-up.
var ReportIgnored func(t *Interp, culprit Value, exception *Exception)

// findGarbage lists the waiting objects that the program cannot reach, each before those that it holds.
func (t *Interp) findGarbage(occasion Occasion) (garbage []any) {
	roots := []any{t.Modules}
	for f := t.Top; f != nil; f = f.Caller {
		if roots = append(roots, f); f.Generator != nil {
			roots = append(roots, f.Generator)
		}
	}
	reached, holders := map[any]bool{}, map[any]int{}
	t.mortals.spread(roots, reached, func(any) {})
	var lost []any
	for _, record := range t.mortals.waiting {
		if !reached[record] {
			lost, garbage = append(lost, record), append(garbage, record)
		}
	}
	if occasion == Unreachable || lost == nil {
		return garbage
	}
	t.mortals.spread(lost, reached, func(held any) { holders[held]++ })
	isLost := map[any]bool{}
	for _, record := range lost {
		isLost[record] = true
	}
	garbage = nil
	pending := slices.DeleteFunc(lost, func(object any) bool { return holders[object] > 0 })
	for slices.Reverse(pending); len(pending) > 0; {
		object := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; isLost[object] {
			garbage = append(garbage, object)
		}
		for _, held := range slices.Backward(t.mortals.referents(object)) {
			if holders[held]--; holders[held] == 0 {
				pending = append(pending, held)
			}
		}
	}
	return garbage
}

// spread marks all that is reachable from roots and not yet reached, and reports each reference to any of that.
func (m *mortals) spread(roots []any, reached map[any]bool, reference func(held any)) {
	found := map[any]bool{}
	pending := slices.Clone(roots)
	for _, root := range roots {
		found[root], reached[root] = true, true
	}
	for len(pending) > 0 {
		object := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for _, held := range m.referents(object) {
			if !reached[held] {
				found[held], reached[held], pending = true, true, append(pending, held)
			}
			if found[held] {
				reference(held)
			}
		}
	}
}

// referents lists the objects that one holds, as far as the program can tell.
func (m *mortals) referents(object any) (held []any) {
	m.work += workPerObject
	add := func(values ...Value) {
		m.work += int64(len(values))
		for _, value := range values {
			if inner := value.Object(); inner != nil && !isShared(inner) {
				held = append(held, inner)
			}
		}
	}
	switch object := object.(type) {
	case *vm.Frame:
		add(object.Slots[:object.Code.Locals+int(object.Clause().InUse)]...)
		add(vm.Ref(object.Closure))
	case *vm.Closure:
		add(vm.Ref(GlobalsOf(object.Code)))
		add(object.Defaults...)
		for _, variable := range InfoOf(object.Code).Free {
			add(*cellOf(object, variable).Place())
		}
		if object.Extra != nil {
			held = append(held, object.Extra)
		}
	case *weakCell:
		add(object.callback)
	case *vm.Env:
		add(object.Slots[:len(object.Scope.Variables)]...)
	case *vm.Namespace:
		add(object.Values...)
	case *vm.Record:
		add(object.Fields...)
		add(object.Shape.Class.(*Type).Value())
	case *Type:
		add(vm.Ref(object.dict))
		add(TypeValues(object.Bases)...)
	default:
		scanFields(reflect.ValueOf(object).Elem(), add)
	}
	return held
}

func scanFields(field reflect.Value, add func(...Value)) {
	switch field.Kind() {
	case reflect.Struct:
		if field.Type() == reflect.TypeFor[Value]() {
			add(*(*Value)(field.Addr().UnsafePointer()))
			return
		}
		for i := range field.NumField() {
			scanFields(field.Field(i), add)
		}
	case reflect.Slice, reflect.Array:
		if kind := field.Type().Elem().Kind(); kind == reflect.Struct || kind == reflect.Pointer || kind == reflect.Slice {
			for i := range field.Len() {
				scanFields(field.Index(i), add)
			}
		}
	case reflect.Pointer:
		if !field.IsNil() {
			add(vm.RefAny(reflect.NewAt(field.Type().Elem(), field.UnsafePointer()).Interface()))
		}
	}
}
