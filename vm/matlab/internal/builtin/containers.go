package builtin

import (
	"slices"
	"strings"

	"notional/vm"
	"notional/vm/matlab/internal/array"
	"notional/vm/matlab/internal/interp"
)

func structure(c *call) *array.Array {
	if !array.Is(c.Args[0], array.Struct) {
		panic(fail(c, "Invalid input argument"))
	}
	return array.Of(c.Args[0])
}

func handleText(f *interp.Function) string {
	if f.Name != "" {
		return f.Name
	}
	text, _ := f.Show()
	return text
}

func addContainers(all table) {
	all["struct"], all["rmfield"], all["cellfun"], all["arrayfun"] = makeStruct, removeFields, applyToEach, applyToEach
	all["fieldnames"] = func(c *call) vm.Value { return vm.Ref(array.Texts(structure(c).Fields).Transpose(false)) }
	all["isfield"] = func(c *call) vm.Value {
		return testItems(c.Args[1], func(name vm.Value) bool {
			return array.Is(c.Args[0], array.Struct) && array.Is(name, array.Char) && slices.Contains(structure(c).Fields, textOf(c, name))
		})
	}
	all["num2cell"] = func(c *call) vm.Value { return inCells(anyArray(c, 0)) }
	all["feval"] = func(c *call) vm.Value { return c.Apply(function(c, 0), c.Wanted, c.Args[1:]...) }
	all["str2func"] = func(c *call) vm.Value { return vm.Ref(function(c, 0)) }
	all["func2str"] = func(c *call) vm.Value { return array.Text(handleText(function(c, 0))) }
	addMaps(all)
}

func inCells(a *array.Array) vm.Value {
	cells := array.New(array.Cell, a.Dims...)
	for i := range cells.Planes[0] {
		cells.Planes[0][i] = a.Element(i)
	}
	return vm.Ref(cells)
}

func makeStruct(c *call) vm.Value {
	if len(c.Args) == 1 && anyArray(c, 0).IsNull() {
		return vm.Ref(array.New(array.Struct, 0, 0))
	}
	dims := []int{1, 1}
	for i := 0; i < len(c.Args); i += 2 {
		if !isText(c, i) || i+1 == len(c.Args) {
			panic(fail(c, `additional arguments must occur as "field", VALUE pairs`))
		}
		if given := array.DimsOf(c.Args[i+1]); len(items(c.Args[i+1])) != 1 {
			if array.Count(dims) != 1 && !slices.Equal(dims, given) {
				panic(fail(c, "dimensions of parameter 2 do not match those of parameter %d", i+2))
			}
			dims = given
		}
	}
	result := array.New(array.Struct, dims...)
	for i := 0; i < len(c.Args); i += 2 {
		plane, values := result.Plane(text(c, i)), items(c.Args[i+1])
		for k := range plane {
			plane[k] = array.Share(values[k%len(values)])
		}
	}
	return vm.Ref(result)
}

func removeFields(c *call) vm.Value {
	result := structure(c).Clone()
	for _, name := range items(c.Args[1]) {
		at := slices.Index(result.Fields, textOf(c, name))
		if at < 0 {
			panic(fail(c, "structure does not contain remove field %s", textOf(c, name)))
		}
		result.Fields, result.Planes = slices.Delete(result.Fields, at, at+1), slices.Delete(result.Planes, at, at+1)
	}
	return vm.Ref(result)
}

// applyToEach is cellfun and arrayfun.
func applyToEach(c *call) vm.Value {
	f, uniform, count := function(c, 0), true, len(c.Args)
	for ; count > 3 && isText(c, count-2); count -= 2 {
		if option := strings.ToLower(text(c, count-2)); option == "errorhandler" {
			panic(array.Unsupported("the option ErrorHandler"))
		} else if len(option) < 2 || !strings.HasPrefix("uniformoutput", option) {
			break
		}
		uniform = array.Truth(c.Args[count-1])
	}
	var inputs []*array.Array
	for i := 1; i < count; i++ {
		if c.Name == "cellfun" && !array.Is(array.Share(c.Args[i]), array.Cell) {
			panic(fail(c, "C must be a cell array").Identified("Octave:invalid-fun-call"))
		} else if inputs = append(inputs, anyArray(c, i)); !slices.Equal(inputs[0].Dims, inputs[i-1].Dims) {
			panic(fail(c, "all the input arguments must have the same size and shape (arg 1 and arg %d)", i))
		}
	}
	outputs, args := make([][]vm.Value, max(c.Wanted, 1)), make([]vm.Value, len(inputs))
	for at := range inputs[0].Len() {
		for i, input := range inputs {
			if c.Name == "cellfun" {
				args[i] = input.Planes[0][at]
			} else {
				args[i] = input.Element(at)
			}
		}
		results := interp.Spread([]vm.Value{c.Apply(f, c.Wanted, args...)})
		if len(results) < c.Wanted {
			panic(fail(c, "function returned fewer than nargout values"))
		}
		for i := range min(len(results), len(outputs)) {
			outputs[i] = append(outputs[i], array.Share(results[i]))
		}
	}
	if len(outputs[0]) < inputs[0].Len() {
		return vm.None
	}
	gathered := make([]vm.Value, len(outputs))
	for i, values := range outputs {
		joined := array.Cells(values...)
		if uniform {
			joined = joinScalars(c, values)
		}
		gathered[i] = joined.Reshaped(inputs[0].Dims...).Value()
	}
	return interp.List(gathered...)
}

func joinScalars(c *call, values []vm.Value) *array.Array {
	for _, v := range values {
		if a := array.Of(v); a == nil || a.Len() != 1 || a.Class == array.Cell {
			panic(fail(c, "all values must be scalars when UniformOutput = true"))
		} else if array.ClassName(v) != array.ClassName(values[0]) {
			panic(fail(c, "return values must be of the same type (class)"))
		}
	}
	return array.Of(array.Concat(c.Machine, 1, values, false))
}

func mapOf(c *call) *interp.Map {
	table, ok := c.Args[0].Object().(*interp.Map)
	if !ok {
		panic(wrongType(c, c.Args[0]))
	}
	return table
}

func addMaps(all table) {
	all["containers.Map"] = makeMap
	keys := func(c *call) vm.Value {
		table := mapOf(c)
		array.Work(c.Machine, 64*len(table.Entries))
		var sorted []vm.Value
		for _, key := range table.Keys() {
			sorted = append(sorted, table.Value(key))
		}
		return vm.Ref(array.Cells(sorted...))
	}
	all["keys"] = keys
	all["values"] = func(c *call) vm.Value {
		get := func(key vm.Value) vm.Value { return array.Share(mapOf(c).Get(key)) }
		if len(c.Args) > 1 {
			return eachItem(c.Args[1], get)
		}
		return eachItem(keys(c), get)
	}
	all["isKey"] = func(c *call) vm.Value {
		return testItems(c.Args[1], func(v vm.Value) bool {
			key, ok := mapOf(c).KeyOf(v)
			return ok && mapOf(c).Entries[key].IsBound()
		})
	}
	all["remove"] = func(c *call) vm.Value {
		for _, v := range items(c.Args[1]) {
			if key, ok := mapOf(c).KeyOf(v); ok {
				delete(mapOf(c).Entries, key)
			}
		}
		return c.Args[0]
	}
}

func makeMap(c *call) vm.Value {
	table := &interp.Map{Header: c.NewHeader(), KeyType: "char", ValueType: "any", Entries: map[interp.Key]vm.Value{}}
	var keys, values []vm.Value
	uniform := true
	spread := func(i int) []vm.Value {
		if a := array.Of(c.Args[i]); a.IsNumbers() && a.Class != array.Char && (i == 0 || len(keys) != 1) {
			return items(inCells(a))
		}
		return items(c.Args[i])
	}
	for i := 0; i < len(c.Args); i += 2 {
		option := ""
		if argument(c, i+1); isText(c, i) {
			option = strings.ToLower(text(c, i))
		}
		switch option {
		case "keytype":
			table.KeyType = text(c, i+1)
		case "valuetype":
			table.ValueType = text(c, i+1)
		case "uniformvalues":
			uniform = array.Truth(c.Args[i+1])
		default:
			keys = spread(i)
			if values = spread(i + 1); len(keys) != len(values) {
				panic(fail(c, "the number of keys and values must match"))
			}
		}
	}
	if len(keys) > 0 {
		table.KeyType = array.ClassName(keys[0])
		differs := func(v vm.Value) bool {
			a := array.Of(v)
			return !a.IsNumbers() || array.ClassName(v) != array.ClassName(values[0]) || a.Class != array.Char && a.Len() != 1
		}
		if uniform && !slices.ContainsFunc(values, differs) {
			table.ValueType = array.ClassName(values[0])
		}
	}
	for i, key := range keys {
		table.Set(values[i], key)
	}
	return vm.Ref(table)
}
