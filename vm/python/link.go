package python

// These packages define types and register modules when they are linked.
import (
	_ "notional/vm/python/internal/container"
	_ "notional/vm/python/internal/number"
)
