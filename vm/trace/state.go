package trace

import (
	"bytes"
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"notional/vm/view"
)

// State is (e, h, k) after a step. Of e and h it has only what the step added or changed.
type State struct {
	Step    int
	K       []Context // innermost first
	Created []Environment
	Changes []Change
	Output  string
	Error   string // on the last state of a run that failed
}

// Context is an entry of the continuation.
type Context struct {
	Line int    `json:"line"`
	Env  int    `json:"env"`
	Path string `json:"path,omitempty"` // if the line is not the program's own
}

// Environment is a new environment, and its entry in h.
type Environment struct {
	Number, Parent int
	Name           string
}

// NoParent is the Parent of a global environment.
const NoParent = -1

// Change is a new entry of e.
type Change struct {
	Env   int
	Name  string
	Value Value
	// Same marks a name that was assigned what it already had, so e has not changed.
	Same bool
}

// Value is a function, a value that is Bound and has a Text, or else ⊥.
type Value struct {
	Closure *Closure
	Text    string
	Bound   bool
}

// Closure is a function of the program.
type Closure struct {
	Entry   int      `json:"entry"`
	Env     int      `json:"env"`
	Formals []string `json:"formals"`
}

func (v Value) equal(other Value) bool {
	if a, b := v.Closure, other.Closure; a != nil && b != nil {
		return a.Entry == b.Entry && a.Env == b.Env && slices.Equal(a.Formals, b.Formals)
	}
	return v == other
}

func (v Value) String() string {
	if c := v.Closure; c != nil {
		return fmt.Sprintf("(%d, %d, {%s})", c.Entry, c.Env, strings.Join(c.Formals, ", "))
	} else if v.Bound {
		return v.Text
	}
	return view.Unbound
}

// byEnvironment groups what a state adds to e. A new environment is there even if it is empty.
func (s *State) byEnvironment() (numbers []int, changes map[int][]Change) {
	changes = map[int][]Change{}
	for _, created := range s.Created {
		numbers = append(numbers, created.Number)
	}
	for _, change := range s.Changes {
		if !change.Same {
			numbers, changes[change.Env] = append(numbers, change.Env), append(changes[change.Env], change)
		}
	}
	slices.Sort(numbers)
	return slices.Compact(numbers), changes
}

// MarshalJSON keeps names in their order.
func (s *State) MarshalJSON() ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	write := func(before string, value any) {
		out.WriteString(before)
		_ = encoder.Encode(value) // plain data cannot fail
		out.Truncate(out.Len() - len("\n"))
	}
	parents := map[int]int{}
	for _, created := range s.Created {
		if created.Parent != NoParent {
			parents[created.Number] = created.Parent
		}
	}
	write(`{"step":`, s.Step)
	write(`,"k":`, s.K)
	write(`,"h":`, parents)
	out.WriteString(`,"e":{`)
	numbers, changes := s.byEnvironment()
	for i, number := range numbers {
		fmt.Fprintf(&out, `%s"%d":{`, comma(i), number)
		for j, change := range changes[number] {
			write(comma(j), change.Name)
			write(":", change.Value.plain())
		}
		out.WriteString("}")
	}
	if out.WriteString("}"); s.Output != "" {
		write(`,"output":`, s.Output)
	}
	if s.Error != "" {
		write(`,"error":`, s.Error)
	}
	return append(out.Bytes(), '}'), nil
}

func comma(index int) string { return ","[:min(index, 1)] }

func (v Value) plain() any {
	if v.Closure != nil {
		return Closure{v.Closure.Entry, v.Closure.Env, append([]string{}, v.Closure.Formals...)}
	} else if v.Bound {
		return v.Text
	}
	return nil
}

// Lines write the state for people. The program's text is in them as it is, control characters too.
func (s *State) Lines() (lines []string) {
	const deepest = 12
	var contexts []string
	for _, context := range s.K[:min(len(s.K), deepest)] {
		location := fmt.Sprint(context.Line)
		if context.Path != "" {
			location = filepath.Base(context.Path) + ":" + location
		}
		contexts = append(contexts, fmt.Sprintf("(%s, %d)", location, context.Env))
	}
	if len(s.K) > deepest {
		contexts = append(contexts, fmt.Sprintf("and %d more", len(s.K)-deepest))
	}
	lines = append(lines, "k = ["+strings.Join(contexts, ", ")+"]")
	for _, created := range s.Created {
		if created.Parent != NoParent {
			lines = append(lines, fmt.Sprintf("h[%d] = %d", created.Number, created.Parent))
		}
	}
	numbers, changes := s.byEnvironment()
	for _, number := range numbers {
		var bindings []string
		for _, change := range changes[number] {
			bindings = append(bindings, change.Name+" ↦ "+change.Value.String())
		}
		operator := "+="
		if slices.ContainsFunc(s.Created, func(e Environment) bool { return e.Number == number }) {
			operator = "="
		}
		lines = append(lines, fmt.Sprintf("e[%d] %s {%s}", number, operator, strings.Join(bindings, ", ")))
	}
	for line := range strings.Lines(s.Output) {
		lines = append(lines, "output: "+strings.TrimSuffix(line, "\n"))
	}
	if s.Error != "" {
		lines = append(lines, "error: "+s.Error)
	}
	return lines
}
