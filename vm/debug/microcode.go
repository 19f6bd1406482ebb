package debug

import (
	"notional/vm"
	"notional/vm/micro"
	"notional/vm/view"
)

// microcode follows the commands of the clause begun at the last label. Those that come after
// a builtin has called back into the program are no stops: a replay may have run their clause fast.
type microcode struct {
	engine     micro.Engine
	lastLabel  int64 // the step of the last label that the Monitor heard of, if that was in the program's own code
	command    Moment
	y          *micro.Stack
	rule       micro.Rule
	expanded   *vm.Clause
	expandedIn *vm.Frame
}

func (s *Session) useMicrocode(on bool) {
	if s.machine.Engine = nil; on {
		s.engine.Observe, s.machine.Engine = s.observeCommand, &s.engine
	}
}

func (s *Session) observeCommand(m *vm.Machine, fired micro.Rule, y *micro.Stack) error {
	switch {
	case s.unwinding:
		return errAbandoned
	case s.command.Step != m.Steps && s.lastLabel == m.Steps-1 && m.Top != nil && view.Shown(m.Top.Code):
		s.command, s.y, s.expanded, s.expandedIn = Moment{m.Steps, commandPart}, y, m.Top.Clause(), m.Top
	case s.command.Step == m.Steps && s.y == y:
		s.command.Part++
	default:
		return nil
	}
	if s.rule = fired; !s.motion.commands {
		return nil
	}
	return s.reach(s.command)
}

// Rule is the one that has just fired, if the session has stopped between two commands.
func (s *Session) Rule() string {
	if !s.atCommand() {
		return ""
	}
	return string(s.rule)
}

// Y is the microcode stack, which is empty at a label.
func (s *Session) Y(width int) []string {
	if !s.atCommand() {
		return nil
	}
	return s.y.Items(func(value vm.Value) string { return s.View.Text(value, width) })
}

func (s *Session) atCommand() bool { return s.now.isCommand() && s.now == s.command }
