package editor

import (
	"slices"
	"strings"

	"notional/analysis/python/syntax"
)

var (
	itemTypes = map[string]string{"str": "str", "range": "int", "bytes": "int"}
	// stringLists are the library functions that give a list of strings.
	stringLists = []string{"str.split", "str.rsplit", "str.splitlines", "os.listdir", "textwrap.wrap"}
	collections = []string{"list", "set", "frozenset", "deque", "sequence", "iterable", "iterator"}
)

// item is what a loop over an expression gives. The items that a list starts
// with prove nothing about later ones, so a variable counts only if it is annotated.
func (q *query) item(at context, iterable syntax.Expr) value {
	var holder target
	var whole value // each operand is inferred only once, or a long chain would take exponential time
	switch e := iterable.(type) {
	case *syntax.List, *syntax.Tuple, *syntax.Set:
		var items []value
		for _, element := range itemsOf(e) {
			items = append(items, q.infer(at, element))
		}
		return agree(items)
	case *syntax.Call:
		callee := q.infer(at, e.Func)
		if callee.kind == libraryMember && slices.Contains(stringLists, callee.qualified()) {
			return instanceOf("str")
		}
		whole = q.call(at, e, callee)
	case *syntax.Name:
		holder = q.named(at, e)
		whole = q.valueOf(holder)
	case *syntax.Attribute:
		holder = q.member(q.infer(at, e.Value), e.Attr.Name)
		whole = q.valueOf(holder)
	default:
		whole = q.infer(at, e)
	}
	for _, p := range q.definitions(holder) {
		b := p.file.index().bindingAt(p.span)
		if generic, ok := b.annotation.(*syntax.Subscript); ok && !isStarred(b.node) && slices.Contains(collections, strings.ToLower(lastName(generic.Value))) {
			return q.annotated(context{file: p.file}, generic.Index)
		}
	}
	if whole.kind == libraryInstance {
		return instanceOf(itemTypes[whole.owner])
	}
	return value{}
}
