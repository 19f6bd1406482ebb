package syntax_test

import (
	"reflect"
	"strings"
	"testing"

	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

func TestParseAndValidateMissesNothing(t *testing.T) {
	places := []string{"#", "x = #", "if #: pass", "with #: pass", "def f(a=#): pass", "def f(a: #): pass", "def f():\n return #", "x = f'{(#)}'"}
	invalid := []string{
		"(yield)", "(yield from a)", "await a", "[a async for a in b]", "[0 for *a in b]", "f(a=1, b=2, a=3)", "f(__debug__=1)",
		"(__debug__ := 1)", "(_＿debug__ := 1)", "[0 for a.__debug__ in b]", "(lambda __debug__: 0)",
	}
	for _, expression := range invalid {
		found := false
		for _, place := range places {
			file := source.New("a.py", "g(*a)\n"+strings.ReplaceAll(place, "#", expression)+"\ng(*a)\n")
			module, unparsed, got := syntax.ParseAndValidate(file)
			if want := syntax.Validate(file, module); len(unparsed) > 0 || !reflect.DeepEqual(got, want) {
				t.Errorf("%q gives %v and %v, not %v", file.Text, unparsed, got, want)
			}
			found = found || len(got) > 0
		}
		if !found {
			t.Errorf("%s is valid everywhere", expression)
		}
	}
}
