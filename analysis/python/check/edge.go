package check

import (
	"notional/analysis/python/catalog"
	"notional/analysis/python/syntax"
)

// checkSupport points out an import that works in CPython and not in notional's own runtime.
func (c *checker) checkSupport(aliases []*syntax.Alias, from *syntax.ImportFrom) {
	const message = "notional does not support `%s` (CPython does), so it cannot run or debug this import."
	switch {
	case from == nil:
	case from.Level > 0:
		return
	case catalog.LacksModule(from.Module.Name):
		c.hint(from.Module.Span, unsupportedImport, message, from.Module.Name)
		return
	}
	for _, alias := range aliases {
		name := alias.Name.Name
		if from != nil {
			name = from.Module.Name + "." + name
		}
		if catalog.LacksModule(name) || from != nil && catalog.LacksMember(from.Module.Name, alias.Name.Name) {
			c.hint(alias.Name.Span, unsupportedImport, message, name)
		}
	}
}
