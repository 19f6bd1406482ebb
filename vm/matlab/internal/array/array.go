// Package array has MATLAB's values and the operations of the language on them.
//
// A real double scalar is a vm.Float and a logical scalar a vm.Bool; all other
// data is an *Array. Operations fail by panicking with an *Error or a Thrown,
// which the interpreter recovers where a clause called them.
package array

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"notional/vm"
)

// Class is what class() names.
type Class uint8

// The classes. Those from Int8 to Uint64 are the integer ones.
const (
	Double Class = iota
	Single
	Int8
	Int16
	Int32
	Int64
	Uint8
	Uint16
	Uint32
	Uint64
	Logical
	Char
	Cell
	Struct
)

func (c Class) String() string {
	return [...]string{"double", "single", "int8", "int16", "int32", "int64", "uint8", "uint16", "uint32", "uint64", "logical", "char", "cell", "struct"}[c]
}

// IsInteger reports whether the class is one of int8 to uint64.
func (c Class) IsInteger() bool { return Int8 <= c && c <= Uint64 }

// Limits are the least and greatest values of an integer class.
func (c Class) Limits() (low, high float64) {
	bits := 8 << ((c - Int8) % 4)
	if c >= Uint8 {
		return 0, math.Ldexp(1, bits) - 1
	}
	return -math.Ldexp(1, bits-1), math.Ldexp(1, bits-1) - 1
}

// Form is how Octave would store an array, where that shows.
type Form uint8

// The forms.
const (
	Full Form = iota
	Range
	Diagonal
	Permutation
	DoubleQuoted
)

// Array is column-major data. It never changes, except through the one variable that owns it.
type Array struct {
	Class Class
	Form  Form
	// owned is set on the copy that an indexed assignment makes, and cleared by Share.
	owned bool
	edits uint32
	Dims  []int     // at least two; never changed in place
	Re    []float64 // of any class before Cell
	Im    []float64 // nil unless complex
	// Planes has one entry for a cell array, and one for each of a struct's Fields.
	Planes [][]vm.Value
	Fields []string
	// Limit is the stop of a Range as it was written, which sets the width of its columns.
	Limit float64
}

// Edits counts the assignments to parts of the array, so that a debugger can notice them.
func (a *Array) Edits() int { return int(a.edits) }

// Object is a value that is no array: a function handle or a map.
type Object interface {
	ClassName() string
}

// Error is an error of the language.
type Error struct {
	Identifier, Message string
	Stack               []Place // innermost first
}

// Place is a line of a function or script.
type Place struct {
	File, Name   string
	Line, Column int
}

func (e *Error) Error() string { return e.Message }

// Thrown carries any other error out of an operation.
type Thrown struct{ Err error }

// Unsupported is the panic for something outside the subset, which no catch may hide.
type Unsupported string

// Errorf makes an error without an identifier.
func Errorf(format string, args ...any) *Error { return &Error{Message: fmt.Sprintf(format, args...)} }

// Identified gives an error its identifier.
func (e *Error) Identified(identifier string) *Error {
	e.Identifier = identifier
	return e
}

// Check throws an error unless it is nil.
func Check(err error) {
	if err != nil {
		panic(Thrown{err})
	}
}

// Reserve asks the machine for room for an array, and counts its making as work.
func Reserve(m *vm.Machine, dims ...int) {
	count := 1.0
	for _, size := range dims {
		count *= float64(max(size, 1))
	}
	if count > 1024 && !slices.Contains(dims, 0) || count > 1<<40 {
		Check(m.Reserve(int64(min(8*count, 1<<60))))
		Work(m, int(count))
	}
}

// Work lets the machine pause or stop a builtin that is about to handle some elements.
func Work(m *vm.Machine, elements int) {
	for range 1 + elements/64 {
		Check(m.Poll())
	}
}

// Count is the number of elements of a size.
func Count(dims []int) int {
	count := 1
	for _, size := range dims {
		count *= size
	}
	return count
}

// Trim drops trailing dimensions of 1, and makes sure of two.
func Trim(dims []int) []int {
	for len(dims) > 2 && dims[len(dims)-1] == 1 {
		dims = dims[:len(dims)-1]
	}
	for len(dims) < 2 {
		dims = append(slices.Clip(dims), 1)
	}
	return dims
}

// New makes an array of zeros, or of empty cells. A struct array starts without fields.
func New(class Class, dims ...int) *Array {
	a := &Array{Class: class, Dims: Trim(dims)}
	switch class {
	case Cell:
		a.Planes = [][]vm.Value{blanks(Count(dims))}
	case Struct:
	default:
		a.Re = make([]float64, Count(dims))
	}
	return a
}

func blanks(count int) []vm.Value { return slices.Repeat([]vm.Value{Empty()}, count) }

// Empty is [].
func Empty() vm.Value { return vm.Ref(New(Double, 0, 0)) }

// Like is a blank array with the class, fields and complexity of a.
func (a *Array) Like(dims ...int) *Array {
	b := New(a.Class, dims...)
	if a.Im != nil {
		b.Im = make([]float64, len(b.Re))
	}
	if a.Form == DoubleQuoted {
		b.Form = DoubleQuoted
	}
	if b.Fields = slices.Clone(a.Fields); a.Class == Struct {
		for range a.Fields {
			b.Planes = append(b.Planes, blanks(b.Len()))
		}
	}
	return b
}

// Row makes a row of doubles, which keeps numbers.
func Row(numbers ...float64) *Array { return &Array{Dims: []int{1, len(numbers)}, Re: numbers} }

// Integers makes a row of doubles.
func Integers(numbers []int, offset int) *Array {
	a := New(Double, 1, len(numbers))
	for i, n := range numbers {
		a.Re[i] = float64(n + offset)
	}
	return a
}

// Int makes a double.
func Int(n int) vm.Value { return vm.Float(float64(n)) }

// Text makes a char row, with one element for each byte, or a 0x0 array of "".
func Text(text string) vm.Value {
	a := CharRow(text)
	if text == "" {
		a.Dims = []int{0, 0}
	}
	return vm.Ref(a)
}

// CharRow makes a char array of one row.
func CharRow(text string) *Array {
	a := New(Char, 1, len(text))
	for i := range len(text) {
		a.Re[i] = float64(text[i])
	}
	return a
}

// Lines makes a char matrix, padded with spaces.
func Lines(lines []string) *Array {
	width := 0
	for _, line := range lines {
		width = max(width, len(line))
	}
	a := New(Char, len(lines), width)
	for i, line := range lines {
		for j := range width {
			if a.Re[i+j*len(lines)] = ' '; j < len(line) {
				a.Re[i+j*len(lines)] = float64(line[j])
			}
		}
	}
	return a
}

// Cells makes a cell row of a copy of items.
func Cells(items ...vm.Value) *Array {
	for _, item := range items {
		Share(item)
	}
	return &Array{Class: Cell, Dims: []int{1, len(items)}, Planes: [][]vm.Value{slices.Clone(items)}}
}

// Texts makes a cell row of strings.
func Texts(texts []string) *Array {
	items := make([]vm.Value, len(texts))
	for i, text := range texts {
		items[i] = Text(text)
	}
	return Cells(items...)
}

// Record makes a scalar struct.
func Record(fields []string, values ...vm.Value) *Array {
	a := New(Struct, 1, 1)
	for i, field := range fields {
		a.Plane(field)[0] = Share(values[i])
	}
	return a
}

// Plane is a field's value in each element. The field is added if it is new.
func (a *Array) Plane(field string) []vm.Value {
	at := slices.Index(a.Fields, field)
	if at < 0 {
		at = len(a.Fields)
		a.Fields, a.Planes = append(a.Fields, field), append(a.Planes, blanks(a.Len()))
	}
	return a.Planes[at]
}

// Share notes that a value may now be reached in more than one way, so that the next write copies it.
func Share(v vm.Value) vm.Value {
	if a, ok := v.Object().(*Array); ok && a.owned {
		a.owned = false
	}
	return v
}

// Clone copies an array, but not the values in its cells.
func (a *Array) Clone() *Array {
	b := &Array{Class: a.Class, Dims: a.Dims, Re: slices.Clone(a.Re), Im: slices.Clone(a.Im), Fields: slices.Clone(a.Fields)}
	if a.Form == DoubleQuoted {
		b.Form = DoubleQuoted
	}
	for _, plane := range a.Planes {
		for _, item := range plane {
			Share(item)
		}
		b.Planes = append(b.Planes, slices.Clone(plane))
	}
	return b
}

// Reshaped is a copy with another size.
func (a *Array) Reshaped(dims ...int) *Array {
	b := a.Clone()
	b.Dims = Trim(dims)
	return b
}

// Of views a value as an array. It is nil for an Object.
func Of(v vm.Value) *Array {
	switch {
	case v.IsFloat():
		return Row(v.Float())
	case v.IsBool():
		return &Array{Class: Logical, Dims: []int{1, 1}, Re: []float64{float64(v.Int())}}
	}
	a, _ := v.Object().(*Array)
	return a
}

// Is reports whether a value is an array of a class.
func Is(v vm.Value, class Class) bool {
	a := Of(v)
	return a != nil && a.Class == class
}

// Value is the value for a new array: real if it can be, and a machine scalar if it can be.
func (a *Array) Value() vm.Value {
	if a.Im != nil && !slices.ContainsFunc(a.Im, func(y float64) bool { return y != 0 }) {
		real := *a
		real.Im, a = nil, &real
	}
	switch {
	case len(a.Re) != 1 || a.Im != nil:
	case a.Class == Double:
		return vm.Float(a.Re[0])
	case a.Class == Logical:
		return vm.Bool(a.Re[0] != 0)
	}
	return vm.Ref(a)
}

// Len is the number of elements.
func (a *Array) Len() int { return Count(a.Dims) }

// Dim is the size along a dimension, counted from 0.
func (a *Array) Dim(d int) int {
	if d < len(a.Dims) {
		return a.Dims[d]
	}
	return 1
}

// IsVector reports whether the array is one row or one column.
func (a *Array) IsVector() bool { return len(a.Dims) == 2 && (a.Dims[0] == 1 || a.Dims[1] == 1) }

// IsNull reports whether the size is 0x0.
func (a *Array) IsNull() bool { return len(a.Dims) == 2 && a.Dims[0] == 0 && a.Dims[1] == 0 }

// IsNumbers reports whether the elements are in Re. The array may be nil.
func (a *Array) IsNumbers() bool { return a != nil && a.Class < Cell }

// At is an element as a complex number.
func (a *Array) At(i int) complex128 {
	if a.Im == nil {
		return complex(a.Re[i], 0)
	}
	return complex(a.Re[i], a.Im[i])
}

// Put sets an element of an array that is being made.
func (a *Array) Put(i int, z complex128) {
	if a.Im == nil && imag(z) != 0 {
		a.Im = make([]float64, len(a.Re), cap(a.Re))
	}
	if a.Re[i] = real(z); a.Im != nil {
		a.Im[i] = imag(z)
	}
}

// String is the bytes of a char array, column by column.
func (a *Array) String() string {
	text := make([]byte, len(a.Re))
	for i, code := range a.Re {
		text[i] = byte(int(code))
	}
	return string(text)
}

// Rows is the rows of a char array.
func (a *Array) Rows() []string {
	rows, all := make([]string, a.Dims[0]), a.String()
	for i := range rows {
		var row []byte
		for j := i; j < len(all); j += len(rows) {
			row = append(row, all[j])
		}
		rows[i] = string(row)
	}
	return rows
}

// Size writes a size as in 2x3.
func Size(dims []int) string {
	parts := make([]string, len(dims))
	for i, size := range dims {
		parts[i] = strconv.Itoa(size)
	}
	return strings.Join(parts, "x")
}

// DimsOf is the size of any value.
func DimsOf(v vm.Value) []int {
	if a, ok := v.Object().(*Array); ok {
		return a.Dims
	}
	return []int{1, 1}
}
