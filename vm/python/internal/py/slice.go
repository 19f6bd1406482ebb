package py

import "notional/vm"

// Slice is a slice object. Absent parts are None.
type Slice struct {
	vm.Header
	Start, Stop, Step Value
}

// Type is slice.
func (*Slice) Type() *Type { return SliceType }

// Bounds are the parts of a slice as ints, before they are fitted to a length.
type Bounds struct{ Start, Stop, Step int }

// SliceIndex reads a bound of a slice, or of a method like str.find. None or the zero Value gives otherwise.
func (t *Interp) SliceIndex(v Value, otherwise int) (int, error) {
	switch {
	case v.IsInt():
		return int(v.Int()), nil
	case v.IsNone() || !v.IsBound():
		return otherwise, nil
	case !HasIndex(v):
		return 0, TypeError.New("slice indices must be integers or None or have an __index__ method")
	}
	return t.ClampedInt(v)
}

// Bounds reads the slice. That can run the program's code, so take the sequence's length afterwards.
func (s *Slice) Bounds(t *Interp) (b Bounds, err error) {
	const far = 1<<63 - 1
	if b.Step, err = t.SliceIndex(s.Step, 1); err != nil {
		return b, err
	}
	first, last := 0, far
	if b.Step = max(b.Step, -far); b.Step == 0 {
		return b, ValueError.New("slice step cannot be zero")
	} else if b.Step < 0 {
		first, last = far, -far
	}
	if b.Start, err = t.SliceIndex(s.Start, first); err == nil {
		b.Stop, err = t.SliceIndex(s.Stop, last)
	}
	return b, err
}

// Fit clips the bounds to a sequence's length, and counts the items that they select.
func (b Bounds) Fit(length int) (fitted Bounds, count int) {
	lowest, highest := 0, length
	if b.Step < 0 {
		lowest, highest = -1, length-1
	}
	clip := func(index int) int {
		if index < 0 {
			index += length
		}
		return min(max(index, lowest), highest)
	}
	b.Start, b.Stop = clip(b.Start), clip(b.Stop)
	switch {
	case b.Step == 1 || b.Step == -1: // a division is slow
		count = max((b.Stop-b.Start)*b.Step, 0)
	case b.Step > 0 && b.Start < b.Stop:
		count = (b.Stop-b.Start-1)/b.Step + 1
	case b.Step < 0 && b.Stop < b.Start:
		count = (b.Start-b.Stop-1)/-b.Step + 1
	}
	return b, count
}
