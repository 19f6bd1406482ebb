// Package re defines _sre, the patterns and matches of the module re.
package re

import (
	"fmt"
	"math"
	"sort"
	"strings"

	"notional/vm"
	"notional/vm/python/internal/py"
	"notional/vm/python/internal/regex"
)

// Value is any Python value.
type Value = py.Value

var patternType = py.NewType("re.Pattern", py.Final|py.OwnsGoType, py.ObjectType)

type pattern struct {
	*regex.Pattern
	source Value
	key    cacheKey
}

func (*pattern) Type() *py.Type { return patternType }
func (*pattern) Frozen() bool   { return true }

type cacheKey struct {
	text    string
	isBytes bool
	flags   regex.Flags
}

type cache struct{ patterns map[cacheKey]*pattern }

const mostCached = 512

func init() {
	patternType.Define(&py.Slots{
		Repr: patternRepr,
		Hash: func(_ *py.Interp, self Value) (int64, error) {
			return py.HashText(py.Self[pattern](self).key.text), nil
		},
		Compare: func(_ *py.Interp, op py.Comparison, self, other Value) (Value, error) {
			b, ok := py.As[pattern](other)
			if !ok || op > py.Ne {
				return py.NotImplemented, nil
			}
			return vm.Bool((py.Self[pattern](self).key == b.key) == (op == py.Eq)), nil
		},
	}, definePattern)
	py.GoModules["_sre"] = func(_ *py.Interp, d *py.Definition) error {
		d.Type(patternType)
		d.Type(matchType)
		d.Function("compile(pattern, flags, /)", compile)
		d.Function("purge()", func(t *py.Interp, _ Value, _ py.Args) (Value, error) {
			py.State[cache](t).patterns = nil
			return py.None, nil
		})
		return nil
	}
}

func compile(t *py.Interp, _ Value, args py.Args) (Value, error) {
	flags, err := t.Int(args[1])
	text, isStr := py.AsString(args[0])
	if _, compiled := py.As[pattern](args[0]); err != nil || compiled && flags == 0 {
		return args[0], err
	} else if compiled {
		return Value{}, py.ValueError.New("cannot process flags argument with a compiled pattern")
	} else if data, ok := py.As[py.Bytes](args[0]); ok {
		text = data.Data
	} else if _, err := t.Hash(args[0]); err != nil {
		return Value{}, err
	} else if !isStr {
		return Value{}, py.TypeError.New("first argument must be string or compiled pattern")
	}
	state, key := py.State[cache](t), cacheKey{text, !isStr, regex.Flags(flags)}
	if known := state.patterns[key]; known != nil {
		return vm.Ref(known), nil
	} else if err := t.Reserve(int64(len(text)) * 512); err != nil {
		return Value{}, err
	}
	compiled, err := regex.Compile(text, key.isBytes, key.flags)
	if err != nil {
		return Value{}, raise(t, err, args[0])
	} else if state.patterns == nil || len(state.patterns) >= mostCached {
		state.patterns = map[cacheKey]*pattern{}
	}
	state.patterns[key] = &pattern{compiled, py.Unwrap(args[0]), cacheKey{text, key.isBytes, compiled.Flags}}
	return vm.Ref(state.patterns[key]), nil
}

// raise makes an exception of a mistake in a pattern or a replacement.
func raise(t *py.Interp, err error, source Value) error {
	mistake := err.(*regex.Error)
	for _, class := range py.BuiltinExceptions {
		if class.Name == mistake.Class {
			return class.New("%s", mistake.Message)
		}
	}
	args := []Value{py.NewStr(mistake.Message)}
	if mistake.Position >= 0 {
		args = append(args, source, vm.Int(mistake.Position))
	}
	failure, err := t.ImportFrom("re", mistake.Class)
	if err == nil {
		failure, err = t.Call(failure, args...)
	}
	if err != nil {
		return err
	}
	return t.Runtime.Raise(failure)
}

func patternRepr(t *py.Interp, self Value) (string, error) {
	p := py.Self[pattern](self)
	source, err := t.Repr(p.source)
	flags := p.Flags &^ regex.Unicode
	var names []string
	for i, name := range strings.Fields("IGNORECASE LOCALE MULTILINE DOTALL UNICODE VERBOSE DEBUG ASCII") {
		if flag := regex.IgnoreCase << i; flags&flag != 0 {
			names, flags = append(names, "re."+name), flags&^flag
		}
	}
	if flags != 0 {
		names = append(names, fmt.Sprintf("%#x", int(flags)))
	}
	if names == nil {
		return fmt.Sprintf("re.compile(%.200s)", source), err
	}
	return fmt.Sprintf("re.compile(%.200s, %s)", source, strings.Join(names, "|")), err
}

// subject is what a pattern is applied to.
type subject struct {
	pattern     *pattern
	value       Value
	text        string // up to endpos
	start       int    // the byte offset of pos, which may be beyond text
	pos, endpos int
}

func newSubject(t *py.Interp, self, value, pos, endpos Value) (s subject, err error) {
	s = subject{pattern: py.Self[pattern](self), value: value, endpos: math.MaxInt}
	if pos.IsBound() {
		s.pos, err = t.Int(pos)
	}
	if endpos.IsBound() && err == nil {
		s.endpos, err = t.Int(endpos)
	}
	str, isStr := py.As[py.Str](value)
	data, isBytes := py.AsBytes(value)
	switch {
	case err != nil:
	case !isStr && !isBytes:
		err = py.TypeError.New("expected string or bytes-like object, got '%s'", py.TypeName(value))
	case isStr && s.pattern.IsBytes:
		err = py.TypeError.New("cannot use a bytes pattern on a string-like object")
	case isBytes && !s.pattern.IsBytes:
		err = py.TypeError.New("cannot use a string pattern on a bytes-like object")
	case isStr:
		s.pos, s.endpos = min(max(s.pos, 0), str.Len()), min(max(s.endpos, 0), str.Len())
		s.text, s.start = str.Text[:str.Offset(s.endpos)], str.Offset(s.pos)
	default:
		s.pos, s.endpos = min(max(s.pos, 0), len(data)), min(max(s.endpos, 0), len(data))
		s.text, s.start = data[:s.endpos], s.pos
	}
	return s, err
}

// index turns a byte offset, or -1, into Python's index.
func (s *subject) index(offset int) int {
	str, ok := py.As[py.Str](s.value)
	if !ok || offset < 0 || str.IsASCII() {
		return offset
	}
	return sort.Search(str.Len(), func(index int) bool { return str.Offset(index) >= offset })
}

func (s *subject) make(text string) Value {
	if s.pattern.IsBytes {
		return py.NewBytes(text)
	}
	return py.NewStr(text)
}

func (s *subject) group(spans regex.Spans, group int, otherwise Value) Value {
	if start, end := spans.Of(group); start >= 0 {
		return s.make(s.text[start:end])
	}
	return otherwise
}

func (s *subject) groups(t *py.Interp, spans regex.Spans, otherwise Value) Value {
	tuple := t.BlankTuple(len(s.pattern.Names) - 1)
	for i := range tuple.Items {
		tuple.Items[i] = s.group(spans, i+1, otherwise)
	}
	return vm.Ref(tuple)
}

// defineImmutable adds what patterns and matches share.
func defineImmutable(d *py.Definition) {
	d.Subscriptable()
	d.Unary("__copy__", py.SelfIter)
	d.Function("__deepcopy__(memo, /)", func(_ *py.Interp, self Value, _ py.Args) (Value, error) { return self, nil })
}

func definePattern(d *py.Definition) {
	defineImmutable(d)
	property := func(name string, get func(t *py.Interp, p *pattern) Value) {
		d.Property(name, func(t *py.Interp, self Value) (Value, error) { return get(t, py.Self[pattern](self)), nil }, nil)
	}
	property("pattern", func(_ *py.Interp, p *pattern) Value { return p.source })
	property("flags", func(_ *py.Interp, p *pattern) Value { return vm.Int(p.Flags) })
	property("groups", func(_ *py.Interp, p *pattern) Value { return vm.Int(len(p.Names) - 1) })
	property("groupindex", func(t *py.Interp, p *pattern) Value {
		numbers := p.named(t, vm.Int[int])
		if numbers.Len() == 0 {
			return vm.Ref(numbers)
		}
		return vm.Ref(&py.MappingProxy{Mapping: vm.Ref(numbers)})
	})
	d.Unary("__reduce__", func(t *py.Interp, self Value) (Value, error) {
		function, err := t.ImportFrom("re", "compile")
		return t.NewTuple(function, t.NewTuple(py.Self[pattern](self).source, vm.Int(py.Self[pattern](self).Flags))), err
	})
	method := func(name string, apply func(t *py.Interp, c cursor) (Value, error)) {
		d.Function(name+"(string, pos=, endpos=)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			s, err := newSubject(t, self, args[0], args.Get(1), args.Get(2))
			if err != nil {
				return Value{}, err
			}
			return apply(t, cursor{subject: s, at: s.start})
		})
	}
	method("search", func(t *py.Interp, c cursor) (Value, error) { return c.nextMatch(t, regex.Search) })
	method("match", func(t *py.Interp, c cursor) (Value, error) { return c.nextMatch(t, regex.AtStart) })
	method("fullmatch", func(t *py.Interp, c cursor) (Value, error) { return c.nextMatch(t, regex.Whole) })
	method("findall", findAll)
	method("finditer", func(_ *py.Interp, c cursor) (Value, error) {
		return vm.Ref(&scanner{cursor: c, class: iteratorType}), nil
	})
	method("scanner", func(_ *py.Interp, c cursor) (Value, error) {
		return vm.Ref(&scanner{cursor: c, class: scannerType}), nil
	})
	d.Function("split(string, maxsplit=)", split)
	d.Function("sub(repl, string, count=)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		result, _, err := substitute(t, self, args)
		return result, err
	})
	d.Function("subn(repl, string, count=)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
		result, count, err := substitute(t, self, args)
		return t.NewTuple(result, vm.Int(count)), err
	})
}

// named has a value for each named group.
func (p *pattern) named(t *py.Interp, value func(group int) Value) *py.Dict {
	dict := t.NewDict()
	for group, name := range p.Names {
		if name != "" {
			dict.SetString(name, value(group))
		}
	}
	return dict
}
