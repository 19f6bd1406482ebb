package functools

import (
	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

var cacheType = py.NewType("functools._lru_cache_wrapper", py.Final, py.ObjectType)

// cache is a function under lru_cache.
type cache struct {
	vm.Header
	function, makeInfo Value
	results            *py.Dict // least recently used first
	maxSize            int      // -1 if there is none
	typed              bool
	hits, misses       int
	attributes         *py.Dict
}

func (*cache) Type() *py.Type          { return cacheType }
func (c *cache) Attributes() **py.Dict { return &c.attributes }

func init() {
	cacheType.Define(&py.Slots{
		New: py.NewWith("lru_cache(user_function, maxsize, typed, cache_info_type)", newCache), Call: callCache, Get: py.BindFunction,
	}, func(d *py.Definition) {
		d.DictProperty()
		d.Unary("cache_info", func(t *py.Interp, self Value) (Value, error) {
			c, maxSize := py.Self[cache](self), py.None
			if c.maxSize >= 0 {
				maxSize = vm.Int(c.maxSize)
			}
			return t.Call(c.makeInfo, vm.Int(c.hits), vm.Int(c.misses), maxSize, vm.Int(c.results.Len()))
		})
		d.Unary("cache_clear", func(_ *py.Interp, self Value) (Value, error) {
			c := py.Self[cache](self)
			c.results.Clear()
			c.hits, c.misses = 0, 0
			return py.None, nil
		})
		d.Unary("__reduce__", func(t *py.Interp, self Value) (Value, error) { return t.GetAttr(self, "__qualname__") })
		d.Unary("__copy__", py.SelfIter)
		d.Function("__deepcopy__(memo, /)", func(_ *py.Interp, self Value, _ py.Args) (Value, error) { return self, nil })
	})
}

func newCache(t *py.Interp, _ *py.Type, args py.Args) (_ Value, err error) {
	c := &cache{Header: t.NewHeader(), function: args[0], makeInfo: args[3], results: new(py.Dict), maxSize: -1}
	switch {
	case !py.Callable(c.function):
		err = py.TypeError.New("the first argument must be callable")
	case py.HasIndex(args[1]):
		c.maxSize, err = t.IndexInt(args[1], py.OverflowError)
		c.maxSize = max(c.maxSize, 0)
	case !args[1].IsNone():
		err = py.TypeError.New("maxsize should be integer or None")
	}
	c.typed, err = t.TruthOf(args[2], err)
	return vm.Ref(c), err
}

// keywordMark parts positional from keyword arguments in a key. No program can get hold of it.
var keywordMark = py.NewType("keywords", py.Final, py.ObjectType)

func (c *cache) keyOf(t *py.Interp, args []Value, keywords []string) Value {
	if len(keywords) == 0 && !c.typed {
		if len(args) == 1 && (py.TypeOf(args[0]) == py.IntType || py.TypeOf(args[0]) == py.StrType) {
			return args[0]
		}
		return t.NewTuple(args...)
	}
	parts := append(append(make([]Value, 0, 2*len(args)+1), args...), keywordMark.Value())
	for _, keyword := range keywords {
		parts = append(parts, py.NewStr(keyword))
	}
	for i := 0; c.typed && i < len(args); i++ {
		parts = append(parts, py.TypeOf(args[i]).Value())
	}
	return container.AdoptTuple(t, parts)
}

func callCache(t *py.Interp, self Value, args []Value, keywords []string) (Value, error) {
	c := py.Self[cache](self)
	if c.maxSize == 0 {
		c.misses++
		return t.Apply(c.function, Value{}, args, keywords)
	}
	key := c.keyOf(t, args, keywords)
	hash, err := t.Hash(key)
	if err != nil {
		return Value{}, err
	}
	position, err := c.results.FindHashed(t, key, hash)
	if err != nil {
		return Value{}, err
	} else if position >= 0 {
		_, result := c.results.At(position)
		if c.hits++; c.maxSize > 0 {
			c.results.Move(position, true)
		}
		return result, nil
	}
	c.misses++
	result, err := t.Apply(c.function, Value{}, args, keywords)
	if err == nil {
		err = c.results.SetHashed(t, key, hash, result)
	}
	if c.maxSize > 0 && c.results.Len() > c.maxSize {
		c.results.DeleteAt(c.results.First())
	}
	return result, err
}
