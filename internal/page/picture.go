package page

import (
	"path/filepath"
	"slices"

	"notional/analysis"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/debug"
	"notional/vm/view"
)

// A deep stack is drawn by its two ends.
const (
	innermostFrames = 9
	outermostFrames = 3
)

// moment is a debug.Moment as the page holds it.
type moment [2]int64

func momentOf(at debug.Moment) moment { return moment{at.Step, at.Part} }
func (m moment) moment() debug.Moment { return debug.Moment{Step: m[0], Part: m[1]} }

// picture is the machine at one moment. editors/view/src/types.d.ts describes it, and all else that the page is sent.
type picture struct {
	At           moment        `json:"at"`
	Frames       []frame       `json:"frames"`
	Environments []environment `json:"environments"`
	Objects      []object      `json:"objects"`
	Y            []string      `json:"y,omitempty"`
	Temporaries  []string      `json:"temporaries,omitempty"`
	Ending       *ending       `json:"ending,omitempty"`
	view.Story
}

type frame struct {
	Name      string `json:"name"`
	Depth     int    `json:"depth"`
	Env       string `json:"env"`
	File      int    `json:"file"`
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndLine   int    `json:"endLine"`
	EndColumn int    `json:"endColumn"`
	Label     int32  `json:"label"`
}

// ending marks the last moment of a run.
type ending struct {
	Failure string `json:"failure,omitempty"`
}

func endingOf(stop debug.Stop) *ending {
	switch stop.Reason {
	case debug.AtEnd:
		return &ending{}
	case debug.AtLimit:
		return &ending{stop.Text}
	case debug.Uncaught:
		if stop.Failure.Message == "" {
			return &ending{stop.Failure.Type}
		}
		return &ending{stop.Failure.Type + ": " + view.Clip(stop.Failure.Message, 10*valueWidth)}
	}
	return nil
}

// Grapher gives the control flow of a file, or nil. The error is shown in its place.
type Grapher func(*source.File) (*analysis.ControlGraph, error)

// file is what never changes of a source file.
type file struct {
	Name    string   `json:"name"` // without its folder, which a saved page should not give away
	Text    string   `json:"text"`
	Clauses []clause `json:"clauses"`
	Graph   graph    `json:"graph"`
}

type clause struct {
	Label int32  `json:"label"`
	Line  int32  `json:"line"`
	Depth int    `json:"depth"`
	Text  string `json:"text"`
}

type graph struct {
	Problem string `json:"problem,omitempty"`
	Lines   []int  `json:"lines,omitempty"` // the last is the end
	Edges   []edge `json:"edges,omitempty"`
}

type edge struct {
	From int                   `json:"from"`
	To   int                   `json:"to"`
	Kind analysis.TransferKind `json:"kind"`
}

// camera takes pictures of a session, and numbers the files that they show.
type camera struct {
	session *debug.Session
	grapher Grapher
	paths   []string
	files   []file
}

func (c *camera) memory() (m *memory, depths []int) {
	v := c.session.View
	frames := v.Frames()
	var drawn []*vm.Frame
	for i, f := range frames {
		if i < innermostFrames || i >= len(frames)-outermostFrames {
			drawn, depths = append(drawn, f), append(depths, len(frames)-1-i)
		}
	}
	return memoryOf(v, frames, drawn), depths
}

func (c *camera) picture(size debug.Size, story view.Story) *picture {
	s := c.session
	m, depths := c.memory()
	taken := &picture{At: momentOf(s.Now()), Frames: []frame{}, Environments: m.environments, Objects: m.objects, Y: s.Y(valueWidth), Story: story}
	for _, depth := range depths {
		f := m.frames[len(m.frames)-1-depth]
		at := s.View.FrameState(f, s.Clause(f))
		taken.Frames = append(taken.Frames, frame{at.Name, depth, at.Env, c.number(f.Code.File), at.Line, at.Column, at.EndLine, at.EndColumn, at.Label})
	}
	if size >= debug.Label && len(m.frames) > 0 {
		for _, held := range s.View.Temporaries(m.frames[0]) {
			taken.Temporaries = append(taken.Temporaries, held.Name+" = "+brief(s.View, held.Value))
		}
	}
	return taken
}

func (c *camera) number(text *source.File) int {
	if known := slices.Index(c.paths, text.Path); known >= 0 {
		return known
	}
	c.paths, c.files = append(c.paths, text.Path), append(c.files, file{Name: filepath.Base(text.Path), Text: text.Text, Clauses: []clause{}, Graph: c.graph(text)})
	for _, root := range c.session.Files() {
		if root.File.Path == text.Path {
			c.list(&c.files[len(c.files)-1], root, 0)
		}
	}
	return len(c.files) - 1
}

func (c *camera) list(into *file, code *vm.Code, depth int) {
	for pc := range code.Clauses {
		if at := &code.Clauses[pc]; !at.End {
			into.Clauses = append(into.Clauses, clause{at.Label, at.Line, depth, view.Clip(c.session.Describe(code, pc), 3*valueWidth)})
			if at.Body != nil {
				c.list(into, at.Body, depth+1)
			}
		}
	}
}

func (c *camera) graph(text *source.File) (shown graph) {
	var control *analysis.ControlGraph
	var err error
	if c.grapher != nil {
		control, err = c.grapher(text)
	}
	if err != nil {
		return graph{Problem: err.Error()}
	} else if control == nil {
		return graph{Problem: "this language has none"}
	}
	for _, statement := range control.Statements {
		shown.Lines = append(shown.Lines, statement.Line)
	}
	shown.Lines = append(shown.Lines, control.End)
	for _, transfer := range control.Transfers {
		shown.Edges = append(shown.Edges, edge{transfer.From, transfer.To, transfer.Kind})
	}
	return shown
}
