package py

import (
	"slices"
	"strings"
	"sync"
	"sync/atomic"
)

// Args are a builtin's arguments in the order of its parameters. Optional ones may be cut off, or be the zero Value.
type Args []Value

// Get is an argument, or the zero Value if it was not given.
func (a Args) Get(index int) Value {
	if index < len(a) {
		return a[index]
	}
	return Value{}
}

// Given reports whether an argument was given and is not None.
func (a Args) Given(index int) bool { return a.Get(index).IsBound() && !a[index].IsNone() }

// Signature checks a builtin's arguments and words mistakes as CPython does. It is written as in
// Python, with a bare = on each optional parameter: "split(sep=, maxsplit=)", "sorted(items, /, *, key=)".
// CPython's wording depends on which parameters can be named, so / must be exact.
type Signature struct {
	text    string
	builtin *Builtin // nil for a constructor
	once    sync.Once
	// counts has a bit for each number of positional arguments that will do. It is 0 until the text is parsed.
	counts atomic.Uint32

	name                                 string
	parameters                           []string
	required, positional, positionalOnly int
}

// NewSignature is a signature for use apart from a Definition.
func NewSignature(text string) *Signature { return &Signature{text: text} }

// Frozen is true: a signature never changes.
func (*Signature) Frozen() bool { return true }

// NewWith makes a New slot out of a function with a signature.
//
//go:noinline
func NewWith(signature string, construct func(t *Interp, class *Type, args Args) (Value, error)) func(*Interp, *Type, []Value, []string) (Value, error) {
	checker := NewSignature(signature)
	return func(t *Interp, class *Type, args []Value, keywords []string) (Value, error) {
		if len(keywords) == 0 && checker.accepts(len(args)) {
			return construct(t, class, args)
		} else if len(keywords) > 0 && class.class != nil && class.class.overridesInit && checker.takesNoKeywords() {
			args, keywords = args[:len(args)-len(keywords)], nil // they are for the subclass's __init__
		}
		bound, err := checker.Bind(args, keywords)
		if err != nil {
			return Value{}, err
		}
		return construct(t, class, bound)
	}
}

// InitWith makes an Init slot out of a function with a signature.
//
//go:noinline
func InitWith(signature string, initialize func(t *Interp, self Value, args Args) error) func(*Interp, Value, []Value, []string) error {
	checker := NewSignature(signature)
	return func(t *Interp, self Value, args []Value, keywords []string) error {
		bound, err := checker.Bind(args, keywords)
		if err != nil {
			return err
		}
		return initialize(t, self, bound)
	}
}

func (s *Signature) parse() {
	var list string
	s.name, list, _ = strings.Cut(strings.TrimSuffix(s.text, ")"), "(")
	s.positional = -1
	for _, parameter := range strings.FieldsFunc(list, func(r rune) bool { return r == ',' || r == ' ' }) {
		switch parameter {
		case "/":
			s.positionalOnly = len(s.parameters)
		case "*":
			s.positional = len(s.parameters)
		default:
			name, _, optional := strings.Cut(parameter, "=")
			if s.parameters = append(s.parameters, name); !optional {
				s.required = len(s.parameters)
			}
		}
	}
	if s.positional < 0 {
		s.positional = len(s.parameters)
	}
	s.counts.Store((1<<(s.positional+1) - 1) >> s.required << s.required)
}

func (s *Signature) accepts(count int) bool { return s.counts.Load()>>uint(count)&1 != 0 }

func (s *Signature) takesNoKeywords() bool {
	s.once.Do(s.parse)
	return s.positionalOnly == len(s.parameters)
}

// Bind puts the arguments in the order of the parameters.
func (s *Signature) Bind(args []Value, keywords []string) (Args, error) {
	if s.once.Do(s.parse); len(keywords) == 0 && s.accepts(len(args)) {
		return args, nil
	}
	if s.takesNoKeywords() {
		return nil, s.positionalError(len(args), len(keywords))
	}
	return s.bindKeywords(args, keywords)
}

func (s *Signature) positionalError(given, named int) error {
	qualname := s.name
	if b := s.builtin; b != nil {
		if qualname = b.Qualname(); b.Module != "" && b.Module != "builtins" {
			qualname = b.Module + "." + b.Name
		}
		switch {
		case b.kind != slotMethod:
		case named > 0:
			return TypeError.New("wrapper %s() takes no keyword arguments", s.name)
		case s.required == s.positional:
			return TypeError.New("expected %d argument%s, got %d", s.required, Plural(s.required), given)
		}
	}
	switch {
	case named > 0:
		return TypeError.New("%s() takes no keyword arguments", qualname)
	case s.builtin != nil && s.positional == 0:
		return TypeError.New("%s() takes no arguments (%d given)", qualname, given)
	case s.builtin != nil && s.positional == 1 && s.required == 1:
		return TypeError.New("%s() takes exactly one argument (%d given)", qualname, given)
	}
	return CheckCount(s.name, given, s.required, s.positional)
}

// CheckCount is the error, if any, for calling a builtin with a number of arguments outside least…most.
func CheckCount(name string, given, least, most int) error {
	bound, wanted := "at least ", least
	switch {
	case least <= given && given <= most:
		return nil
	case least == most:
		bound = ""
	case given > most:
		bound, wanted = "at most ", most
	}
	return TypeError.New("%s expected %s%d argument%s, got %d", name, bound, wanted, Plural(wanted), given)
}

func (s *Signature) bindKeywords(args []Value, keywords []string) (Args, error) {
	given, least := len(args)-len(keywords), min(s.required, s.positionalOnly)
	exactly := func(is bool, otherwise string) string {
		if is {
			return "exactly"
		}
		return otherwise
	}
	switch count := len(s.parameters); {
	case len(args) > count && given == 0:
		return nil, TypeError.New("%s() takes at most %d keyword argument%s (%d given)", s.name, count, Plural(count), len(args))
	case len(args) > count:
		return nil, TypeError.New("%s() takes at most %d argument%s (%d given)", s.name, count, Plural(count), len(args))
	case given > 0 && s.positional == 0:
		return nil, TypeError.New("%s() takes no positional arguments", s.name)
	case given > s.positional:
		return nil, TypeError.New("%s() takes %s %d positional argument%s (%d given)",
			s.name, exactly(s.required >= s.positional, "at most"), s.positional, Plural(s.positional), given)
	case given < least:
		return nil, TypeError.New("%s() takes %s %d positional argument%s (%d given)",
			s.name, exactly(least == s.positional, "at least"), least, Plural(least), given)
	}
	bound := make(Args, len(s.parameters))
	copy(bound, args[:given])
	var misnamed error
	for i, keyword := range keywords {
		switch index := slices.Index(s.parameters, keyword); {
		case index >= max(given, s.positionalOnly):
			bound[index] = args[given+i]
		case misnamed != nil:
		case index < s.positionalOnly:
			misnamed = unexpectedKeyword(s.name, keyword, s.parameters[s.positionalOnly:])
		default:
			misnamed = TypeError.New("argument for %s() given by name ('%s') and position (%d)", s.name, keyword, index+1)
		}
	}
	if missing := slices.Index(bound[:s.required], Value{}); missing >= 0 {
		return nil, TypeError.New("%s() missing required argument '%s' (pos %d)", s.name, s.parameters[missing], missing+1)
	}
	return bound, misnamed
}

// SplitKeywords is for a RawFunc with any number of positional arguments, which it returns.
// It stores the keyword argument for each of names in the same place of into.
func SplitKeywords(function string, args []Value, keywords []string, into []Value, names ...string) ([]Value, error) {
	given := len(args) - len(keywords)
	for i, keyword := range keywords {
		index := slices.Index(names, keyword)
		switch {
		case len(names) == 0:
			return nil, TypeError.New("%s() takes no keyword arguments", function)
		case index < 0:
			return nil, unexpectedKeyword(function, keyword, slices.Clone(names))
		}
		into[index] = args[given+i]
	}
	return args[:given], nil
}

func unexpectedKeyword(function, keyword string, known []string) error {
	if likely := Suggest(keyword, known); likely != "" {
		return TypeError.New("%s() got an unexpected keyword argument '%s'. Did you mean '%s'?", function, keyword, likely)
	}
	return TypeError.New("%s() got an unexpected keyword argument '%s'", function, keyword)
}

// Plural is "s" unless count is 1.
func Plural(count int) string {
	if count == 1 {
		return ""
	}
	return "s"
}
