// Package array is the module array. An array is a list that checks its items, so it saves no memory.
package array

import (
	"strings"

	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

// Value is any Python value.
type Value = py.Value

var arrayType = py.NewType("array.array", py.OwnsGoType|py.Sequence|py.MatchesSequence, py.ObjectType)

// Array is an array.array.
type Array struct {
	vm.Header
	List *vm.List
	code typecode
}

// Type is array.
func (*Array) Type() *py.Type { return arrayType }

// Contents makes an array a bytes-like object.
func (a *Array) Contents() string { return string(a.code.encode(a.List.Items)) }

func (a *Array) like(t *py.Interp, items []Value) Value {
	return vm.Ref(&Array{t.NewHeader(), &vm.List{Items: items}, a.code})
}

func listOf(self Value) Value { return vm.Ref(py.Self[Array](self).List) }

func init() {
	py.GoModules["array"] = func(t *py.Interp, d *py.Definition) error {
		d.Type(arrayType)
		d.Constant("ArrayType", arrayType.Value())
		d.Constant("typecodes", py.NewStr(typecodes))
		sequence, err := t.ImportFrom("collections.abc", "MutableSequence")
		if err == nil {
			_, err = t.CallMethod(sequence, "register", arrayType.Value())
		}
		return err
	}
	operators := py.OperatorsOf(py.Add, py.Mul)
	arrayType.Define(&py.Slots{
		New: newArray, Repr: arrayRepr, GetItem: getItem, SetItem: setItem,
		Binary: combine, InPlace: change, Operators: operators, InPlaceOperators: operators,
		DelItem: func(t *py.Interp, self, key Value) error { return setItem(t, self, key, Value{}) },
		Compare: func(t *py.Interp, op py.Comparison, self, other Value) (Value, error) {
			if !py.IsA(other, arrayType) {
				return py.NotImplemented, nil
			}
			return t.Compare(op, listOf(self), listOf(other))
		},
		Len:      func(t *py.Interp, self Value) (int, error) { return t.Len(listOf(self)) },
		Contains: func(t *py.Interp, self, item Value) (bool, error) { return t.Contains(listOf(self), item) },
		Iter:     func(t *py.Interp, self Value) (Value, error) { return t.Iter(listOf(self)) },
	}, defineListMethods)
	arrayType.Define(nil, defineConversions)
}

func newArray(t *py.Interp, class *py.Type, args []Value, keywords []string) (Value, error) {
	args, err := container.PositionalOnly(arrayType, class, args, keywords)
	code, _ := py.AsString(py.Args(args).Get(0))
	switch {
	case err != nil:
		return Value{}, err
	case len(args) == 0:
		return Value{}, py.TypeError.New("array() takes at least 1 argument (0 given)")
	case len(args) > 2:
		return Value{}, py.TypeError.New("array() takes at most 2 arguments (%d given)", len(args))
	case py.CountChars(code) != 1:
		return Value{}, py.TypeError.New("array() argument 1 must be a unicode character, not %s", py.ArgumentTypeName(args[0]))
	case !strings.Contains(typecodes, code):
		return Value{}, py.ValueError.New("bad typecode (must be b, B, u, h, H, i, I, l, L, q, Q, f or d)")
	}
	a := &Array{t.NewHeader(), new(vm.List), typecode(code[0])}
	if len(args) == 1 {
		return vm.Ref(a), nil
	}
	source := args[1]
	if data, ok := py.AsBytes(source); ok && !py.IsA(source, arrayType) {
		err = a.appendBytes(data)
	} else if py.IsA(source, py.StrType) && !a.code.isText() {
		err = py.TypeError.New("cannot use a str to initialize an array with typecode '%s'", code)
	} else if other, ok := py.As[Array](source); ok && other.code.isText() && !a.code.isText() {
		err = py.TypeError.New("cannot use a unicode array to initialize an array with typecode '%s'", code)
	} else {
		err = a.appendEach(t, source)
	}
	return vm.Ref(a), err
}

func (a *Array) appendBytes(data string) error {
	items, err := a.code.decode(data)
	a.List.Items = append(a.List.Items, items...)
	return err
}

func (a *Array) append(t *py.Interp, v Value) error {
	item, err := a.code.admit(t, v)
	if err == nil {
		a.List.Items = append(a.List.Items, item)
	}
	return err
}

func (a *Array) appendEach(t *py.Interp, iterable Value) error {
	return t.Each(iterable, func(v Value) error { return a.append(t, v) })
}

func (a *Array) extend(t *py.Interp, iterable Value) error {
	other, ok := py.As[Array](iterable)
	if !ok {
		return a.appendEach(t, iterable)
	} else if other.code != a.code {
		return py.TypeError.New("can only extend with array of same kind")
	}
	_, err := t.InPlace(py.Add, vm.Ref(a.List), vm.Ref(other.List))
	return err
}

func (a *Array) text() Value {
	var text strings.Builder
	for _, item := range a.List.Items {
		text.WriteString(py.Text(item))
	}
	return py.NewStr(text.String())
}

func arrayRepr(t *py.Interp, self Value) (string, error) {
	a := py.Self[Array](self)
	args := []Value{py.NewStr(string(a.code)), listOf(self)}
	if len(a.List.Items) == 0 {
		args = args[:1]
	} else if a.code.isText() {
		args[1] = a.text()
	}
	return container.CallRepr(t, py.TypeOf(self).ShortName(), args, nil)
}

// reword gives a message of its own to an error of one class from the list.
func reword(err error, class *py.Type, message string) error {
	if exception, ok := err.(*py.Exception); ok && exception.Type() == class && exception.Traceback == nil {
		return class.New("%s", message)
	}
	return err
}

// itemAt is the place of an item if the key is plainly its index, or else nil.
func itemAt(self, key Value) *Value {
	if items := py.Self[Array](self).List.Items; key.IsInt() && uint64(key.Int()) < uint64(len(items)) {
		return &items[key.Int()]
	}
	return nil
}

func getItem(t *py.Interp, self, key Value) (Value, error) {
	if item := itemAt(self, key); item != nil {
		return *item, nil
	}
	isSlice := py.TypeOf(key) == py.SliceType
	if !isSlice && !py.HasIndex(key) {
		return Value{}, py.TypeError.New("array indices must be integers")
	}
	found, err := t.GetItem(listOf(self), key)
	if items, _ := py.ItemsOf(found); isSlice {
		found = py.Self[Array](self).like(t, items)
	}
	return found, reword(err, py.IndexError, "array index out of range")
}

// sameKind is the list of an operand that must be an array like a. Complaint takes the name of any other type.
func (a *Array) sameKind(other Value, complaint string) (Value, error) {
	if !py.IsA(other, arrayType) {
		return Value{}, py.TypeError.New(complaint, py.TypeName(other))
	} else if py.Self[Array](other).code != a.code {
		return Value{}, py.TypeError.New("bad argument type for built-in operation")
	}
	return listOf(other), nil
}

func setItem(t *py.Interp, self, key, value Value) (err error) {
	switch a, isSlice := py.Self[Array](self), py.TypeOf(key) == py.SliceType; {
	case !isSlice && !py.HasIndex(key):
		err = py.TypeError.New("array indices must be integers")
	case !value.IsBound():
		err = t.DelItem(listOf(self), key)
	case isSlice:
		value, err = a.sameKind(value, `can only assign array (not "%s") to array slice`)
	default:
		value, err = a.code.admit(t, value)
	}
	if item := itemAt(self, key); item != nil && err == nil && value.IsBound() {
		*item = value
	} else if err == nil && value.IsBound() {
		err = t.SetItem(listOf(self), key, value)
	}
	return reword(err, py.IndexError, "array assignment index out of range")
}

func combine(t *py.Interp, op py.Operator, self, other Value, reflected bool) (_ Value, err error) {
	a := py.Self[Array](self)
	if op == py.Add && reflected || op == py.Mul && !py.HasIndex(other) {
		return py.NotImplemented, nil
	} else if op == py.Add {
		if other, err = a.sameKind(other, `can only append array (not "%s") to array`); err != nil {
			return Value{}, err
		}
	}
	result, err := py.ListType.Binary(t, op, listOf(self), other, false)
	items, _ := py.ItemsOf(result)
	return a.like(t, items), err
}

func change(t *py.Interp, op py.Operator, self, other Value) (Value, error) {
	if op == py.Mul {
		_, err := t.InPlace(op, listOf(self), other)
		return self, err
	} else if !py.IsA(other, arrayType) {
		return Value{}, py.TypeError.New(`can only extend array with array (not "%s")`, py.TypeName(other))
	}
	return self, py.Self[Array](self).extend(t, other)
}
