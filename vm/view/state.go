package view

import (
	"notional/analysis/source"
	"notional/vm"
)

// State is a whole picture as plain data, which stays good after the machine has moved.
type State struct {
	Step         int64              `json:"step"`
	Frames       []FrameState       `json:"frames"` // innermost first
	Environments []EnvironmentState `json:"environments"`
	Objects      []ObjectState      `json:"objects"`
	// Partial is set if objects were left out. A Ref may then name one that is not listed.
	Partial bool `json:"partial,omitempty"`
	Story
}

// FrameState is a call, and where it is. Columns count characters from 1.
type FrameState struct {
	Name      string `json:"name"`
	Path      string `json:"path"`
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndLine   int    `json:"endLine"`
	EndColumn int    `json:"endColumn"`
	Label     int32  `json:"label"`
	Env       string `json:"env"`
}

// EnvironmentState is an environment under its Key.
type EnvironmentState struct {
	Key      string `json:"key"`
	Name     string `json:"name"`
	Parent   string `json:"parent,omitempty"`
	Returned bool   `json:"returned,omitempty"`
	Bindings []Slot `json:"bindings"`
}

// Slot is a binding or a child.
type Slot struct {
	Name   string `json:"name"`
	Text   string `json:"text"`
	Ref    int    `json:"ref,omitempty"`    // the ID of its value
	KeyRef int    `json:"keyRef,omitempty"` // that of an entry's key
}

// ObjectState is an object on the heap, with its first children.
type ObjectState struct {
	ID       int    `json:"id"`
	Type     string `json:"type"`
	Kind     Kind   `json:"kind"`
	Text     string `json:"text"`
	Size     int    `json:"size"` // how many children it has in all
	Columns  int    `json:"columns,omitempty"`
	Env      string `json:"env,omitempty"` // of a function or generator
	Children []Slot `json:"children,omitempty"`
}

// Limits bound a State: how many frames and objects, children of each, and bytes of each text.
type Limits struct{ Frames, Objects, Children, Width int }

// State takes a picture. Its Story is for the caller to fill in.
func (v *View) State(limits Limits) State {
	heap, frames := v.Heap(limits.Objects), v.Frames()
	state := State{Step: v.machine.Steps, Partial: heap.Partial || len(frames) > limits.Frames}
	for _, object := range heap.Objects {
		v.ID(object) // so that new ids follow the order of creation
	}
	for _, f := range frames[:min(len(frames), limits.Frames)] {
		state.Frames = append(state.Frames, v.FrameState(f, f.Clause()))
	}
	for _, env := range heap.Environments {
		shown := EnvironmentState{Key: env.Key(), Name: env.Name, Returned: v.Returned(env, frames), Bindings: []Slot{}}
		if env.Parent != nil {
			shown.Parent = env.Parent.Key()
		}
		for _, binding := range v.Variables(env) {
			shown.Bindings = append(shown.Bindings, Slot{Name: binding.Name, Text: v.Text(binding.Value, limits.Width), Ref: v.ID(binding.Value)})
		}
		state.Environments = append(state.Environments, shown)
	}
	for _, object := range heap.Objects {
		state.Objects = append(state.Objects, v.objectState(object, limits))
	}
	return state
}

// FrameState shows a frame at one of its clauses.
func (v *View) FrameState(f *vm.Frame, clause *vm.Clause) FrameState {
	file := f.Code.File
	start, end := file.Position(clause.Span.Start, source.UTF32), file.Position(clause.Span.End, source.UTF32)
	return FrameState{f.Code.Name, file.Path, int(clause.Line), start.Column, end.Line, end.Column, clause.Label, v.Environment(f).Key()}
}

func (v *View) objectState(object vm.Value, limits Limits) ObjectState {
	facts := v.Describe(object)
	shown := ObjectState{
		ID: v.ID(object), Type: facts.Type, Kind: facts.Kind, Text: v.Text(object, limits.Width),
		Size: facts.Named + facts.Indexed, Columns: facts.Columns,
	}
	if env := v.Inside(object); env != nil {
		shown.Env = env.Key()
	}
	for child := range v.Children(object, 0) {
		if len(shown.Children) == limits.Children {
			break
		}
		shown.Children = append(shown.Children, Slot{Name: v.Label(child), Text: v.Text(child.Value, limits.Width), Ref: v.ID(child.Value), KeyRef: v.ID(child.Key)})
	}
	return shown
}
