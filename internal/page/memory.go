package page

import (
	"cmp"
	"slices"
	"strings"

	"notional/vm"
	"notional/vm/view"
)

// What one picture holds at most. The page folds it further.
const (
	mostObjects  = 200
	mostSlots    = 4000 // in all objects together, beyond the first few of each
	mostChildren = 100
	mostBindings = 200
	firstFew     = 10 // of an object's children, which the page shows unfolded
	lastFew      = 2  // of a long sequence, where it grows
	gridSide     = 10
	deepestValue = 2 // of values drawn inside each other
	valueWidth   = 60
)

type environment struct {
	Key      string `json:"key"`
	Name     string `json:"name"`
	Parent   string `json:"parent,omitempty"`
	Returned bool   `json:"returned,omitempty"`
	Size     int    `json:"size"`
	Slots    []slot `json:"slots"`
}

type object struct {
	ID      int       `json:"id"`
	Type    string    `json:"type"`
	Kind    view.Kind `json:"kind"`
	Text    string    `json:"text,omitempty"` // of one that is more than its children
	Size    int       `json:"size"`
	Rows    int       `json:"rows,omitempty"`
	Columns int       `json:"columns,omitempty"`
	Env     string    `json:"env,omitempty"`
	Slots   []slot    `json:"slots"`
}

// slot is a binding, or the child at a position.
type slot struct {
	At        int    `json:"at"`
	Name      string `json:"name"`
	Attribute bool   `json:"attribute,omitempty"`
	Text      string `json:"text"`
	Ref       int    `json:"ref,omitempty"`
	// Code marks a function that closes over nothing but globals, and so needs no box. Opaque marks a builtin.
	Code   bool `json:"code,omitempty"`
	Opaque bool `json:"opaque,omitempty"`
	// Value is set for a compound value without identity, such as a matrix, which is drawn in place.
	Value *object `json:"value,omitempty"`
}

// memory is what some frames lead to. Unlike view.Heap it follows only the children that it shows, so
// its cost does not grow with the data.
type memory struct {
	view         *view.View
	frames       []*vm.Frame
	environments []environment
	objects      []object
	envs         map[string]*view.Environment
	values       map[int]vm.Value
	near, far    []vm.Value // yet to be drawn; the far ones are behind a fold
	slots, depth int
}

func memoryOf(v *view.View, frames, drawn []*vm.Frame) *memory {
	m := &memory{view: v, frames: frames, objects: []object{}, envs: map[string]*view.Environment{}, values: map[int]vm.Value{}}
	m.addEnvironment(v.Globals(nil))
	for _, f := range drawn {
		m.addEnvironment(v.Environment(f))
	}
	for len(m.objects) < mostObjects && len(m.near)+len(m.far) > 0 {
		queue := &m.near
		if len(m.near) == 0 {
			queue = &m.far
		}
		next := (*queue)[0]
		*queue = (*queue)[1:]
		m.addObject(next)
	}
	slices.SortFunc(m.objects, func(a, b object) int { return a.ID - b.ID })
	slices.SortFunc(m.environments, func(a, b environment) int {
		first, second := m.envs[a.Key], m.envs[b.Key]
		return cmp.Or(cmp.Compare(max(first.ID, -first.ID), max(second.ID, -second.ID)), first.Block-second.Block)
	})
	return m
}

func (m *memory) addEnvironment(env *view.Environment) {
	for ; env != nil && m.envs[env.Key()] == nil; env = env.Parent {
		m.envs[env.Key()] = env
		shown := environment{Key: env.Key(), Name: env.Name, Returned: m.view.Returned(env, m.frames), Slots: []slot{}}
		if env.Parent != nil {
			shown.Parent = env.Parent.Key()
		}
		for _, binding := range m.view.Variables(env) {
			entry := m.slot(shown.Size, binding.Name, binding.Value, &m.near)
			if env.Globals != nil && m.isImported(binding) {
				continue
			}
			if shown.Size++; shown.Size <= mostBindings {
				shown.Slots = append(shown.Slots, entry)
			}
		}
		m.environments = append(m.environments, shown)
	}
}

// isImported reports whether a binding holds a module, or some library's function or class under its own name.
func (m *memory) isImported(binding view.Binding) bool {
	if !binding.Value.IsBound() {
		return false
	}
	facts := m.view.Describe(binding.Value)
	if facts.Kind != view.Opaque {
		return false
	}
	words := strings.FieldsFunc(m.view.Summary(binding.Value, 2*valueWidth, nil), func(char rune) bool { return strings.ContainsRune("<>.' ", char) })
	return facts.Type == "module" || slices.ContainsFunc(words, func(word string) bool { return strings.HasPrefix(word+"(", binding.Name+"(") })
}

func (m *memory) slot(at int, name string, value vm.Value, queue *[]vm.Value) slot {
	shown := slot{At: at, Name: name, Text: view.Unbound}
	if !value.IsBound() {
		return shown
	}
	facts := m.view.Describe(value)
	kind := facts.Kind
	shown.Text, shown.Ref, shown.Opaque = m.view.Summary(value, valueWidth, nil), m.view.ID(value), kind == view.Opaque
	if closure, isClosure := value.Object().(*vm.Closure); isClosure && kind == view.Function {
		shown.Text, shown.Code = signature(closure.Code), m.view.Closed(closure).Globals != nil
	}
	if shown.Ref != 0 && !shown.Code {
		*queue = append(*queue, value)
	} else if shown.Ref == 0 && facts.Named+facts.Indexed > 0 && !shown.Opaque && m.depth < deepestValue && m.slots < mostSlots {
		m.depth++
		if inPlace := m.object(value); inPlace.Kind != view.Record || slices.ContainsFunc(inPlace.Slots, func(s slot) bool { return s.Attribute }) {
			shown.Value = &inPlace
		}
		m.depth--
	}
	return shown
}

// signature only hints at the parameters that are not plainly positional, as languages write those each in their own way.
func signature(code *vm.Code) string {
	parameters := slices.Clone(code.Parameters[:min(code.Positional, len(code.Parameters))])
	if len(parameters) < len(code.Parameters) {
		parameters = append(parameters, "…")
	}
	return view.Clip(code.Name+"("+strings.Join(parameters, ", ")+")", valueWidth)
}

func (m *memory) addObject(value vm.Value) {
	if id := m.view.ID(value); !m.values[id].IsBound() {
		m.values[id] = value
		m.objects = append(m.objects, m.object(value))
	}
}

func (m *memory) object(value vm.Value) object {
	facts := m.view.Describe(value)
	shown := object{ID: m.view.ID(value), Type: facts.Type, Kind: facts.Kind, Size: facts.Named + facts.Indexed, Rows: facts.Rows, Columns: facts.Columns, Slots: []slot{}}
	switch made := value.Object().(type) {
	case *vm.Closure:
		shown.Text = signature(made.Code)
	case *vm.Generator:
		shown.Text = signature(made.Code)
	default:
		if facts.Kind == view.Class || facts.Kind == view.Function || facts.Kind == view.Record && shown.Size == 0 {
			shown.Text = m.view.Text(value, valueWidth)
		}
	}
	if env := m.view.Inside(value); env != nil {
		shown.Env = env.Key()
		m.addEnvironment(env)
	}
	count := min(mostChildren, max(firstFew+lastFew, mostSlots-m.slots))
	switch {
	case facts.Kind == view.Grid:
		for row := range min(facts.Rows, gridSide) {
			m.addChildren(&shown, value, facts.Named+row*facts.Columns, min(facts.Columns, gridSide))
		}
	case facts.Kind == view.Sequence && shown.Size > count:
		m.addChildren(&shown, value, 0, count-lastFew)
		m.addChildren(&shown, value, shown.Size-lastFew, lastFew)
	default:
		m.addChildren(&shown, value, 0, count)
	}
	m.slots += len(shown.Slots)
	return shown
}

func (m *memory) addChildren(parent *object, value vm.Value, from, count int) {
	at := from
	for child := range m.view.Children(value, from) {
		if at == from+count {
			break
		}
		queue := &m.near
		if at >= firstFew && at < parent.Size-lastFew {
			queue = &m.far
		}
		name := m.view.Label(child)
		if !child.Attribute && child.Name == "" {
			name = name[1 : len(name)-1] // a cell needs no brackets
		}
		entry := m.slot(at, view.Clip(name, valueWidth), child.Value, queue)
		entry.Attribute = child.Attribute
		parent.Slots = append(parent.Slots, entry)
		at++
	}
}

// find gives the place of the slot that a query names, unless it names a whole object, and the value there.
func (m *memory) find(query Query) (*view.Place, vm.Value) {
	if env := m.envs[query.Env]; env != nil {
		_, value := m.view.Owner(env, query.Name)
		return new(m.view.VariablePlace(env, query.Name)), value
	}
	parent := m.values[query.Object]
	if query.Position == nil || !parent.IsBound() {
		return nil, parent
	}
	for child := range m.view.Children(parent, max(*query.Position, 0)) {
		if place, ok := m.view.ChildPlace(parent, child, max(*query.Position, 0)); ok {
			return &place, child.Value
		}
		break
	}
	return nil, vm.Value{}
}
