package python

// These packages define types and register modules when they are linked.
import (
	_ "notional/vm/python/internal/container"
	_ "notional/vm/python/internal/number"
	_ "notional/vm/python/internal/stdlib/array"
	_ "notional/vm/python/internal/stdlib/bisect"
	_ "notional/vm/python/internal/stdlib/collections"
	_ "notional/vm/python/internal/stdlib/csv"
	_ "notional/vm/python/internal/stdlib/digest"
	_ "notional/vm/python/internal/stdlib/functools"
	_ "notional/vm/python/internal/stdlib/heapq"
	_ "notional/vm/python/internal/stdlib/html"
	_ "notional/vm/python/internal/stdlib/itertools"
	_ "notional/vm/python/internal/stdlib/json"
	_ "notional/vm/python/internal/stdlib/math"
	_ "notional/vm/python/internal/stdlib/operator"
	_ "notional/vm/python/internal/stdlib/os"
	_ "notional/vm/python/internal/stdlib/random"
	_ "notional/vm/python/internal/stdlib/re"
	_ "notional/vm/python/internal/stdlib/time"
	_ "notional/vm/python/internal/stdlib/unicodedata"
	_ "notional/vm/python/internal/text"
)
