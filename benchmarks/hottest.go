package main

import (
	"slices"
	"strings"

	"notional/analysis/source"
	"notional/vm"
	"notional/vm/host"
	"notional/vm/python"
	"notional/vm/view"
)

// sampler finds the statement that runs most often, and a variable that is an int there.
type sampler struct {
	hits  map[int32]int
	names map[int32]string
}

func (s *sampler) Label(m *vm.Machine, _ bool) error {
	const stride = 997 // a prime, so that it keeps in step with no loop
	f := m.Top
	if m.StopAt = m.Steps + stride; view.Shown(f.Code) && f.Clause().Statement && f.Clause().Line != f.Code.Line { // a lambda shares its line
		line := f.Clause().Line
		s.hits[line]++
		for _, variable := range slices.Backward(f.Code.Scope.Variables) {
			if f.Slots[variable.Slot].IsInt() && s.hits[line] == 1 {
				s.names[line] = variable.Name
			}
		}
	}
	return nil
}

func (*sampler) Busy(*vm.Machine) error          { return nil }
func (*sampler) Raised(*vm.Machine, error) error { return nil }

// hottest gives a program's hottest line before which another can be put, and a condition that is false there.
func (b *bench) hottest(path string, lines []string) (line int, condition string) {
	m := vm.New(host.New(host.Options{}))
	program, err := python.Language{}.Load(m, source.New(path, strings.Join(lines, "\n")), vm.Options{})
	b.must(err)
	b.must(m.Start(program.Main()))
	s := &sampler{map[int32]int{}, map[int32]string{}}
	m.Monitor, m.StopAt = s, 0
	_, err = m.Run()
	b.must(err)
	for i, text := range lines {
		word, _, _ := strings.Cut(strings.TrimSpace(text), " ")
		if s.hits[int32(i+1)] > s.hits[int32(line)] && !slices.Contains([]string{"elif", "except", "except:", "case"}, word) {
			line = i + 1
		}
	}
	if name := s.names[int32(line)]; name != "" {
		return line, name + " == -987654321"
	}
	return line, "__name__ == 'other'"
}
