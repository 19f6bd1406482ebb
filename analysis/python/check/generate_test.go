package check_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// generator writes random programs that bind, test and delete a few names.
// Every read that can fail stands alone on a line, as `use(name, LINE)` or in a
// del; testdata/run_generated.py supplies use and the other unknowns.
type generator struct {
	*rand.Rand
	lines     []string
	functions int
}

// surroundings is where a statement is being written.
type surroundings struct {
	indent        string
	depth         int
	inLoop, inDef bool
	inClass       bool
	callable      []string
}

func generate(seed uint64) string {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 1))}
	g.line("", "from contextlib import suppress")
	g.line("", "from unknowns import coin, number, items, risky, use, plain")
	g.line("", "p, q, n, xs = coin(), coin(), number(), items()")
	g.block(surroundings{}, 3+g.IntN(6))
	return strings.Join(g.lines, "\n") + "\n"
}

func (g *generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g *generator) name() string { return g.pick("a", "a", "b", "c") }

func (g *generator) line(indent, format string, arguments ...any) {
	g.lines = append(g.lines, indent+fmt.Sprintf(format, arguments...))
}

func (g *generator) use() string { return fmt.Sprintf("use(%s, %d)", g.name(), len(g.lines)+1) }

func (g *generator) condition() string {
	switch g.IntN(12) {
	case 0:
		return "not " + g.condition()
	case 1:
		return "(" + g.condition() + g.pick(" and ", " or ") + g.condition() + ")"
	case 2:
		return "(" + g.name() + " := coin())"
	case 3, 4, 5:
		return g.pick("n", "n % 2", "len(xs)", "n - 1") + g.pick(" < ", " <= ", " == ", " != ", " > ", " >= ") + g.pick("0", "1", "2", "len(xs)", "0.5")
	}
	return g.pick("p", "p", "q", "q", "coin()", "coin()", "xs", "n", "n in (0, 1)", "p is None", "0 < n < 2", "n in xs")
}

func (g *generator) block(at surroundings, size int) {
	for range size {
		if at.depth < 3 && g.IntN(5) < 2 {
			at.callable = g.compound(at)
		} else {
			g.simple(at)
		}
	}
}

func (g *generator) body(at surroundings, header string, arguments ...any) {
	g.line(at.indent, header, arguments...)
	at.indent, at.depth = at.indent+"    ", at.depth+1
	g.block(at, 1+g.IntN(3))
}

func (g *generator) simple(at surroundings) {
	switch choice := g.IntN(24); {
	case choice < 7:
		g.line(at.indent, "%s = %s", g.name(), g.pick("1", "1", "risky()", "1 // n"))
	case choice < 11:
		g.line(at.indent, "%s", g.use())
	case choice < 12:
		g.line(at.indent, g.pick("[%s for _ in xs]", "p and %s", "sum(%s for _ in xs)", "(lambda: %s)()"), g.use())
	case choice < 13 && !at.inClass:
		g.line(at.indent, "del %s; use(0, %d)", g.name(), len(g.lines)+1)
	case choice < 16 && !at.inClass:
		g.line(at.indent, "%s", g.pick("p = True", "p = False", "p = None", "q = not p", "q = p", "p = n > 0", "q = coin()", "n = 0", "n += 1", "n -= 1",
			"n = len(xs)", "xs = []", "xs = [0, 1]", "xs.append(1)", "xs.clear()", "xs = items()", "p, q = q, p", "n = 0.5", "n = 1.0", "n = -n", "n = max(n, 1)", "xs = xs[1:]", "n = 1 if p else 2"))
	case choice < 18 && at.inLoop:
		g.line(at.indent, "%s", g.pick("break", "continue"))
	case choice < 19 && at.inDef && at.depth > 1:
		g.line(at.indent, "return %s", g.pick("", "True", "False", "p", "1 // n"))
	case choice < 20 && at.depth > 0:
		g.line(at.indent, "raise %s", g.pick("ValueError", "KeyError"))
	case choice < 23 && len(at.callable) > 0:
		g.call(at, g.pick(at.callable...))
	default:
		g.line(at.indent, "risky()")
	}
}

func (g *generator) call(at surroundings, function string) {
	g.line(at.indent, "%s%s(%s)", g.pick("", "", "p = "), function, g.pick("p, q, n, items()", "q, p, n + 1, xs", "True, False, 0, []", "False, True, 2, [1]", "coin(), coin(), number(), items()"))
}

// compound returns the functions that can be called after the statement.
func (g *generator) compound(at surroundings) []string {
	loop := at
	loop.inLoop = true
	switch choice := g.IntN(16); {
	case choice < 5 || at.inClass:
		g.body(at, "if %s:", g.condition())
		if g.IntN(3) == 0 {
			g.body(at, "elif %s:", g.condition())
		}
		g.orElse(at)
	case choice < 7:
		g.body(loop, "for %s:", g.pick("_ in xs[:]", "a in items()", "n in range(2)", "_ in range(n)", "n, b in enumerate(list(xs))", "p in (True, False)", "n in range(n, 3)"))
		g.orElse(at)
	case choice < 8:
		g.line(at.indent, "while %s:", g.pick("True", "coin()", g.condition()))
		loop.indent, loop.depth = at.indent+"    ", at.depth+1
		g.line(loop.indent, "risky()") // also ends a run that goes on too long; no try in the loop is around it
		g.block(loop, 1+g.IntN(3))
	case choice < 11:
		g.try(at)
	case choice < 12:
		g.body(at, "with %s:", g.pick("suppress(ValueError)", "suppress(KeyError, ZeroDivisionError)", "plain() as b"))
	case choice < 13:
		g.line(at.indent, "match n:")
		at.indent += "    "
		g.body(at, "case %s:", g.pick("0", "1 | 2", "a if p", "int(b) if n > 0"))
		g.body(at, "case %s:", g.pick("1", "_", "c", "0 as a"))
	case choice < 14 && at.depth == 0:
		g.body(surroundings{inClass: true, depth: 1}, "class K:")
	default:
		return append(at.callable[:len(at.callable):len(at.callable)], g.function(at))
	}
	return at.callable
}

func (g *generator) orElse(at surroundings) {
	if g.IntN(2) == 0 {
		g.body(at, "else:")
	}
}

func (g *generator) try(at surroundings) {
	g.body(at, "try:")
	handlers := g.IntN(3)
	for range handlers {
		g.body(at, "except %s%s:", g.pick("ValueError", "KeyError", "ZeroDivisionError", "(ValueError, KeyError)"), g.pick("", "", " as "+g.name()))
	}
	if handlers > 0 {
		g.orElse(at)
	}
	if handlers == 0 || g.IntN(3) == 0 {
		g.body(at, "finally:")
	}
}

func (g *generator) function(at surroundings) string {
	g.functions++
	name := fmt.Sprint("f", g.functions)
	g.line(at.indent, "def %s(p, q, n, xs):", name)
	inside := surroundings{indent: at.indent + "    ", depth: 1, inDef: true, callable: at.callable}
	if at.inDef {
		inside.depth = 2
	}
	if keyword := g.pick("global", "nonlocal", ""); keyword == "global" || keyword == "nonlocal" && at.inDef {
		g.line(inside.indent, "%s %s", keyword, g.name())
	}
	if g.IntN(4) == 0 {
		g.line(inside.indent, "if %s: raise ValueError", g.condition())
	}
	g.block(inside, 1+g.IntN(5))
	if g.IntN(3) > 0 {
		g.call(at, name)
	}
	return name
}
