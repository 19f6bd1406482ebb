package page

import (
	"slices"
	"strings"

	"notional/vm"
	"notional/vm/debug"
	"notional/vm/view"
)

const (
	// DefaultSteps is how many steps of a run are numbered, and kept for its call tree and execution diagram.
	DefaultSteps = 5000
	// labelsPerStep bounds a chronicle of steps that each do much, such as a line with a long comprehension.
	labelsPerStep = 100
	argumentWidth = 24
)

// chronicle is the beginning of a run, in steps of one size.
type chronicle struct {
	Steps []step `json:"steps"`
	// Scopes are the environments, in order of first sight.
	Scopes []scope `json:"scopes"`
	// Full is set once no more will be added.
	Full bool `json:"full"`

	size   debug.Size
	most   int
	labels int
	known  map[string]int // the index in Scopes of the latest with each key
}

type step struct {
	At      moment        `json:"at"`
	Changes []view.Change `json:"changes,omitempty"`
}

// scope is an environment, and the call that made it if Call is set. Began and Ended are steps of the machine.
type scope struct {
	Key    string `json:"key"`
	Name   string `json:"name"`
	Parent string `json:"parent,omitempty"`
	Began  int64  `json:"began"`
	Call   string `json:"call,omitempty"`
	Caller string `json:"caller,omitempty"`
	Ended  int64  `json:"ended,omitempty"`
	Result string `json:"result,omitempty"`

	block *vm.Scope // blocks that follow each other in one call have the same Key
}

func newChronicle(size debug.Size, most int) *chronicle {
	return &chronicle{Steps: []step{}, Scopes: []scope{}, size: size, most: most, known: map[string]int{}}
}

// extend adds the steps that the run has made since. Each is also given to keep, which may refuse it.
func (c *chronicle) extend(s *debug.Session, keep func(story view.Story, printed string) bool) {
	if c.Full || s.Busy() {
		return
	}
	var after *debug.Moment
	if len(c.Steps) > 0 {
		after = new(c.Steps[len(c.Steps)-1].At.moment())
	}
	c.Full = !s.Tour(c.size, after, debug.Guide{
		Label: func() bool {
			c.labels++
			c.noteCall(s)
			return c.labels < max(c.most, DefaultSteps)*labelsPerStep
		},
		Stop: func(story view.Story, printed string) bool {
			if len(c.Steps) == c.most || !keep(story, printed) {
				return false
			}
			c.Steps = append(c.Steps, step{momentOf(s.Now()), story.Changes})
			return true
		},
	})
}

func (c *chronicle) noteCall(s *debug.Session) {
	v, f := s.View, s.Top()
	for env := v.Environment(f); env != nil; env = env.Parent {
		if index, seen := c.known[env.Key()]; seen && (env.Block == 0 || c.Scopes[index].block == env.Scope) {
			continue
		}
		entry := scope{Key: env.Key(), Name: env.Name, Began: s.Step(), block: env.Scope}
		if env.Parent != nil {
			entry.Parent = env.Parent.Key()
		}
		if env.ID == f.ID && env.Block == 0 && !f.Code.Module {
			entry.Call, entry.Caller = callText(v, f), callerKey(f)
		}
		c.known[entry.Key], c.Scopes = len(c.Scopes), append(c.Scopes, entry)
	}
	if clause := f.Clause(); clause.Directive == vm.Return && !f.Code.Module {
		if index, seen := c.known[frameKey(f)]; seen {
			c.Scopes[index].Ended, c.Scopes[index].Result = s.Step()+1, brief(v, view.Operand(f, &clause.Args[0]))
		}
	}
}

func frameKey(f *vm.Frame) string { return (&view.Environment{ID: f.ID}).Key() }

// callerKey is that of the nearest of the learner's calls that is waiting for f, and empty for the top level.
func callerKey(f *vm.Frame) string {
	for f = f.Caller; f != nil; f = f.Caller {
		if view.Shown(f.Code) && !f.Code.Module {
			return frameKey(f)
		}
	}
	return ""
}

func callText(v *view.View, f *vm.Frame) string {
	var arguments []string
	for _, value := range f.Slots[:len(f.Code.Parameters)] {
		if value.IsBound() {
			arguments = append(arguments, brief(v, value))
		}
	}
	return view.Clip(f.Code.Name+"("+strings.Join(arguments, ", ")+")", valueWidth)
}

func brief(v *view.View, value vm.Value) string {
	if !value.IsBound() {
		return view.Unbound
	} else if closure, isClosure := value.Object().(*vm.Closure); isClosure {
		return closure.Code.Name
	} else if v.Describe(value).Kind == view.Record {
		return v.Noun(value)
	}
	return v.Summary(value, argumentWidth, nil)
}

// cut forgets what came after a moment, when the run has been given another future.
func (c *chronicle) cut(at debug.Moment) {
	kept := len(c.Steps)
	c.Steps = slices.DeleteFunc(c.Steps, func(s step) bool { return s.At.moment().Compare(at) > 0 })
	c.Scopes = slices.DeleteFunc(c.Scopes, func(s scope) bool { return s.Began > at.Step })
	c.Full = c.Full && kept == len(c.Steps)
	clear(c.known)
	for i := range c.Scopes {
		if c.known[c.Scopes[i].Key] = i; c.Scopes[i].Ended > at.Step {
			c.Scopes[i].Ended, c.Scopes[i].Result = 0, ""
		}
	}
}

// mark changes whenever a chronicle has been extended.
type mark struct {
	steps, labels int
	full          bool
}

func (c *chronicle) mark() mark { return mark{len(c.Steps), c.labels, c.Full} }
