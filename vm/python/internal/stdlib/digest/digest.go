// Package digest is the module _digest, on which hashlib is built.
package digest

import (
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha3"
	"crypto/sha512"
	"encoding"
	"hash"

	"notional/vm"
	"notional/vm/python/internal/py"
)

// A hash is kept between calls as its saved state, so that a checkpoint can hold it.
type resumable interface {
	hash.Hash
	encoding.BinaryMarshaler
	encoding.BinaryUnmarshaler
}

func named(name string) hash.Hash {
	switch name {
	case "md5":
		return md5.New()
	case "sha1":
		return sha1.New()
	case "sha224":
		return sha256.New224()
	case "sha256":
		return sha256.New()
	case "sha384":
		return sha512.New384()
	case "sha512":
		return sha512.New()
	case "sha3_224":
		return sha3.New224()
	case "sha3_256":
		return sha3.New256()
	case "sha3_384":
		return sha3.New384()
	case "sha3_512":
		return sha3.New512()
	}
	return nil
}

func init() {
	py.GoModules["_digest"] = func(_ *py.Interp, d *py.Definition) error {
		d.Function("feed(name, state, data, /)", feed)
		return nil
	}
}

// feed gives the state after some more data, the digest so far and the block size. The first state is empty.
func feed(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	name, _ := py.AsString(args[0])
	running, known := named(name).(resumable)
	if !known {
		return py.Value{}, py.ValueError.New("unsupported hash type %s", name)
	}
	if state, _ := py.AsBytes(args[1]); state != "" && running.UnmarshalBinary([]byte(state)) != nil {
		return py.Value{}, py.ValueError.New("not a state of %s", name)
	}
	data, isBytes := py.AsBytes(args[2])
	if py.IsA(args[2], py.StrType) {
		return py.Value{}, py.TypeError.New("Strings must be encoded before hashing")
	} else if !isBytes {
		return py.Value{}, py.TypeError.New("object supporting the buffer API required")
	}
	running.Write([]byte(data))
	state, _ := running.MarshalBinary() // never fails for these hashes
	return t.NewTuple(py.NewBytes(string(state)), py.NewBytes(string(running.Sum(nil))), vm.Int(running.BlockSize())), nil
}
