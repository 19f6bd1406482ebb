package checkpoint_test

import (
	"runtime"
	"strings"
	"testing"

	"notional/analysis/source"
	"notional/vm"
	"notional/vm/host"
	"notional/vm/internal/checkpoint"
	"notional/vm/python"
)

const changesEverything = `
class Node:
    def __init__(self, rest):
        self.rest = rest
def count():
    n = 0
    while True:
        n += 1
        yield n
chain, numbers, table, seen, text = None, count(), {}, set(), "x" * 300
for turn in range(300):
    chain = Node(chain)
    table[turn % 20] = table.get(turn % 20, []) + [next(numbers)]
    seen ^= {turn % 7}
    text += str(turn)
    setattr(Node, f"a{turn % 9}", turn)
    globals()[f"g{turn}"] = turn
    print(id(chain), table[turn % 20], seen, text[-9:], Node.a0, len(globals()))
`

// saver takes a checkpoint every so many steps, and notes how much had been printed by then.
type saver struct {
	system  *host.System
	output  *strings.Builder
	taken   []*checkpoint.Checkpoint
	printed []int
}

func (s *saver) Label(m *vm.Machine, _ bool) error {
	if m.StopAt = m.Steps + 501; m.Reentries == 0 {
		s.system.Flush()
		s.taken, s.printed = append(s.taken, checkpoint.Take(m)), append(s.printed, s.output.Len())
	}
	return nil
}

func (*saver) Busy(*vm.Machine) error          { return nil }
func (*saver) Raised(*vm.Machine, error) error { return nil }

func TestARunGoesOnTheSameFromEveryCheckpoint(t *testing.T) {
	s := &saver{output: new(strings.Builder)}
	s.system = host.New(host.Options{Stdout: s.output})
	m := vm.New(s.system)
	program, err := python.Language{}.Load(m, source.New("main.py", changesEverything), vm.Options{})
	if err != nil {
		t.Fatal(err)
	}
	run := func() string {
		s.output.Reset()
		if _, err := m.Run(); err != nil {
			t.Fatal(err)
		}
		s.system.Flush()
		return s.output.String()
	}
	if err := m.Start(program.Main()); err != nil {
		t.Fatal(err)
	}
	m.Monitor, m.StopAt = s, 0
	first := run()
	m.Monitor = nil
	if len(s.taken) < 10 {
		t.Fatalf("only %d checkpoints were taken", len(s.taken))
	}
	for turn := range 2 * len(s.taken) {
		which := turn * 7 % len(s.taken)
		runtime.GC()
		s.taken[which].Restore()
		if again := run(); again != first[s.printed[which]:] {
			t.Fatalf("checkpoint %d led to other output:\n%s", which, again)
		}
	}
}
