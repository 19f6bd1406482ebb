package trace_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// This file is a plain transcription of SimpliPy's transition rules, on a tree of its own. It shares nothing with the product.

type instruction struct {
	kind         string // pass, break, continue, global, nonlocal, assign, call, if, while, def or return
	name, callee string
	values       []*expression
	formals      []string
	body, orElse []*instruction

	line, next, ifTrue, ifFalse int
}

// expression is a constant, a name, or an operator with one or two operands.
type expression struct {
	constant    any // int, bool, string or none
	name, op    string
	left, right *expression
}

type (
	none    struct{}
	bottom  struct{}
	closure struct {
		def *instruction
		env int
	}
	context struct{ line, env int }
)

func (e *expression) String() string {
	switch {
	case e.name != "":
		return e.name
	case e.op == "":
		return show(e.constant)
	case e.right == nil:
		return fmt.Sprintf("(%s %s)", e.op, e.left)
	}
	return fmt.Sprintf("(%s %s %s)", e.left, e.op, e.right)
}

func show(value any) string {
	switch v := value.(type) {
	case bool:
		return map[bool]string{true: "True", false: "False"}[v]
	case string:
		return "'" + v + "'"
	case none:
		return "None"
	case bottom:
		return "⊥"
	case *closure:
		return fmt.Sprintf("(%d, %d, {%s})", v.def.body[0].line, v.env, strings.Join(v.def.formals, ", "))
	}
	return fmt.Sprint(value)
}

// listing writes a block, and gives each instruction its location.
func listing(block []*instruction, indent string, lines *[]string) {
	for _, in := range block {
		var values []string
		for _, value := range in.values {
			values = append(values, value.String())
		}
		text := strings.Join(values, ", ")
		*lines = append(*lines, indent+map[string]string{
			"pass": "pass", "break": "break", "continue": "continue", "global": "global " + in.name, "nonlocal": "nonlocal " + in.name,
			"assign": in.name + " = " + text, "call": in.name + " = " + in.callee + "(" + text + ")", "return": "return " + text,
			"if": "if " + text + ":", "while": "while " + text + ":", "def": "def " + in.name + "(" + strings.Join(in.formals, ", ") + "):",
		}[in.kind])
		in.line = len(*lines)
		if listing(in.body, indent+"    ", lines); in.kind == "if" {
			*lines = append(*lines, indent+"else:")
			listing(in.orElse, indent+"    ", lines)
		}
	}
}

type reference struct {
	program map[int]*instruction
	end     int

	e      []map[string]any
	h      map[int]int
	k      []context            // innermost first
	scopes map[int]*instruction // the def that each environment is a call of
	failed bool
}

func newReference(program []*instruction, end int) *reference {
	r := &reference{program: map[int]*instruction{}, end: end, e: []map[string]any{{}}, h: map[int]int{}, k: []context{{1, 0}}, scopes: map[int]*instruction{}}
	r.link(program, end, nil)
	return r
}

// link finds next, true and false.
func (r *reference) link(block []*instruction, after int, loop *instruction) {
	for i, in := range block {
		if r.program[in.line], in.next = in, after; i+1 < len(block) {
			in.next = block[i+1].line
		}
		switch in.kind {
		case "break":
			in.next = loop.ifFalse
		case "continue":
			in.next = loop.line
		case "if":
			in.ifTrue, in.ifFalse = in.body[0].line, in.orElse[0].line
			r.link(in.body, in.next, loop)
			r.link(in.orElse, in.next, loop)
		case "while":
			in.ifTrue, in.ifFalse = in.body[0].line, in.next
			r.link(in.body, in.line, in)
		case "def":
			r.link(in.body, r.end, nil)
		}
	}
}

// namesOf lists the names of a lexical block's instructions of some kinds.
func namesOf(block []*instruction, kinds ...string) (names []string) {
	for _, in := range block {
		if slices.Contains(kinds, in.kind) {
			names = append(names, in.name)
		}
		if in.kind != "def" {
			names = slices.Concat(names, namesOf(in.body, kinds...), namesOf(in.orElse, kinds...))
		}
	}
	return names
}

// lookupEnv has one ruling: a global declaration further out counts too, as in CPython.
func (r *reference) lookupEnv(name string, env int) int {
	for ; env != 0; env = r.h[env] {
		if _, found := r.e[env][name]; found {
			return env
		} else if slices.Contains(namesOf(r.scopes[env].body, "global"), name) {
			break
		}
	}
	return 0
}

func (r *reference) update(name string, env int, value any) {
	r.e[r.lookupEnv(name, env)][name] = value
}

// eval gives nil for an error.
func (r *reference) eval(e *expression, env int) any {
	if e.name != "" {
		if value := r.e[r.lookupEnv(e.name, env)][e.name]; value != (bottom{}) {
			return value
		}
		return nil
	} else if e.op == "" {
		return e.constant
	}
	left := r.eval(e.left, env)
	truth := left != false && left != 0 && left != "" && left != none{}
	switch {
	case left == nil, e.op == "and" && !truth, e.op == "or" && truth:
		return left
	case e.op == "not":
		return !truth
	}
	right := r.eval(e.right, env)
	if right == nil || e.op == "and" || e.op == "or" {
		return right
	}
	return operate(e.op, left, right)
}

func operate(op string, left, right any) any {
	number := func(value any) any {
		if truth, ok := value.(bool); ok {
			return map[bool]int{true: 1}[truth]
		}
		return value
	}
	a, aIsInt := number(left).(int)
	b, bIsInt := number(right).(int)
	_, leftIsText := left.(string)
	switch {
	case op == "==":
		return number(left) == number(right)
	case op == "<" && leftIsText && left == right: // there is only one string
		return false
	case !aIsInt || !bIsInt || op == "%" && b == 0:
		return nil
	case op == "%":
		return (a%b + b) % b
	case op == "-":
		return a - b
	}
	return a < b
}

// tick takes one transition, and names the control transfer function that it used.
func (r *reference) tick() string {
	top := &r.k[0]
	in, env := r.program[top.line], top.env
	var values []any
	for _, e := range in.values {
		values = append(values, r.eval(e, env))
	}
	switch {
	case slices.Contains(values, nil):
	case in.kind == "if" || in.kind == "while":
		if truth, ok := values[0].(bool); ok {
			top.line = map[bool]int{true: in.ifTrue, false: in.ifFalse}[truth]
			return fmt.Sprint(truth)
		}
	case in.kind == "call":
		if function, ok := r.eval(&expression{name: in.callee}, env).(*closure); ok && len(values) == len(function.def.formals) {
			r.call(function, values)
			return "call"
		}
	case in.kind == "return":
		r.k = r.k[1:]
		caller := r.program[r.k[0].line]
		r.update(caller.name, r.k[0].env, values[0])
		r.k[0].line = caller.next
		return "ret"
	default:
		switch in.kind {
		case "assign":
			r.update(in.name, env, values[0])
		case "def":
			r.update(in.name, env, &closure{in, env})
		}
		top.line = in.next
		return "next"
	}
	top.line, r.failed = r.end, true
	return "err"
}

func (r *reference) call(function *closure, values []any) {
	def, id, bindings := function.def, len(r.e), map[string]any{}
	for _, name := range namesOf(def.body, "assign", "call", "def") {
		if !slices.Contains(namesOf(def.body, "global", "nonlocal"), name) {
			bindings[name] = bottom{}
		}
	}
	for i, formal := range def.formals {
		bindings[formal] = values[i]
	}
	r.e, r.h[id], r.scopes[id] = append(r.e, bindings), function.env, def
	r.k = append([]context{{def.body[0].line, id}}, r.k...)
}

// whole is a whole state, as both machines must agree on it.
type whole struct {
	E      []map[string]string
	H      map[int]int
	K      [][2]int
	Failed bool
}

func (r *reference) state() whole {
	state := whole{H: maps.Clone(r.h), Failed: r.failed}
	for _, bindings := range r.e {
		shown := map[string]string{}
		for name, value := range bindings {
			shown[name] = show(value)
		}
		state.E = append(state.E, shown)
	}
	for _, context := range r.k {
		state.K = append(state.K, [2]int{context.line, context.env})
	}
	return state
}
