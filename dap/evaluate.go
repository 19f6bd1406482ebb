package dap

import (
	"encoding/json"
	"errors"
	"strings"
	"unicode/utf16"

	"github.com/google/go-dap"

	"notional/vm/debug"
)

// inputIn is the line that a request brings, if it was typed in the console while the program waits for one.
func (s *server) inputIn(request *message) (string, bool) {
	var arguments dap.EvaluateArguments
	if request.Command != "evaluate" || !s.console.wantsLine() || json.Unmarshal(request.Arguments, &arguments) != nil {
		return "", false
	}
	return arguments.Expression, arguments.Context == "repl" || arguments.Context == ""
}

func (s *server) evaluate(arguments *dap.EvaluateArguments) (any, error) {
	text := strings.TrimSpace(arguments.Expression)
	if command, isCommand := strings.CutPrefix(text, ":"); isCommand && (arguments.Context == "repl" || arguments.Context == "") {
		reply, err := s.command(command, arguments.FrameId)
		return dap.EvaluateResponseBody{Result: reply}, err
	}
	frame, err := s.frameIndex(arguments.FrameId)
	if err != nil {
		return nil, err
	}
	var answer debug.Answer
	switch arguments.Context {
	case "repl":
		answer, err = s.session().Execute(arguments.Expression, frame, wideWidth)
	case "clipboard":
		answer, err = s.session().Evaluate(text, frame, clipboardWidth)
	default:
		answer, err = s.session().Evaluate(text, frame, wideWidth)
	}
	shown := s.answered(answer, frame, "")
	return dap.EvaluateResponseBody{
		Result: shown.Value, Type: shown.Type, VariablesReference: shown.VariablesReference, NamedVariables: shown.NamedVariables, IndexedVariables: shown.IndexedVariables,
	}, err
}

// answered shows an answer, after telling the client of what the evaluation has done.
func (s *server) answered(answer debug.Answer, frame int, path string) dap.Variable {
	if s.run.system.Flush(); answer.Branched {
		s.say("The past has changed, so a new future starts here.")
	}
	if answer.Changed {
		s.after = func() {
			s.invalidate("variables")
			s.editPage()
		}
	}
	shown := dap.Variable{Value: answer.Text}
	s.expand(&node{frame: frame, value: answer.Value, path: path, passing: answer.Passing}, &shown)
	return shown
}

func (s *server) setVariable(arguments *dap.SetVariableArguments) (any, error) {
	row, err := s.entryOf(arguments.VariablesReference, arguments.Name)
	if err != nil {
		return nil, err
	} else if row.place == nil && row.path == "" {
		return nil, errors.New(arguments.Name + " cannot be set")
	}
	frame := s.nodes[arguments.VariablesReference].frame
	var answer debug.Answer
	if row.place == nil { // a part of a value without identity is set through its variable
		answer, err = s.session().Assign(row.path, withoutID(arguments.Value), frame, variableWidth)
	} else {
		answer, err = s.session().Set(*row.place, withoutID(arguments.Value), frame, variableWidth)
	}
	shown := s.answered(answer, frame, row.path)
	return dap.SetVariableResponseBody{
		Value: shown.Value, Type: shown.Type, VariablesReference: shown.VariablesReference, NamedVariables: shown.NamedVariables, IndexedVariables: shown.IndexedVariables,
	}, err
}

// withoutID drops the " @3" that is still there when the user edits a value as it was shown.
func withoutID(value string) string {
	if rest, found := strings.CutSuffix(strings.TrimRight(value, "0123456789"), " @"); found && !strings.HasSuffix(value, "@") {
		return rest
	}
	return value
}

func (s *server) setExpression(arguments *dap.SetExpressionArguments) (any, error) {
	frame, err := s.frameIndex(arguments.FrameId)
	if err != nil {
		return nil, err
	}
	answer, err := s.session().Assign(arguments.Expression, withoutID(arguments.Value), frame, variableWidth)
	shown := s.answered(answer, frame, arguments.Expression)
	return dap.SetExpressionResponseBody{
		Value: shown.Value, Type: shown.Type, VariablesReference: shown.VariablesReference, NamedVariables: shown.NamedVariables, IndexedVariables: shown.IndexedVariables,
	}, err
}

func (s *server) completions(arguments *dap.CompletionsArguments) (any, error) {
	frame, err := s.frameIndex(arguments.FrameId)
	if err != nil {
		return nil, err
	}
	lines := strings.Split(arguments.Text, "\n")
	units := utf16.Encode([]rune(lines[min(max(s.lineFromClient(arguments.Line), 1), len(lines))-1]))
	typed := string(utf16.Decode(units[:min(max(s.columnFromClient(arguments.Column)-1, 0), len(units))]))
	body := dap.CompletionsResponseBody{Targets: []dap.CompletionItem{}}
	if begun, isCommand := strings.CutPrefix(typed, ":"); isCommand && !strings.Contains(begun, " ") {
		for _, command := range commands() {
			if strings.HasPrefix(command.name, begun) {
				body.Targets = append(body.Targets, dap.CompletionItem{Label: command.name, Detail: command.help, Type: "keyword"})
			}
		}
		return body, nil
	}
	for _, name := range s.session().Completions(typed, frame) {
		body.Targets = append(body.Targets, dap.CompletionItem{Label: name, Type: "variable"})
	}
	return body, nil
}
