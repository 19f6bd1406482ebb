package debug

import (
	"slices"
	"strings"
	"unicode"

	"notional/vm"
	"notional/vm/view"
)

func isNameChar(char rune) bool {
	return char == '_' || unicode.IsLetter(char) || unicode.IsDigit(char)
}

// opening is where the bracket that text ends with was opened, or -1.
func opening(text string) int {
	for at, depth := len(text)-1, 0; at >= 0; at-- {
		switch text[at] {
		case ']', ')', '}':
			depth++
		case '[', '(', '{':
			depth--
		}
		if depth <= 0 {
			if at == len(text)-1 {
				break
			}
			return at
		}
	}
	return -1
}

// WithContents is what to watch to see all changes to what a place shows: the place itself, unless
// that is nil, and the object that it holds now.
func (s *Session) WithContents(place *view.Place, value vm.Value) (places []view.Place) {
	if place != nil {
		places = append(places, *place)
	}
	if contents, ok := s.View.ObjectPlace(value); ok {
		places = append(places, contents)
	}
	return places
}

// Places is WithContents for an expression in one of View.Frames: a name, a.name, a[key], or any that gives an object.
func (s *Session) Places(expression string, frame int) ([]view.Place, error) {
	f, err := s.frame(frame)
	if err != nil {
		return nil, err
	}
	expression = strings.TrimSpace(expression)
	if owner, value := s.View.Owner(s.View.Environment(f), expression); owner != nil {
		return s.WithContents(new(s.View.VariablePlace(owner, expression)), value), nil
	}
	answer, err := s.Evaluate(expression, frame, 0)
	if answer.Passing {
		answer.Value = vm.Value{}
	}
	place := s.partOf(expression, frame)
	if place == nil && err != nil {
		return nil, err
	} else if places := s.WithContents(place, answer.Value); places != nil {
		return places, nil
	}
	return nil, refusal(expression + " is no variable, attribute, element or object, so it cannot change")
}

// partOf is the place of an attribute, element or entry, which need not exist yet. It may be nil.
func (s *Session) partOf(expression string, frame int) *view.Place {
	var wanted view.Child
	stem := strings.TrimRightFunc(expression, isNameChar)
	if strings.HasSuffix(stem, ".") {
		wanted, stem = view.Child{Name: expression[len(stem):], Attribute: true}, stem[:len(stem)-1]
	} else if at := opening(expression); at > 0 {
		key, err := s.Evaluate(expression[at+1:len(expression)-1], frame, 0)
		if wanted.Key, stem = key.Value, expression[:at]; err != nil {
			return nil
		}
	} else {
		return nil
	}
	parent, err := s.Evaluate(stem, frame, 0)
	if err != nil || parent.Passing || !parent.Value.IsBound() {
		return nil
	}
	facts, position := s.View.Describe(parent.Value), 0
	if !wanted.Attribute && facts.Kind != view.Mapping {
		if wanted.Index = int(wanted.Key.Int()); !wanted.Key.IsInt() || wanted.Index < -facts.Indexed {
			return nil
		} else if wanted.Index < 0 {
			wanted.Index += facts.Indexed
		}
		wanted.Key, position = vm.Value{}, facts.Named+min(wanted.Index, 1<<40)
	}
	if place, ok := s.View.ChildPlace(parent.Value, wanted, position); ok {
		return &place
	}
	return nil
}

// Completions lists the names that can finish what has been typed, in one of View.Frames.
func (s *Session) Completions(typed string, frame int) []string {
	f, err := s.frame(frame)
	if err != nil {
		return nil
	}
	before := strings.TrimRightFunc(typed, isNameChar)
	prefix := typed[len(before):]
	var names []string
	var owner vm.Value
	if stem, isMember := strings.CutSuffix(before, "."); isMember {
		answer, err := s.Evaluate(stem[operandStart(stem):], frame, 0)
		if owner = answer.Value; err != nil || !owner.IsBound() {
			return nil
		}
		for child := range s.View.Children(owner, 0) {
			if !child.Attribute {
				break
			}
			names = append(names, child.Name)
		}
	} else {
		for env := s.View.Environment(f); env != nil; env = env.Parent {
			for _, binding := range s.View.Variables(env) {
				names = append(names, binding.Name)
			}
		}
	}
	if completer, ok := s.View.Inspector.(view.Completer); ok {
		names = append(names, completer.Members(owner)...)
	}
	names = slices.DeleteFunc(names, func(name string) bool {
		return !strings.HasPrefix(name, prefix) || prefix == "" && strings.HasPrefix(name, "__")
	})
	slices.Sort(names)
	return slices.Compact(names)
}

// operandStart is where the chain of names, dots and brackets that text ends with begins.
func operandStart(text string) int {
	for {
		text = strings.TrimRightFunc(text, func(char rune) bool { return isNameChar(char) || char == '.' })
		at := opening(text)
		if at < 0 {
			return len(text)
		}
		text = text[:at]
	}
}
