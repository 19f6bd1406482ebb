package aring

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"notional/analysis/aring/syntax"
	"notional/analysis/source"
)

const generatedPrelude = `
enum E { A, B  int code() { this match { case A => 1, case B => 2 } } }
abstract class S(int n) { virtual int f(int k) { n + k; } }
tagged class L(int v) : S;
tagged class N(S left, string label) : S { override int f(int k) { left.f(k) * 2; } }
int pick(int a) { a; }
double pick(double a) { a / 2; }
string pick(Any a) { "<" + a + ">"; }
`

// generator writes well-typed programs from the typing rules, without asking the checker.
type generator struct {
	*rand.Rand
	variables map[string][]string // by type
	count     int
}

var generatedTypes = []string{"int", "long", "double", "float", "byte", "bool", "char", "string", "Any", "E", "S", "int[]", "(int, string)", "(int => int)"}

// forms lists the ways to write a value of a type, those without parts first. <T> stands for a value of type T, and @T for a variable.
func forms(t string) (leaves, composites []string) {
	numeric := func(literals ...string) ([]string, []string) {
		return literals, strings.Split(strings.ReplaceAll(
			"(<T> + <T>);(<T> - <T> * <T>);(<T> / <T>);(<T> % <T>);(- <T>);((T)<double>);((T)<long>);(@T++);(--@T);(@T += <T>)", "T", t), ";")
	}
	switch t {
	case "int":
		leaves, composites = numeric("0", "1", "7", "2147483647")
		return leaves, append(composites, "(#<string>)", "<int[]>[<int> & 1]", "<S>.f(<int>)", "<S>.n", "<E>.code()", "<(int, string)>._1", "pick(<int>)",
			"(@(int => int)(<int>))", "(<int> << <byte>)", "((int)<Any>)", "(<byte> + <int>)", "(<int[]>[0] = <int>)", "(<S>.n++)")
	case "long":
		leaves, composites = numeric("4000000000", "((long)3)")
		return leaves, append(composites, "(<int> * <long>)")
	case "byte":
		return numeric("((byte)200)", "((byte)3)")
	case "float":
		leaves, composites = numeric("0.5f", "3.25f")
		return leaves, append(composites, "(<long> - <float>)")
	case "double":
		leaves, composites = numeric("0.1", "2.0")
		return leaves, append(composites, "(<float> + <double>)", "pick(<double>)", "(if (<bool>) { <int>; } else { <double>; })")
	case "bool":
		return []string{"true", "false"}, []string{"(<int> < <double>)", "(<Any> == <Any>)", "(<string> != <string>)", "(<bool> && <bool> || <bool>)",
			"(<bool> | <bool> & <bool>)", "(!<bool>)", "<S>.Equals(<Any>)", "(<char> >= <char>)"}
	case "char":
		return []string{"'a'", `'\n'`}, []string{"<string>[0]", "((char)(<int> & 127))"}
	case "string":
		return []string{`"å"`, `"a\"b"`}, []string{"(<string> + <Any>)", "(<int> + <string>)", "pick(<S>)", "<E>.ToString()", "<(int, string)>._2"}
	case "E":
		return []string{"E::A", "E::B"}, []string{"((E)(<int> & 1))"}
	case "S":
		return []string{"((S)L(1))"}, []string{"((S)L(<int>))", "((S)new N(<S>, <string>))"}
	case "int[]":
		return []string{"(new int[2])"}, []string{"(new int[<int> & 3])"}
	case "(int, string)":
		return []string{`(1, "t")`}, []string{"(<int>, <string>)"}
	case "(int => int)":
		return []string{"((int q) => q)"}, []string{"((int q) => q + <int>)"}
	}
	for _, other := range generatedTypes {
		composites = append(composites, "((Any)<"+other+">)")
	}
	return []string{"((Any)null)", "((Any)1)"}, composites
}

func pickOne[T any](g *generator, choices []T) T { return choices[g.IntN(len(choices))] }

func (g *generator) value(t string, depth int) string {
	leaves, composites := forms(t)
	switch choice := g.IntN(10); {
	case depth == 0 && choice < 6:
		return pickOne(g, g.variables[t])
	case depth == 0:
		return pickOne(g, leaves)
	case choice == 0:
		return g.scoped(func() string { return "({ " + g.statement(depth-1) + g.value(t, depth-1) + "; })" })
	case choice < 3:
		composites = strings.Split(strings.ReplaceAll("(if (<int>) { <#>; } else { <#>; })\n(@# = <#>)\n(try { <#>; } catch { <#>; })\n"+
			"(<S> match { case L(0) => <#>, case N(L(v), _) when v > <int> => <#>, case _ => <#> })\n"+
			"(<Any> match { case (1, _) => <#>, case E::A => <#>, case other => <#> })", "#", t), "\n")
	}
	return g.fill(pickOne(g, composites), depth-1)
}

func (g *generator) fill(form string, depth int) string {
	var text strings.Builder
	longestFirst := slices.SortedFunc(slices.Values(generatedTypes), func(a, b string) int { return len(b) - len(a) })
next:
	for form != "" {
		for _, t := range longestFirst {
			if rest, found := strings.CutPrefix(form, "<"+t+">"); found {
				text.WriteString(g.value(t, depth))
				form = rest
				continue next
			} else if rest, found := strings.CutPrefix(form, "@"+t); found {
				text.WriteString(pickOne(g, g.variables[t]))
				form = rest
				continue next
			}
		}
		text.WriteByte(form[0])
		form = form[1:]
	}
	return text.String()
}

func (g *generator) scoped(write func() string) string {
	outer := maps.Clone(g.variables)
	defer func() { g.variables = outer }()
	return write()
}

func (g *generator) declare(t, value string) string {
	g.count++
	name := fmt.Sprint("v", g.count)
	g.variables[t] = append(slices.Clip(g.variables[t]), name)
	return fmt.Sprintf("%s %s = %s;\n", pickOne(g, []string{t, "var"}), name, value)
}

func (g *generator) statement(depth int) string {
	t := pickOne(g, generatedTypes)
	body := func() string {
		return g.scoped(func() string { return g.statement(depth-1) + g.statement(depth-1) })
	}
	switch choice := g.IntN(7); {
	case choice < 2:
		return g.declare(t, g.value(t, depth))
	case choice < 4 || depth == 0:
		return "println(" + g.value(t, depth) + ");\n"
	case choice == 4:
		return "for (int i = 0; i < 2; i++) {\n" + body() + g.fill("if (<bool>) { continue; } else if (<int>) break;\n}\n", depth-1)
	case choice == 5:
		return g.fill("foreach (long item in <int[]>) {\n", depth-1) + body() + "}\n"
	}
	return g.fill("if (<bool>) { throw <S>; } else {\n", depth-1) + body() + "}\n"
}

func generate(seed uint64) string {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), variables: map[string][]string{}}
	var text string
	for _, t := range generatedTypes {
		leaves, _ := forms(t)
		text += g.declare(t, leaves[0])
	}
	for range 6 {
		text += g.scoped(func() string {
			return "try {\n" + g.statement(3) + g.statement(2) + "} catch (Any e) { println(e); }\n"
		})
	}
	if seed%2 == 0 {
		text = "void main() {\n" + text + "}\n"
	}
	return generatedPrelude + text
}

// checkGenerated relies on a type fault being an abort, which no catch can hide.
func checkGenerated(t *testing.T, seed uint64) {
	text := generate(seed)
	file := source.New("main.aa", text)
	got := run(file, nil)
	if got.Status != 0 {
		t.Fatalf("seed %d: %s\n%s", seed, got.Stderr, text)
	}
	unparsed := syntax.Unparse(syntax.Parse(file).Root)
	if again := runText(unparsed); again != got {
		t.Fatalf("seed %d: unparsed, it gives %+v, not %+v\n%s", seed, again, got, unparsed)
	} else if twice := syntax.Unparse(syntax.Parse(source.New("main.aa", unparsed)).Root); twice != unparsed {
		t.Fatalf("seed %d: unparsing again changes the text\n%s", seed, unparsed)
	} else if slow := run(file, onMicrocode); slow != got {
		t.Fatalf("seed %d: the microcode engine gives %+v, not %+v", seed, slow, got)
	}
}

func FuzzWellTypedPrograms(f *testing.F) {
	for seed := range uint64(40) {
		f.Add(seed)
	}
	f.Fuzz(checkGenerated)
}
