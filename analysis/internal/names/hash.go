package names

import (
	"math/bits"
	"math/rand/v2"
)

// The seed differs from run to run, so that no file can be made of names that collide.
var seed = rand.Uint64()

const multiplier = 0x9E3779B97F4A7C15

// longestExact is the length up to which two names of one length never have the same hash.
const longestExact = 8

// hashOf costs a third of maphash on text as short as a name.
func hashOf(name string) uint64 {
	hash := seed * uint64(2*len(name)+1)
	for ; len(name) > longestExact; name = name[8:] {
		high, low := bits.Mul64(hash^(fourBytes(name)|fourBytes(name[4:])<<32), multiplier)
		hash = high ^ low
	}
	if size := len(name); size >= 4 {
		hash ^= fourBytes(name) | fourBytes(name[size-4:])<<32
	} else if size > 0 {
		hash ^= uint64(name[0]) | uint64(name[size/2])<<8 | uint64(name[size-1])<<16
	}
	hash *= multiplier
	return (hash ^ hash>>32) * multiplier
}

func fourBytes(text string) uint64 {
	_ = text[3] // one check of the bounds lets the compiler join the loads
	return uint64(uint32(text[0]) | uint32(text[1])<<8 | uint32(text[2])<<16 | uint32(text[3])<<24)
}
