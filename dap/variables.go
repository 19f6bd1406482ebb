package dap

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/google/go-dap"

	"notional/vm"
	"notional/vm/debug"
	"notional/vm/view"
)

const (
	narrowWidth, variableWidth, wideWidth, clipboardWidth = 60, 200, 10_000, 1 << 20
	// pageSize is how many children are listed for a client that asks for no page, before a row that leads to the rest.
	pageSize, largestPage = 500, 10_000
	heapSize, referrers   = 2000, 100
)

// handles are the numbers that the client has for frames and for what can be expanded. None is ever used twice.
type handles struct {
	lastHandle int
	nodes      map[int]*node
	stack      []*vm.Frame
	firstFrame int // the handle of stack[0]; 0 until the stack is asked for
	paths      map[string]string
	listings   map[int]*listing
}

func (h *handles) forgetHandles() { h.nodes, h.stack, h.firstFrame, h.paths = nil, nil, 0, nil }

func (s *server) frames() []*vm.Frame {
	if s.firstFrame == 0 {
		s.stack, s.firstFrame = s.session().View.Frames(), s.lastHandle+1
		s.lastHandle += len(s.stack)
	}
	return s.stack
}

// frameIndex takes no handle at all for the top frame.
func (s *server) frameIndex(handle int) (int, error) {
	frames := s.frames()
	if handle == 0 {
		handle = s.firstFrame
	}
	if index := handle - s.firstFrame; index >= 0 && index < len(frames) {
		return index, nil
	}
	return 0, errors.New("this frame is no longer on show")
}

// node is something that the client can expand: rows, then the children of a value.
type node struct {
	frame int // in which its expressions are evaluated
	rows  func() []entry
	value vm.Value
	path  string // the expression for value
	skip  int    // how many of those earlier pages have shown
	// passing is set if value was made by an evaluation, and is no part of the run.
	passing bool
	listed  map[string]int // the positions of the rows that the client has seen, by name
}

// entry is one row of a node.
type entry struct {
	name  string
	value vm.Value
	path  string
	place *view.Place // nil if it can neither be set nor watched
	// A row that is no value has a text, and perhaps rows under it.
	text    string
	rows    func() []entry
	virtual bool
}

func (s *server) remember(n *node) int {
	if s.nodes == nil {
		s.nodes = map[int]*node{}
	}
	s.lastHandle++
	s.nodes[s.lastHandle] = n
	return s.lastHandle
}

func (s *server) scopes(arguments *dap.ScopesArguments) (any, error) {
	index, err := s.frameIndex(arguments.FrameId)
	if err != nil {
		return nil, err
	}
	f, v := s.frames()[index], s.session().View
	var scopes []dap.Scope
	add := func(name, hint string, rows func() []entry) {
		scopes = append(scopes, dap.Scope{Name: name, PresentationHint: hint, VariablesReference: s.remember(&node{frame: index, rows: rows})})
	}
	innermost := v.Environment(f)
	add("Locals", "locals", func() []entry { return s.locals(innermost, index) })
	for env := innermost; env != nil; env = env.Parent {
		if rows := func() []entry { return s.bindings(env, innermost) }; env.Globals != nil {
			add("Globals", "", rows)
		} else if env.Frame != f {
			add(env.Name, "", rows)
		} else if innermost.Scope.Number != 0 && len(env.Scope.Variables) > 0 { // inside a block of statements
			add(env.Title(), "", rows)
		}
	}
	add("Heap", "", s.heap)
	if s.lastSize >= debug.Label || s.session().Stop().Reason == debug.AtInstruction {
		add("Machine", "registers", func() []entry { return s.machine(f, index) })
	}
	return dap.ScopesResponseBody{Scopes: scopes}, nil
}

// locals joins the frame's own environments. At the top level, those are the globals.
func (s *server) locals(innermost *view.Environment, frame int) (rows []entry) {
	if returned := s.session().Stop().Returned; returned != nil && frame == 0 {
		rows = append(rows, entry{name: "(return) " + returned.Function, value: returned.Value, virtual: true})
	}
	if expression, value, ok := s.result(); ok && frame == 0 {
		rows = append(rows, entry{name: "(value) " + expression, value: value, virtual: true})
	}
	taken := map[string]bool{}
	for env := innermost; env != nil && env.Frame != nil; env = env.Parent {
		for _, row := range s.bindings(env, innermost) {
			if taken[row.name] {
				row.name += " (in " + env.Title() + ")"
			}
			taken[row.name], rows = true, append(rows, row)
		}
	}
	return rows
}

// bindings gives each row a path if its name leads there from the environment seen, which may be nil.
func (s *server) bindings(env, seen *view.Environment) (rows []entry) {
	v := s.session().View
	for _, binding := range v.Variables(env) {
		row := entry{name: binding.Name, value: binding.Value, place: new(v.VariablePlace(env, binding.Name))}
		if owner, _ := v.Owner(seen, binding.Name); owner == env {
			row.path = binding.Name
		}
		rows = append(rows, row)
	}
	return rows
}

func (s *server) environmentRow(name, text string, env *view.Environment) entry {
	return entry{name: name, text: text, virtual: true, rows: func() []entry {
		rows := s.bindings(env, nil)
		if parent := env.Parent; parent != nil {
			rows = append(rows, s.environmentRow("(parent)", parent.Title(), parent))
		}
		return rows
	}}
}

func (s *server) heap() (rows []entry) {
	v := s.session().View
	heap := v.Heap(heapSize)
	for _, object := range heap.Objects {
		rows = append(rows, entry{name: "@" + strconv.Itoa(v.ID(object)), value: object, rows: func() []entry { return s.referrersRow(object) }})
	}
	for _, env := range heap.Environments {
		if v.Returned(env, s.frames()) {
			rows = append(rows, s.environmentRow(env.Title(), "returned, and kept alive by a closure", env))
		}
	}
	if heap.Partial {
		rows = append(rows, entry{name: "…", text: fmt.Sprintf("only the %d objects nearest to the frames are listed", heapSize), virtual: true})
	}
	return rows
}

func (s *server) referrersRow(object vm.Value) []entry {
	found := s.session().View.Referrers(object, referrers)
	var names []string
	var rows []entry
	for _, referrer := range found {
		names = append(names, referrer.Name)
		if referrer.Env != nil {
			rows = append(rows, s.environmentRow(referrer.Name, referrer.Env.Title(), referrer.Env))
		} else {
			rows = append(rows, entry{name: referrer.Name, value: referrer.Holder})
		}
	}
	text := view.Clip(strings.Join(names, ", "), variableWidth)
	return []entry{{name: "(referred to by)", text: text, virtual: true, rows: func() []entry { return rows }}}
}

func (s *server) machine(f *vm.Frame, frame int) []entry {
	session, clause, handler := s.session(), f.Clause(), "*"
	if clause.Handler != vm.NoHandler {
		handler = strconv.Itoa(int(f.Code.Clauses[clause.Handler].Label))
	}
	label := strconv.Itoa(int(clause.Label))
	if clause.End {
		label = "*"
	}
	rows := []entry{{name: "label", text: label}, {name: "handler", text: handler}, {name: "clause", text: session.Describe(f.Code, int(f.PC))}}
	if frame == 0 {
		y := session.Y(narrowWidth)
		rows = append(rows, entry{name: "Y", text: "[" + strings.Join(y, ", ") + "]"}, entry{name: "rule", text: session.Rule()})
		if session.Rule() == "" {
			rows[len(rows)-1].text = "none: the clause is about to be expanded"
		}
		rows = append(rows, entry{name: "step", text: strconv.FormatInt(session.Step(), 10)})
	}
	for _, temporary := range session.View.Temporaries(f) {
		rows = append(rows, entry{name: temporary.Name, value: temporary.Value})
	}
	return rows
}

// variable shows a row of a node.
func (s *server) variable(row entry, parent *node) dap.Variable {
	shown := dap.Variable{Name: row.name, Value: row.text, EvaluateName: row.path}
	if row.virtual {
		shown.PresentationHint = &dap.VariablePresentationHint{Kind: "virtual", Attributes: []string{"readOnly"}}
	}
	child := &node{frame: parent.frame, rows: row.rows, value: row.value, path: row.path, passing: parent.passing}
	if v := s.session().View; row.text == "" && (row.rows != nil || parent.passing) {
		shown.Value = v.Text(row.value, variableWidth) // its name is its id, or it has none that lasts
	} else if row.text == "" {
		shown.Value = v.Tagged(row.value, variableWidth)
	}
	s.expand(child, &shown)
	return shown
}

// expand fills in what leads to a node's rows and children, if it has any.
func (s *server) expand(n *node, shown *dap.Variable) {
	if v := s.session().View; n.value.IsBound() {
		facts := v.Describe(n.value)
		if shown.Type = facts.Type; facts.Kind == view.Grid {
			shown.Type = fmt.Sprintf("%d×%d %s", facts.Rows, facts.Columns, facts.Type)
		}
		shown.NamedVariables, shown.IndexedVariables = facts.Named, facts.Indexed
		if n.rows != nil {
			shown.NamedVariables++
		}
		if v.Inside(n.value) != nil {
			shown.NamedVariables++
		}
	}
	if n.rows != nil || shown.NamedVariables+shown.IndexedVariables > 0 {
		shown.VariablesReference = s.remember(n)
	}
}

func (s *server) rowsOf(n *node) (rows []entry) {
	if env := s.session().View.Inside(n.value); env != nil {
		if generator, ok := n.value.Object().(*vm.Generator); ok {
			rows = append(rows, s.environmentRow("(frame)", fmt.Sprintf("%s, at line %d", env.Title(), generator.Frame.Clause().Line), env))
		} else {
			rows = append(rows, s.environmentRow("(closure)", env.Title(), env))
		}
	}
	if n.rows != nil {
		rows = append(rows, n.rows()...)
	}
	return rows
}

// children lists count of the children of a node's value, from a position on.
func (s *server) children(n *node, from, count int) (rows []entry) {
	if !n.value.IsBound() || count <= 0 {
		return nil
	}
	v := s.session().View
	evaluator, _ := v.Inspector.(view.Evaluator)
	for child := range v.Children(n.value, from) {
		row := entry{name: v.Label(child), value: child.Value}
		if place, ok := v.ChildPlace(n.value, child, from+len(rows)); ok && !n.passing {
			row.place = &place
		}
		if evaluator != nil && n.path != "" && (child.Attribute || v.Describe(n.value).Kind != view.Set) {
			row.path = evaluator.Path(n.path, child)
		}
		if rows = append(rows, row); len(rows) == count {
			break
		}
	}
	return rows
}

// variables counts positions through the children, and then the rows.
func (s *server) variables(arguments *dap.VariablesArguments) (any, error) {
	n := s.nodes[arguments.VariablesReference]
	if n == nil {
		return nil, errors.New("this variable is no longer on show")
	}
	var facts view.Facts
	if n.value.IsBound() {
		facts = s.session().View.Describe(n.value)
	}
	var rows []entry
	first, end := n.skip, facts.Named+facts.Indexed
	if arguments.Filter == "indexed" {
		first = max(first, facts.Named)
	} else if rows = s.rowsOf(n); arguments.Filter == "named" {
		end = facts.Named
	}
	start, count := max(arguments.Start, 0), min(arguments.Count, largestPage)
	if count <= 0 {
		count = pageSize
	}
	size := max(end-first, 0)
	from := first + min(start, size)
	page := s.children(n, from, min(count, end-from))
	body := dap.VariablesResponseBody{Variables: []dap.Variable{}}
	for i, row := range page {
		if n.listed == nil {
			n.listed = map[string]int{}
		}
		n.listed[row.name], body.Variables = from+i, append(body.Variables, s.variable(row, n))
	}
	if left := end - from - len(page); left > 0 && arguments.Count <= 0 {
		rest := &node{frame: n.frame, value: n.value, path: n.path, passing: n.passing, skip: from + len(page)}
		body.Variables = append(body.Variables, dap.Variable{Name: "…", Value: fmt.Sprintf("%d more", left), VariablesReference: s.remember(rest)})
	}
	if rows = rows[min(max(start-size, 0), len(rows)):]; arguments.Count > 0 {
		rows = rows[:min(len(rows), count-len(page))]
	}
	for _, row := range rows {
		body.Variables = append(body.Variables, s.variable(row, n))
	}
	return body, nil
}

// entryOf finds a row by the name that the client knows it by.
func (s *server) entryOf(reference int, name string) (entry, error) {
	n := s.nodes[reference]
	if n == nil {
		return entry{}, errors.New("this variable is no longer on show")
	}
	named := func(row entry) bool { return row.name == name || row.name == "["+name+"]" }
	rows := s.children(n, n.listed[name], 1)
	if !slices.ContainsFunc(rows, named) {
		rows = append(s.children(n, n.skip, largestPage), s.rowsOf(n)...)
	}
	if at := slices.IndexFunc(rows, named); at >= 0 {
		return rows[at], nil
	}
	return entry{}, fmt.Errorf("there is no %s here", name)
}
