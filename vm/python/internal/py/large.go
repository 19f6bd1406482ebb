package py

import "unsafe"

// MakeTable is make for an array that may be large, and will be read before it is written.
//
// A fresh page that is read first faults twice, and the second time interrupts
// every core. So each page that is sure to be used is written here.
func MakeTable[T any](length, capacity int) []T {
	const pageSize, worthTouching = 4 << 10, 64 << 10
	table := make([]T, length, capacity)
	if size := uintptr(length) * unsafe.Sizeof(*new(T)); size >= worthTouching {
		bytes := unsafe.Slice((*byte)(unsafe.Pointer(&table[0])), size)
		for at := 0; at < len(bytes); at += pageSize {
			bytes[at] = 0
		}
	}
	return table
}
