package checkpoint

import (
	"math/big"
	"reflect"
	"sync"
	"time"
	"unsafe"

	"notional/analysis/source"
	"notional/vm"
)

const wordSize = unsafe.Sizeof(uintptr(0))

// layout says where a Go type keeps its pointers, and what they lead to.
type layout struct {
	kind     reflect.Type
	size     uintptr
	pointers []uintptr // offsets of the words that the garbage collector follows
	links    []link
	// constant types are neither saved nor looked into. Others that are vm.Frozen are asked each time.
	constant, mayFreeze bool
}

// link is a field that leads to more state.
type link struct {
	offset uintptr
	kind   linkKind
	field  reflect.Type
	target *layout // of a pointer's target, or a slice's elements
}

type linkKind uint8

const (
	toValue linkKind = iota
	toPointer
	toSlice
	toInterface
	toMap
)

var (
	valueType  = reflect.TypeFor[vm.Value]()
	frozenType = reflect.TypeFor[vm.Frozen]()

	layoutsLock sync.Mutex
	layouts     = map[reflect.Type]*layout{}
)

func layoutOf(kind reflect.Type) *layout {
	layoutsLock.Lock()
	defer layoutsLock.Unlock()
	return planned(kind)
}

func planned(kind reflect.Type) *layout {
	if known := layouts[kind]; known != nil {
		return known
	}
	plan := &layout{kind: kind, size: kind.Size(), mayFreeze: reflect.PointerTo(kind).Implements(frozenType)}
	layouts[kind] = plan
	switch kind {
	case reflect.TypeFor[big.Int](), reflect.TypeFor[source.File](), reflect.TypeFor[time.Location](), reflect.TypeFor[vm.Machine]():
		plan.constant = true
	}
	plan.add(kind, 0)
	return plan
}

func (l *layout) add(kind reflect.Type, offset uintptr) {
	if kind == valueType {
		l.pointers, l.links = append(l.pointers, offset), append(l.links, link{offset: offset, kind: toValue})
		return
	}
	switch kind.Kind() {
	case reflect.Struct:
		for field := range kind.Fields() {
			l.add(field.Type, offset+field.Offset)
		}
	case reflect.Array:
		for i := range uintptr(kind.Len()) {
			l.add(kind.Elem(), offset+i*kind.Elem().Size())
		}
	case reflect.String, reflect.Func, reflect.UnsafePointer, reflect.Chan:
		l.pointers = append(l.pointers, offset)
	case reflect.Pointer:
		l.pointers, l.links = append(l.pointers, offset), append(l.links, link{offset, toPointer, kind, planned(kind.Elem())})
	case reflect.Slice:
		l.pointers, l.links = append(l.pointers, offset), append(l.links, link{offset, toSlice, kind, planned(kind.Elem())})
	case reflect.Map:
		l.pointers, l.links = append(l.pointers, offset), append(l.links, link{offset: offset, kind: toMap, field: kind})
	case reflect.Interface:
		l.pointers, l.links = append(l.pointers, offset+wordSize), append(l.links, link{offset: offset, kind: toInterface, field: kind})
	}
}
