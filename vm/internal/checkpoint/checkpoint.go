// Package checkpoint saves the state of a machine, and puts it back in place.
//
// A checkpoint is the address and the bytes of everything reachable from the
// machine's State and Runtime. Restoring writes those bytes back to the same
// addresses. So no type needs a copying method, pointers stay valid wherever
// they are held, and a checkpoint can even be taken and restored while builtins
// wait on Go's stack, provided that they still wait there when it is restored.
package checkpoint

import (
	"math"
	"reflect"
	"slices"
	"unsafe"

	"notional/vm"
)

// Checkpoint is one moment of a run.
type Checkpoint struct {
	machine    *vm.Machine
	regions    []region
	bytes      []byte           // of all regions in turn
	pointers   []unsafe.Pointer // the pointers among those bytes, where the garbage collector sees them
	maps       []savedMap
	namespaces []*vm.Namespace
}

// region is count values of one type in a row.
type region struct {
	address unsafe.Pointer
	layout  *layout
	count   uintptr
}

type savedMap struct{ live, keys, values reflect.Value }

// saver uses the list of regions as its queue: a linked list may be too long for recursion.
type saver struct {
	*Checkpoint
	seen     regionSet
	dynamic  map[reflect.Type]*layout
	lastType reflect.Type
	last     *layout
}

// Take saves a machine. It costs time and memory in proportion to the program's heap.
func Take(m *vm.Machine) *Checkpoint { return TakeWithin(m, math.MaxInt64) }

// TakeWithin is Take, but gives up and returns nil on finding that the Size would be above a limit.
func TakeWithin(m *vm.Machine, limit int64) *Checkpoint {
	s := saver{Checkpoint: &Checkpoint{machine: m}, dynamic: map[reflect.Type]*layout{}}
	s.visitAny(&m.State)
	s.visitAny(m.Runtime)
	var size, pointers uintptr
	for next := 0; next < len(s.regions); next++ {
		r := s.regions[next]
		size, pointers = size+r.count*r.layout.size, pointers+r.count*uintptr(len(r.layout.pointers))
		if int64(2*size+pointers*wordSize+uintptr(len(s.regions))*unsafe.Sizeof(r)) > limit {
			return nil
		}
		s.follow(r)
	}
	s.regions = slices.Clone(s.regions)
	s.bytes, s.pointers = make([]byte, 0, size), make([]unsafe.Pointer, 0, pointers)
	for _, r := range s.regions {
		s.bytes = append(s.bytes, r.memory()...)
		for i := range r.count {
			for _, offset := range r.layout.pointers {
				s.pointers = append(s.pointers, *(*unsafe.Pointer)(unsafe.Add(r.address, i*r.layout.size+offset)))
			}
		}
	}
	return s.Checkpoint
}

func (r region) memory() []byte { return unsafe.Slice((*byte)(r.address), r.count*r.layout.size) }

// Size is about how many bytes the checkpoint holds on to, the objects that it keeps alive included.
func (c *Checkpoint) Size() int64 {
	size := 2*len(c.bytes) + len(c.pointers)*int(wordSize) + len(c.regions)*int(unsafe.Sizeof(region{}))
	for _, saved := range c.maps {
		size += saved.keys.Len() * int(saved.live.Type().Key().Size()+saved.live.Type().Elem().Size())
	}
	return int64(size)
}

// Restore puts the machine back as it was. It can be done any number of times.
func (c *Checkpoint) Restore() {
	c.machine.ForgetSites()
	bytes, pointers := c.bytes, c.pointers
	for _, r := range c.regions {
		// Pointers go first and one by one, so that the garbage collector hears of them.
		for i := range r.count {
			for _, offset := range r.layout.pointers {
				*(*unsafe.Pointer)(unsafe.Add(r.address, i*r.layout.size+offset)), pointers = pointers[0], pointers[1:]
			}
		}
		bytes = bytes[copy(r.memory(), bytes):]
	}
	for _, saved := range c.maps {
		saved.live.Clear()
		for i := range saved.keys.Len() {
			saved.live.SetMapIndex(saved.keys.Index(i), saved.values.Index(i))
		}
	}
	for _, namespace := range c.namespaces {
		namespace.Fit()
	}
}

func (s *saver) follow(r region) {
	if len(r.layout.links) == 0 {
		return
	}
	for i := range r.count {
		for j := range r.layout.links {
			link := &r.layout.links[j]
			field := unsafe.Add(r.address, i*r.layout.size+link.offset)
			switch link.kind {
			case toValue:
				if object := (*vm.Value)(field).Object(); object != nil {
					s.visitAny(object)
				}
			case toPointer:
				s.visitPointer(*(*unsafe.Pointer)(field), link.target)
			case toSlice:
				slice := *(*[]byte)(field)
				s.visit(region{unsafe.Pointer(unsafe.SliceData(slice)), link.target, uintptr(len(slice))})
			case toInterface:
				if link.field.NumMethod() == 0 {
					s.visitAny(*(*any)(field))
				} else {
					s.visitAny(reflect.NewAt(link.field, field).Elem().Interface())
				}
			case toMap:
				s.visitMap(reflect.NewAt(link.field, field).Elem())
			}
		}
	}
}

func (s *saver) visit(r region) bool {
	isNew := r.count*r.layout.size > 0 && s.seen.add(r, s.regions)
	if isNew {
		s.regions = append(s.regions, r)
	}
	return isNew
}

func (s *saver) visitPointer(address unsafe.Pointer, target *layout) {
	if address == nil || target.constant {
		return
	}
	if target.mayFreeze {
		s.visitAny(reflect.NewAt(target.kind, address).Interface())
	} else {
		s.visitObject(address, target)
	}
}

var namespaceType = reflect.TypeFor[vm.Namespace]()

func (s *saver) visitObject(address unsafe.Pointer, target *layout) {
	if !target.constant && s.visit(region{address, target, 1}) && target.kind == namespaceType {
		s.namespaces = append(s.namespaces, (*vm.Namespace)(address))
	}
}

func (s *saver) visitAny(object any) {
	value := reflect.ValueOf(object)
	switch {
	case object == nil:
	case value.Kind() != reflect.Pointer: // it cannot change, but what it points to can
		box := reflect.New(value.Type())
		box.Elem().Set(value)
		s.follow(region{box.UnsafePointer(), s.layoutOf(value.Type()), 1})
	case value.IsNil():
	default:
		if code, ok := object.(*vm.Code); ok {
			s.visitObject(unsafe.Pointer(code.Globals), s.layoutOf(namespaceType)) // nothing else may lead to them
		} else if frozen, ok := object.(vm.Frozen); !ok || !frozen.Frozen() {
			s.visitObject(value.UnsafePointer(), s.layoutOf(value.Type().Elem()))
		}
	}
}

func (s *saver) layoutOf(kind reflect.Type) *layout {
	if kind != s.lastType {
		if s.lastType, s.last = kind, s.dynamic[kind]; s.last == nil {
			s.last = layoutOf(kind)
			s.dynamic[kind] = s.last
		}
	}
	return s.last
}

func (s *saver) visitMap(field reflect.Value) {
	if field.IsNil() {
		return
	}
	kind, size := field.Type(), field.Len()
	saved := savedMap{
		live:   reflect.ValueOf(field.Interface()),
		keys:   reflect.MakeSlice(reflect.SliceOf(kind.Key()), size, size),
		values: reflect.MakeSlice(reflect.SliceOf(kind.Elem()), size, size),
	}
	for i, entry := 0, field.MapRange(); entry.Next(); i++ {
		saved.keys.Index(i).SetIterKey(entry)
		saved.values.Index(i).SetIterValue(entry)
	}
	s.maps = append(s.maps, saved)
	s.follow(region{saved.keys.UnsafePointer(), s.layoutOf(kind.Key()), uintptr(size)})
	s.follow(region{saved.values.UnsafePointer(), s.layoutOf(kind.Elem()), uintptr(size)})
}

// regionSet is a hash table of positions in the list of regions, counted from 1. Go's map is several times slower here.
type regionSet []int32

// add reports whether r is new. If so, the caller must append it to regions.
func (set *regionSet) add(r region, regions []region) bool {
	if 2*len(regions) >= len(*set) {
		*set = make(regionSet, max(1<<12, 4*len(*set)))
		for position, known := range regions {
			*set.place(known, regions) = int32(position + 1)
		}
	}
	place := set.place(r, regions)
	if *place != 0 {
		return false
	}
	*place = int32(len(regions) + 1)
	return true
}

func (set regionSet) place(r region, regions []region) *int32 {
	const goldenRatio = 0x9e3779b97f4a7c15
	for index := uint64(uintptr(r.address)) * goldenRatio >> 32; ; index++ {
		if place := &set[index&uint64(len(set)-1)]; *place == 0 || regions[*place-1] == r {
			return place
		}
	}
}
