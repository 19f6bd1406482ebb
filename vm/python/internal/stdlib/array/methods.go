package array

import (
	"slices"
	"strings"

	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

// defineChange adds a method of one argument that returns None.
func defineChange(d *py.Definition, name string, change func(a *Array, t *py.Interp, arg Value) error) {
	d.Function(name+"(v, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		return py.None, change(py.Self[Array](self), t, args[0])
	})
}

func defineListMethods(d *py.Definition) {
	d.Subscriptable()
	defineChange(d, "append", (*Array).append)
	defineChange(d, "extend", (*Array).extend)
	for _, signature := range []string{"count(v, /)", "index(v, start=, stop=, /)", "remove(v, /)", "pop(i=, /)", "reverse()", "clear()"} {
		name, _, _ := strings.Cut(signature, "(")
		d.Function(signature, func(t *py.Interp, self Value, args py.Args) (Value, error) {
			if name == "pop" && len(py.Self[Array](self).List.Items) == 0 {
				return Value{}, py.IndexError.New("pop from empty array")
			}
			result, err := t.CallMethod(listOf(self), name, args...)
			if err != nil {
				err = reword(err, py.ValueError, "array."+name+"(x): x not in array")
			}
			return result, err
		})
	}
	d.Function("insert(i, v, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		item, err := py.Self[Array](self).code.admit(t, args[1])
		if err != nil {
			return Value{}, err
		}
		return t.CallMethod(listOf(self), "insert", args[0], item)
	})
	for _, signature := range []string{"__copy__()", "__deepcopy__(memo, /)"} {
		d.Function(signature, func(t *py.Interp, self Value, _ py.Args) (Value, error) {
			a := py.Self[Array](self)
			return a.like(t, slices.Clone(a.List.Items)), nil
		})
	}
	d.Property("typecode", func(_ *py.Interp, self Value) (Value, error) {
		return py.NewStr(string(py.Self[Array](self).code)), nil
	}, nil)
	d.Property("itemsize", func(_ *py.Interp, self Value) (Value, error) { return vm.Int(py.Self[Array](self).code.size()), nil }, nil)
	d.Unary("buffer_info", func(t *py.Interp, self Value) (Value, error) {
		return t.NewTuple(vm.Int(t.ID(listOf(self))), vm.Int(len(py.Self[Array](self).List.Items))), nil
	})
	d.Unary("__reduce__", func(t *py.Interp, self Value) (Value, error) {
		a := py.Self[Array](self)
		args := []Value{py.NewStr(string(a.code)), t.NewList(slices.Clone(a.List.Items))}
		state, err := t.CallMethod(self, "__getstate__")
		return container.Reduction(t, py.TypeOf(self).Value(), args, state), err
	})
	d.Unary("__sizeof__", func(_ *py.Interp, self Value) (Value, error) {
		a := py.Self[Array](self)
		return vm.Int(64 + len(a.List.Items)*a.code.size()), nil
	})
}

func (a *Array) needText(method string) error {
	if a.code.isText() {
		return nil
	}
	return py.ValueError.New("%s() may only be called on unicode type arrays ('u' or 'w')", method)
}

func (a *Array) fromBytes(_ *py.Interp, source Value) error {
	data, ok := py.AsBytes(source)
	if !ok {
		return py.TypeError.New("a bytes-like object is required, not '%s'", py.TypeName(source))
	}
	return a.appendBytes(data)
}

func defineConversions(d *py.Definition) {
	d.Unary("tolist", func(t *py.Interp, self Value) (Value, error) { return t.CallMethod(listOf(self), "copy") })
	d.Unary("tobytes", func(_ *py.Interp, self Value) (Value, error) {
		return py.NewBytes(py.Self[Array](self).Contents()), nil
	})
	d.Unary("tounicode", func(_ *py.Interp, self Value) (Value, error) {
		if err := py.Self[Array](self).needText("tounicode"); err != nil {
			return Value{}, err
		}
		return py.Self[Array](self).text(), nil
	})
	defineChange(d, "tofile", func(a *Array, t *py.Interp, file Value) error {
		_, err := t.CallMethod(file, "write", py.NewBytes(a.Contents()))
		return err
	})
	defineChange(d, "frombytes", (*Array).fromBytes)
	defineChange(d, "fromlist", func(a *Array, t *py.Interp, list Value) error {
		if !py.IsA(list, py.ListType) {
			return py.TypeError.New("arg must be list")
		}
		admitted := a.like(t, nil)
		if err := py.Self[Array](admitted).appendEach(t, list); err != nil {
			return err
		}
		return a.extend(t, admitted)
	})
	defineChange(d, "fromunicode", func(a *Array, t *py.Interp, text Value) error {
		if !py.IsA(text, py.StrType) {
			return py.TypeError.New("fromunicode() argument must be str, not %s", py.ArgumentTypeName(text))
		} else if err := a.needText("fromunicode"); err != nil {
			return err
		}
		return a.appendEach(t, text)
	})
	d.Function("fromfile(f, n, /)", fromFile)
	d.Unary("byteswap", func(_ *py.Interp, self Value) (Value, error) {
		a := py.Self[Array](self)
		data := a.code.encode(a.List.Items)
		for item := range slices.Chunk(data, a.code.size()) {
			slices.Reverse(item)
		}
		items, err := a.code.decode(string(data))
		if err == nil {
			a.List.Items = items
		}
		return py.None, err
	})
}

func fromFile(t *py.Interp, self Value, args py.Args) (Value, error) {
	a := py.Self[Array](self)
	count, err := t.Int(args[1])
	if err != nil {
		return Value{}, err
	} else if count < 0 {
		return Value{}, py.ValueError.New("negative count")
	} else if err := container.ReserveItems(t, count, 1); err != nil {
		return Value{}, err
	}
	read, err := t.CallMethod(args[0], "read", vm.Int(count*a.code.size()))
	if err != nil {
		return Value{}, err
	} else if !py.IsA(read, py.BytesType) {
		return Value{}, py.TypeError.New("read() didn't return bytes")
	}
	data, _ := py.AsBytes(read)
	if err = a.appendBytes(data); err == nil && len(data) != count*a.code.size() {
		err = py.EOFError.New("read() didn't return enough bytes")
	}
	return py.None, err
}
