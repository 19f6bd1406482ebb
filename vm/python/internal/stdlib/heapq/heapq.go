// Package heapq is the module _heapq, on which heapq is built.
// Programs print their heaps, so items end in the same places as in CPython's.
package heapq

import (
	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

// Value is any Python value.
type Value = py.Value

type heap struct {
	t             *py.Interp
	list          *vm.List
	greatestFirst bool
}

func init() {
	py.GoModules["_heapq"] = func(_ *py.Interp, d *py.Definition) error {
		define(d, "heappush", true, false, heap.push)
		define(d, "heappushpop", true, false, heap.pushPop)
		define(d, "heappop", false, false, heap.pop)
		define(d, "heapreplace", true, false, heap.replace)
		define(d, "heapify", false, false, heap.heapify)
		define(d, "_heappop_max", false, true, heap.pop)
		define(d, "_heapreplace_max", true, true, heap.replace)
		define(d, "_heapify_max", false, true, heap.heapify)
		// Private to CPython, but the usual advice for changing a priority in place.
		defineSift(d, "_siftup(heap, pos)", func(h heap, index, _ int) error { return h.sink(index) })
		defineSift(d, "_siftdown(heap, startpos, pos)", func(h heap, root, index int) error { return h.rise(index, root) })
		return nil
	}
}

func defineSift(d *py.Definition, signature string, sift func(h heap, first, second int) error) {
	d.Function(signature, func(t *py.Interp, _ Value, args py.Args) (Value, error) {
		list, ok := py.As[vm.List](args[0])
		if !ok {
			return Value{}, py.TypeError.New("heap argument must be a list")
		}
		var indices [2]int
		for i, arg := range args[1:] {
			index, ok := py.AsInt(arg)
			if indices[i] = int(index); !ok || index < 0 || indices[i] >= len(list.Items) {
				return Value{}, py.IndexError.New("list index out of range")
			}
		}
		return py.None, sift(heap{t: t, list: list}, indices[0], indices[1])
	})
}

func define(d *py.Definition, name string, takesItem, greatestFirst bool, operate func(h heap, item Value) (Value, error)) {
	parameters, which := "(heap, /)", ""
	if takesItem {
		parameters, which = "(heap, item, /)", " 1"
	}
	d.Function(name+parameters, func(t *py.Interp, _ Value, args py.Args) (Value, error) {
		list, ok := py.As[vm.List](args[0])
		if !ok {
			return Value{}, py.TypeError.New("%s() argument%s must be list, not %s", name, which, py.ArgumentTypeName(args[0]))
		}
		return operate(heap{t, list, greatestFirst}, args.Get(1))
	})
}

// precedes reports whether the item at i belongs nearer the root than that at j.
func (h heap) precedes(i, j int) (bool, error) {
	items := h.list.Items
	if h.greatestFirst {
		i, j = j, i
	}
	less, err := container.Less(h.t, items[i], items[j])
	if err == nil && len(h.list.Items) != len(items) {
		err = py.RuntimeError.New("list changed size during iteration")
	}
	return less, err
}

func (h heap) swap(i, j int) {
	items := h.list.Items
	items[i], items[j] = items[j], items[i]
}

func (h heap) rise(index, root int) error {
	for index > root {
		parent := (index - 1) / 2
		if precedes, err := h.precedes(index, parent); !precedes || err != nil {
			return err
		}
		h.swap(index, parent)
		index = parent
	}
	return nil
}

// sink takes an item all the way to a leaf and lets it rise, which needs fewer comparisons than stopping early.
func (h heap) sink(root int) error {
	index := root
	for child := 2*index + 1; child < len(h.list.Items); index, child = child, 2*child+1 {
		if child+1 < len(h.list.Items) {
			if precedes, err := h.precedes(child, child+1); err != nil {
				return err
			} else if !precedes {
				child++
			}
		}
		h.swap(index, child)
	}
	return h.rise(index, root)
}

func (h heap) push(item Value) (Value, error) {
	h.list.Items = append(h.list.Items, item)
	return py.None, h.rise(len(h.list.Items)-1, 0)
}

func (h heap) pop(Value) (last Value, err error) {
	if items, end := h.list.Items, len(h.list.Items)-1; end >= 0 {
		last, items[end], h.list.Items = items[end], Value{}, items[:end]
		if end == 0 {
			return last, nil
		}
	}
	return h.replace(last)
}

func (h heap) replace(item Value) (Value, error) {
	if len(h.list.Items) == 0 {
		return Value{}, py.IndexError.New("index out of range")
	}
	item, h.list.Items[0] = h.list.Items[0], item
	return item, h.sink(0)
}

func (h heap) pushPop(item Value) (Value, error) {
	if len(h.list.Items) == 0 {
		return item, nil
	} else if less, err := container.Less(h.t, h.list.Items[0], item); !less || err != nil {
		return item, err
	}
	return h.replace(item)
}

func (h heap) heapify(Value) (_ Value, err error) {
	for root := len(h.list.Items)/2 - 1; root >= 0 && err == nil; root-- {
		err = h.sink(root)
	}
	return py.None, err
}
