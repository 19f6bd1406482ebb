package trace_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"notional/analysis"
	"notional/analysis/cfg"
	pythonfront "notional/analysis/python"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/host"
	"notional/vm/python"
	"notional/vm/trace"
)

// generator makes programs of the subset. Few names make for much shadowing, and a few mistakes are let in.
type generator struct{ *rand.Rand }

var (
	variables = []string{"a", "b", "c"}
	functions = []string{"f", "g"}
)

func (g generator) pick(words ...string) string { return words[g.IntN(len(words))] }

func (g generator) number(depth int) *expression {
	switch roll := g.IntN(100); {
	case roll == 0:
		return &expression{constant: []any{none{}, "s", true}[g.IntN(3)]}
	case roll < 40:
		return &expression{name: g.pick(variables...)}
	case roll < 70 || depth == 0:
		return &expression{constant: g.IntN(6)}
	case roll < 78:
		return &expression{op: "%", left: g.number(depth - 1), right: &expression{constant: g.IntN(12)}}
	}
	return &expression{op: g.pick("-", "-", "and", "or"), left: g.number(depth - 1), right: g.number(0)}
}

func (g generator) condition() *expression {
	switch g.IntN(30) {
	case 0:
		return g.number(0)
	case 1, 2, 3:
		return &expression{op: "not", left: g.number(1)}
	case 4, 5, 6:
		return &expression{op: g.pick("and", "or"), left: g.condition(), right: g.condition()}
	}
	return &expression{op: g.pick("<", "<", "=="), left: g.number(1), right: g.number(0)}
}

// place says where a block is: locals are the names that the functions around it surely declare.
type place struct {
	depth              int
	inLoop, inFunction bool
	locals             []string
}

func (g generator) block(at place) (block []*instruction) {
	for range 1 + g.IntN(3) {
		block = append(block, g.instruction(at))
	}
	return block
}

func (g generator) instruction(at place) *instruction {
	inner := at
	inner.depth++
	switch roll := g.IntN(20); {
	case roll < 2 && at.depth < 4:
		return &instruction{kind: "if", values: []*expression{g.condition()}, body: g.block(inner), orElse: g.block(inner)}
	case roll < 3 && at.depth < 4:
		inner.inLoop = true
		return &instruction{kind: "while", values: []*expression{g.condition()}, body: append(g.block(inner), &instruction{kind: "continue"})}
	case roll < 6 && at.depth < 4:
		return g.def(g.pick(functions...), at)
	case roll < 7 || roll < 11 && !at.inFunction:
		call := &instruction{kind: "call", name: g.pick(variables...), callee: g.pick(functions...), values: []*expression{g.number(1)}}
		if g.IntN(12) == 0 {
			call.name = g.pick(functions...)
		} else if g.IntN(40) == 0 {
			call.values = nil
		}
		return call
	case roll < 12:
		return &instruction{kind: "assign", name: g.pick(functions...), values: []*expression{{name: g.pick(functions...)}}}
	case roll < 14 && at.inLoop:
		return &instruction{kind: g.pick("break", "break", "continue")}
	case roll < 15 && at.inFunction:
		return g.returning()
	case roll == 15:
		return &instruction{kind: "pass"}
	}
	return &instruction{kind: "assign", name: g.pick(variables...), values: []*expression{g.number(2)}}
}

func (g generator) returning() *instruction {
	if g.IntN(8) == 0 {
		return &instruction{kind: "return", values: []*expression{{name: g.pick(functions...)}}}
	}
	return &instruction{kind: "return", values: []*expression{g.number(1)}}
}

func (g generator) def(name string, at place) *instruction {
	def := &instruction{kind: "def", name: name, formals: []string{g.pick(variables...)}}
	locals, starts := slices.Clone(def.formals), []*instruction(nil)
	for _, name := range slices.Concat(variables, functions) {
		switch roll := g.IntN(10); {
		case name == def.formals[0]:
		case roll < 4 && slices.Contains(at.locals, name):
			def.body, locals = append(def.body, &instruction{kind: "nonlocal", name: name}), append(locals, name)
		case roll < 6:
			def.body = append(def.body, &instruction{kind: "global", name: name})
		case roll < 8 && slices.Contains(variables, name):
			starts, locals = append(starts, &instruction{kind: "assign", name: name, values: []*expression{{constant: roll}}}), append(locals, name)
		}
	}
	def.body = append(slices.Concat(def.body, starts, g.block(place{at.depth + 1, false, true, locals})), g.returning())
	return def
}

func (g generator) program() (program []*instruction) {
	for _, name := range variables {
		program = append(program, &instruction{kind: "assign", name: name, values: []*expression{{constant: g.IntN(6)}}})
	}
	return slices.Concat(program, []*instruction{g.def("f", place{}), g.def("g", place{})}, g.block(place{}), g.block(place{}), g.block(place{}))
}

// record traces a program for up to limit steps.
func record(t *testing.T, file *source.File, subset string, limit int) (states []*trace.State) {
	m := vm.New(host.New(host.Options{Stdin: strings.NewReader("")}))
	program, err := python.Language{}.Load(m, file, vm.Options{Subset: subset})
	if err != nil {
		t.Fatalf("%v\n%s", err, file.Text)
	}
	recorder := trace.Record(m, program, func(state *trace.State) error {
		if states = append(states, state); state.Step == limit {
			return m.Abort("enough")
		}
		return nil
	})
	_ = m.Start(program.Main())
	_, err = m.Run()
	recorder.Finish(err, func() {})
	return states[:min(len(states), limit+1)]
}

func (w *whole) apply(state *trace.State) {
	for _, created := range state.Created {
		if w.E = append(w.E, map[string]string{}); created.Parent != trace.NoParent {
			w.H[created.Number] = created.Parent
		}
	}
	for _, change := range state.Changes {
		if !change.Same {
			w.E[change.Env][change.Name] = change.Value.String()
		}
	}
	w.K, w.Failed = nil, state.Error != ""
	for _, context := range state.K {
		w.K = append(w.K, [2]int{context.Line, context.Env})
	}
}

func graphOf(t *testing.T, file *source.File) *cfg.Graph {
	graph, err := cfg.Of(pythonfront.FrontEnd{}.Analyze(file, analysis.Options{}))
	if err != nil {
		t.Fatal(err)
	}
	return graph
}

func TestRandomProgramsFollowTheRulesAndTheGraph(t *testing.T) {
	const programs, longest = 400, 80
	taken := map[string]int{}
	for seed := range uint64(programs) {
		program := generator{rand.New(rand.NewPCG(seed, 0))}.program()
		var lines []string
		listing(program, "", &lines)
		file := source.New("/random.py", strings.Join(lines, "\n")+"\n")
		r, edges := newReference(program, len(lines)+1), graphOf(t, file).Summary().Edges
		states, got := record(t, file, "simplipy", longest), whole{H: map[int]int{}}
		for step, state := range states {
			if step > 0 {
				from := r.k[0].line
				kind := r.tick()
				if edge := (cfg.Edge{From: from, To: r.k[0].line, Kind: analysis.TransferKind(kind)}); !slices.Contains(edges, edge) {
					t.Fatalf("seed %d: the graph lacks %v\n%s", seed, edge, file.Text)
				}
				taken[kind]++
				taken[r.program[from].kind+" statement"]++
			}
			if got.apply(state); !reflect.DeepEqual(got, r.state()) {
				t.Fatalf("seed %d, step %d:\n got %v\nwant %v\n%s", seed, step, got, r.state(), file.Text)
			}
		}
		if len(states) <= longest && r.k[0].line != r.end {
			t.Fatalf("seed %d: the trace ends early\n%s", seed, file.Text)
		}
	}
	if t.Log(taken); len(taken) != 6+11 {
		t.Errorf("some rule never fired: %s", fmt.Sprint(taken))
	}
}
