package dap

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/google/go-dap"

	"notional/vm/debug"
)

// command is typed in the debug console after a colon. Commands give every client what only some have buttons for.
type command struct {
	name, argument, help string
	run                  func(s *server, argument string, frameID int) (reply string, err error)
}

func commands() []command {
	return []command{
		{"size", "[line|expression|label|microcode]", "show or set the size of a step", (*server).sizeCommand},
		{"back", "[over]", "step back; with over, without entering calls", (*server).backCommand},
		{"last", "EXPRESSION", "go back to when it last changed", (*server).lastCommand},
		{"watch", "[EXPRESSION]", "stop when it changes, in either direction; alone, list what is watched", (*server).watchCommand},
		{"unwatch", "[NUMBER]", "remove one watch, or all", (*server).unwatchCommand},
		{"why", "", "say what the last step did", (*server).whyCommand},
		{"narrate", "[on|off]", "say that after every step", (*server).narrateCommand},
		{"goto", "[STEP]", "go to a step of the run; alone, say which this is", (*server).gotoCommand},
		{"help", "", "list these commands", (*server).helpCommand},
	}
}

func (s *server) command(text string, frameID int) (string, error) {
	name, argument, _ := strings.Cut(strings.TrimSpace(text), " ")
	for _, command := range commands() {
		if command.name == name {
			return command.run(s, strings.TrimSpace(argument), frameID)
		}
	}
	return "", fmt.Errorf("unknown command :%s (:help lists them)", name)
}

func (s *server) helpCommand(string, int) (string, error) {
	var lines []string
	for _, command := range commands() {
		lines = append(lines, strings.TrimSpace(":"+command.name+" "+command.argument)+" — "+command.help)
	}
	return strings.Join(lines, "\n"), nil
}

func (s *server) sizeCommand(name string, _ int) (string, error) {
	if name != "" {
		if err := s.setSize(name); err != nil {
			return "", err
		}
	}
	return "Stepping by " + s.size.String() + ".", nil
}

func (s *server) backCommand(how string, _ int) (string, error) {
	step := s.session().StepBack
	if how == "over" {
		step = s.session().StepBackOver
	} else if how != "" {
		return "", errors.New("write :back or :back over")
	}
	s.lastSize = s.size
	s.moveUnasked(func() debug.Stop { return step(s.size) })
	return "", nil
}

func (s *server) lastChange(arguments *dap.EvaluateArguments) (any, error) {
	_, err := s.lastCommand(arguments.Expression, arguments.FrameId)
	return nil, err
}

func (s *server) lastCommand(expression string, frameID int) (string, error) {
	places, err := s.placesOf(expression, frameID)
	if err != nil {
		return "", err
	}
	s.moveUnasked(func() debug.Stop {
		stop, found := s.session().LastChange(places...)
		if !found {
			s.say(places[0].Title + " has not changed before this point.")
		}
		return stop
	})
	return "", nil
}

func (s *server) watchCommand(expression string, frameID int) (string, error) {
	if expression != "" {
		places, err := s.placesOf(expression, frameID)
		if err != nil {
			return "", err
		}
		g := group{server: s, name: consoleGroup, members: s.groups[consoleGroup]}
		g.add(dap.Breakpoint{}, nil, dataBreakpoints(places, "", "")...)
		if _, err := g.commit(); err != nil {
			return "", err
		}
	}
	return s.watches(), nil
}

func (s *server) watches() string {
	var lines []string
	for i, b := range s.groups[consoleGroup] {
		if i == 0 || s.groups[consoleGroup][i-1].ID != b.ID {
			lines = append(lines, fmt.Sprintf("Watch %d: %s", b.ID, b.Data.Title))
		}
	}
	if lines == nil {
		return "Nothing is watched."
	}
	return strings.Join(lines, "\n")
}

func (s *server) unwatchCommand(number string, _ int) (string, error) {
	chosen := func(b *debug.Breakpoint) bool { return number == "" || number == strconv.Itoa(b.ID) }
	if number != "" && !slices.ContainsFunc(s.groups[consoleGroup], chosen) {
		return "", fmt.Errorf("there is no watch %s", number)
	}
	g := group{server: s, name: consoleGroup, members: slices.DeleteFunc(s.groups[consoleGroup], chosen)}
	_, err := g.commit()
	return s.watches(), err
}

// whyCommand replays the step, after which the client must ask for its frames and variables again.
func (s *server) whyCommand(string, int) (string, error) {
	s.moveUnasked(func() debug.Stop {
		if !s.narrating {
			s.say(s.session().Story(s.lastSize).Narration)
		}
		return s.session().Stop()
	})
	return "", nil
}

func (s *server) narrateCommand(choice string, _ int) (string, error) {
	switch choice {
	case "", "on":
		s.narrating = true
		return "Each step will be narrated.", nil
	case "off":
		s.narrating = false
		return "Narration is off.", nil
	}
	return "", errors.New("write :narrate on or :narrate off")
}

func (s *server) gotoCommand(number string, _ int) (string, error) {
	if _, latest := s.session().Extent(); number == "" {
		return fmt.Sprintf("This is step %d; the run has reached step %d.", s.session().Step(), latest), nil
	}
	step, err := strconv.ParseInt(number, 10, 64)
	if err != nil || step < 0 {
		return "", fmt.Errorf("%s is not the number of a step", number)
	}
	s.moveUnasked(func() debug.Stop { return s.session().GoTo(debug.Moment{Step: step}) })
	return "", nil
}
