package simplipy_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// prelude has functions that show the order of evaluation, and that change what their callers are reading.
const prelude = `a, b, c = 1, 2, 3
fuel = 60
def show(x):
    print("show", x)
    return x
def bump(x):
    global a
    a += 1
    return x
def more():
    global fuel
    fuel -= 1
    return fuel > 0
`

type generator struct {
	*rand.Rand
	strings.Builder
	functions []string
}

// randomProgram is ordinary Python that ends, and that the subset can express. Some fail when they run.
func randomProgram(seed uint64) string {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), functions: []string{"show", "show", "bump"}}
	g.WriteString(prelude)
	for _, name := range []string{"f", "g"} {
		fmt.Fprintf(g, "def %s(b):\n    %s\n", name, g.pick("global a, c", "global a; c = 2", "a = c = b", "a = 0"))
		g.block("    ", false, true)
		if g.IntN(8) > 0 {
			fmt.Fprintf(g, "    return %s\n", g.expression(2))
		}
		g.functions = append(g.functions, name)
	}
	g.block("", false, false)
	g.block("", false, false)
	g.WriteString("print(a, b, c)\n")
	return g.String()
}

func (g *generator) pick(words ...string) string { return words[g.IntN(len(words))] }

// fill replaces each E in a pattern with an expression, each N with a name and each F with a function.
func (g *generator) fill(pattern string, depth int) string {
	var text strings.Builder
	for _, r := range pattern {
		switch r {
		case 'E':
			text.WriteString(g.expression(depth))
		case 'N':
			text.WriteString(g.pick("a", "b", "c"))
		case 'F':
			text.WriteString(g.pick(g.functions...))
		default:
			text.WriteRune(r)
		}
	}
	return text.String()
}

func (g *generator) expression(depth int) string {
	if g.IntN(300) == 0 {
		return g.pick("None", "2.5", "missing", "True")
	} else if depth == 0 || g.IntN(5) == 0 {
		return g.pick("a", "a", "b", "c", "0", "1", "2", "3", "-1")
	}
	return g.fill(g.pick(
		"F(E)", "F(E)", "F(E)", "E + E", "E - E", "(E - E)", "E * E % 7", "-E", "(E) // (E or 5)", "(E % 3) ** 2", "max(E, E)",
		"(E < E)", "(E <= E < E)", "(E == E != E > E)", "(not E)", "(E and E)", "(E or E)", "(E and E or E)", "(E if E else E)",
		"(N := E)", "(lambda n: n + E)(E)", "(F if E else F)(E)", "len(f'{(E)}:{(E):>{2}}')",
	), depth-1)
}

func (g *generator) block(indent string, inLoop, inFunction bool) {
	line := func(patterns ...string) { g.WriteString(indent + g.fill(g.pick(patterns...), 2) + "\n") }
	inner := indent + "    "
	for range 1 + g.IntN(3) {
		switch roll := g.IntN(14); {
		case roll < 2 && len(indent) < 12:
			line("if E:")
			for g.block(inner, inLoop, inFunction); g.IntN(3) == 0; g.block(inner, inLoop, inFunction) {
				line("elif E:")
			}
		case roll < 4 && len(indent) < 12:
			line("while more() and E:", "while E and more():", "for N in range(E % 4):", "for N in range(E % 3, 4):",
				"for N in range(3, E % 3, -1):", "for N in range(E % 5, E % 5, E):", "for N in range(E > E, 3, 2):")
			g.block(inner, true, inFunction)
		case roll < 5 && inLoop:
			line("break", "continue", "if E: break")
			continue
		case roll < 6 && inFunction:
			line("if E: return E")
			continue
		default:
			line("N = E", "N += E", "N -= E", "N = N = E", "N, N = E, E", "(N, N), N = (E, E), E", "print(E, E)", "F(E)", "E  # alone")
			continue
		}
		if g.IntN(2) == 0 {
			line("else:")
			g.block(inner, inLoop, inFunction)
		}
	}
}
