package view

import (
	"cmp"
	"slices"

	"notional/vm"
)

// Heap is what the program can reach.
type Heap struct {
	// Objects are in order of creation.
	Objects []vm.Value
	// Environments include those of returned calls that closures keep alive. They are in order of ID.
	Environments []*Environment
	// Partial is set if there were more objects than were asked for.
	Partial bool
}

// walk goes breadth first through all that the frames lead to.
type walk struct {
	*View
	Heap
	limit   int
	queue   []vm.Value
	objects map[vm.Value]bool
	envs    map[[2]int64]bool
	// inEnvironment and inObject, if set, are told of each reference.
	inEnvironment func(*Environment, Binding)
	inObject      func(vm.Value, Child)
	// done, if set, ends the walk early.
	done func() bool
}

func (v *View) newWalk(limit int) *walk {
	return &walk{View: v, limit: limit, objects: map[vm.Value]bool{}, envs: map[[2]int64]bool{}}
}

func (w *walk) run() {
	for _, f := range w.Frames() {
		w.environment(w.Environment(f))
	}
	w.environment(w.Globals(nil))
	w.drain()
}

func (w *walk) drain() {
	for next := 0; next < len(w.queue) && (w.done == nil || !w.done()); next++ {
		object := w.queue[next]
		w.environment(w.Inside(object))
		for child := range w.Children(object, 0) {
			if w.inObject != nil {
				w.inObject(object, child)
			}
			w.value(child.Key)
			if w.value(child.Value); w.Partial {
				break
			}
		}
	}
	w.queue = nil
}

func (w *walk) environment(env *Environment) {
	for ; env != nil; env = env.Parent {
		key := [2]int64{env.ID, int64(env.Block)}
		if w.envs[key] {
			return
		}
		w.envs[key], w.Environments = true, append(w.Environments, env)
		for _, binding := range w.Variables(env) {
			if w.inEnvironment != nil {
				w.inEnvironment(env, binding)
			}
			w.value(binding.Value)
		}
	}
}

func (w *walk) value(value vm.Value) {
	if _, identified := value.Object().(vm.Identified); !identified || w.objects[value] {
		return
	}
	switch kind := w.Describe(value).Kind; {
	case kind == Scalar || kind == Opaque:
	case len(w.objects) >= w.limit:
		w.Partial = true
	default:
		w.objects[value], w.queue = true, append(w.queue, value)
		if w.serial(value) != 0 {
			w.Objects = append(w.Objects, value)
		}
	}
}

// Heap finds up to limit objects, those nearest to the frames first.
func (v *View) Heap(limit int) Heap {
	w := v.newWalk(limit)
	w.run()
	slices.SortFunc(w.Objects, func(a, b vm.Value) int { return cmp.Compare(v.serial(a), v.serial(b)) })
	slices.SortFunc(w.Environments, func(a, b *Environment) int { return cmp.Or(cmp.Compare(a.ID, b.ID), a.Block-b.Block) })
	return w.Heap
}

// Returned reports whether an environment has outlived its call, given the frames now on the stack.
func (v *View) Returned(env *Environment, frames []*vm.Frame) bool {
	return env.Globals == nil && env.Frame == nil && !slices.ContainsFunc(frames, func(f *vm.Frame) bool { return f.ID == env.ID })
}

// Referrer is a variable, or a part of an object, that refers to some object.
type Referrer struct {
	Name   string       // "xs in Globals", or "list @2[0]"
	Env    *Environment // or else
	Holder vm.Value
}

// mostSearched bounds the objects that a search for referrers looks into.
const mostSearched = 200_000

// Referrers lists up to limit references to an object.
func (v *View) Referrers(object vm.Value, limit int) (found []Referrer) {
	w := v.newWalk(mostSearched)
	w.done = func() bool { return len(found) >= limit }
	w.inEnvironment = func(env *Environment, binding Binding) {
		if binding.Value == object && !w.done() {
			found = append(found, Referrer{Name: binding.Name + " in " + env.Title(), Env: env})
		}
	}
	w.inObject = func(holder vm.Value, child Child) {
		if (child.Value == object || child.Key == object) && !w.done() {
			found = append(found, Referrer{Name: v.partName(holder, child), Holder: holder})
		}
	}
	w.run()
	return found
}

func (v *View) partName(holder vm.Value, child Child) string {
	if child.Attribute {
		return v.Noun(holder) + "." + child.Name
	}
	return v.Noun(holder) + v.Label(child)
}
