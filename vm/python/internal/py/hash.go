package py

import (
	"math/bits"

	"notional/vm"
)

// Hash is hash(v).
func (t *Interp) Hash(v Value) (int64, error) {
	if v.IsInt() {
		return HashInt(v.Int()), nil
	} else if s, ok := v.Object().(*Str); ok {
		return s.Hash(), nil
	} else if tuple, ok := v.Object().(*vm.Tuple); ok {
		if hash, ok := hashOfInts(tuple.Items); ok {
			return hash, nil
		}
	}
	return t.hashBySlot(v)
}

func (t *Interp) hashBySlot(v Value) (int64, error) {
	typ := TypeOf(v)
	if typ.Hash == nil && typ.Compare != nil {
		return 0, unhashable(v)
	} else if typ.Hash == nil {
		return IdentityHash(t, v)
	}
	if err := t.Descend(" while hashing"); err != nil {
		return 0, err
	}
	hash, err := typ.Hash(t, v)
	t.Ascend()
	return hash, err
}

func unhashable(v Value) error { return TypeError.New("unhashable type: '%s'", TypeName(v)) }

// HashModulus is the prime modulo which numbers are hashed.
const HashModulus = 1<<61 - 1

// HashInt is hash(n).
func HashInt(n int64) int64 {
	if uint64(n) < HashModulus {
		return n
	}
	if n %= HashModulus; n == -1 {
		return -2
	}
	return n
}

// The primes of xxHash. A tuple's hash must be CPython's, as it decides the order of a set.
const (
	prime1 = 11400714785074694791
	prime2 = 14029467366897019727
	prime5 = 2870177450012600261
)

// mixer combines the hashes of a tuple's items.
type mixer uint64

func (m mixer) with(hash int64) mixer {
	return mixer(bits.RotateLeft64(uint64(m)+uint64(hash)*prime2, 31) * prime1)
}

func (m mixer) finish(salt uint64) int64 {
	if hash := int64(uint64(m) + salt); hash != -1 {
		return hash
	}
	return 1546275796
}

func tupleSalt(items []Value) uint64 { return uint64(len(items)) ^ prime5 ^ 3527539 }

// hashOfInts is HashTuple if there are a few items, and all are ints.
func hashOfInts(items []Value) (int64, bool) {
	const few = 64 // hashing more counts as work
	mixed := mixer(prime5)
	for i, item := range items {
		if !item.IsInt() || i == few {
			return 0, false
		}
		mixed = mixed.with(HashInt(item.Int()))
	}
	return mixed.finish(tupleSalt(items)), true
}

// HashTuple is the hash of a tuple of items.
func (t *Interp) HashTuple(items []Value) (int64, error) { return t.MixHashes(items, tupleSalt(items)) }

// MixHashes is HashTuple with another last step.
func (t *Interp) MixHashes(items []Value, salt uint64) (int64, error) {
	mixed := mixer(prime5)
	for _, item := range items {
		hash, err := t.Hash(item)
		if err != nil {
			return 0, err
		}
		mixed = mixed.with(hash)
	}
	return mixed.finish(salt), nil
}
