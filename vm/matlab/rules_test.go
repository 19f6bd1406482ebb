package matlab_test

import (
	"strings"
	"testing"
)

// rules has a program for each published rule, and its output or error with white space squeezed.
var rules = []struct{ name, text, want string }{
	{"const", "3", "ans = 3"},
	{"var1", "x = 1; x = 2; x", "x = 2"},
	{"heap lookup", "s = 'a'; v = [1 2]; m = [1; 2]; s, v, m", "s = a v = 1 2 m = 1 2"},
	{"Search Stack 1", "1; function f(x), disp(x), end, x = 1; f(2)", "2"},
	{"Search Stack 2", "1; function f(), disp(x), end, x = 1; f()", "error: 'x' undefined"},
	{"Update Stack", "1; function f(), x = 2; end, x = 1; f(); x", "x = 1"},
	{"clear_var_in_frame", "x = 1; y = 2; clear x; y, x", "y = 2 error: 'x' undefined"},
	{"push_frame", "1; function f(n), if n, f(n - 1); end, disp(n), end, f(2)", "0 1 2"},
	{"pop_frame", "1; function f(), y = 1; end, for k = 1, z = 2; end, f(); z, y", "z = 2 error: 'y' undefined"},
	{"get_fn 1", "1; function y = sin(x), y = 7; end, a = sin(0), sin = 3; b = sin(1)", "a = 7 b = 3"},
	{"get_fn 2", "nowhere(1)", "error: 'nowhere' undefined"},
	{"seq1", "\n\ndisp(1);;", "1"},
	{"seq2", "x = 1, x = x + 1; x = x * 5\nx", "x = 1 x = 10 x = 10"},
	{"assign1", "x = 1 + 1, x = 'a'", "x = 2 x = a"},
	{"if1", "if -1, disp(1), end", "1"},
	{"if2", "if [1 0], disp(1), end, if [], disp(2), end, if NaN, end", "error: invalid conversion from NaN to logical"},
	{"if3", "if 2, disp(1), else, disp(2), end", "1"},
	{"if4", "if 0, disp(1), else, disp(2), end", "2"},
	{"if5", "if 0, disp(1), elseif 1, disp(2), elseif nowhere, end", "2"},
	{"if6", "if 0, disp(1), elseif 0, disp(2), end, disp(3)", "3"},
	{"if7", "if 0, disp(1), elseif 0, disp(2), else, disp(3), end", "3"},
	{"for", "n = 2; for k = 1:n, disp(k), k = 9; n = 5; end, k, for k = [], end, k", "1 2 k = 9 k = [](0x0)"},
	{"addition", "'a' + true", "ans = 98"},
	{"subtraction", "5 - 3", "ans = 2"},
	{"multiplication", "5 * 3", "ans = 15"},
	{"division", "[6 1 0] ./ [3 0 0], 1 / 0", "ans = 2 Inf NaN ans = Inf"},
	{"less than", "(1:3) < 2", "ans = 1 0 0"},
	{"greater than", "(1:3) > 2", "ans = 0 0 1"},
	{"less than or equal to", "(1:3) <= 2", "ans = 1 1 0"},
	{"greater than or equal to", "(1:3) >= 2", "ans = 0 1 1"},
	{"equals", "(1:3) == 2", "ans = 0 1 0"},
	{"not equal", "(1:3) ~= 2, 1 != 1", "ans = 1 0 1 ans = 0"},
	{"logical OR", "1 || nowhere, 0 || [1 0]", "ans = 1 ans = 0"},
	{"logical AND", "0 && nowhere, 2 && 3", "ans = 0 ans = 1"},
	{"Array access of an integer index", "v = [4 5]; v(1), v(3)", "ans = 4 error: v(3): out of bound 2 (dimensions are 1x2)"},
	{"Array access of an expression that evaluates to an integer", "v = [4 5]; v(3 - 1)", "ans = 5"},
	{"Vector expression evaluation", "[1 + 1, [3 4], 5]", "ans = 2 3 4 5"},
	{"Array access of a range", "v = [4 5 6]; v(2:3), v(3:2)", "ans = 5 6 ans = [](1x0)"},
	{"scalar-vector multiplication", "2 * [1 2], [1 2] * 3", "ans = 2 4 ans = 3 6"},
	{"vector-vector addition", "[1 2] + [3 4], [1 2] + [1 2 3]", "ans = 4 6 error: operator +: nonconformant arguments (op1 is 1x2, op2 is 1x3)"},
}

func squeezed(printed string) string {
	printed, _, _ = strings.Cut(printed, "error: called from")
	printed, _, _ = strings.Cut(printed, " near line")
	return strings.Join(strings.Fields(printed), " ")
}

func TestRule(t *testing.T) {
	for _, rule := range rules {
		t.Run(rule.name, func(t *testing.T) {
			if got := run(t, rule.text); squeezed(got.stdout+got.stderr) != rule.want {
				t.Errorf("got %v, want %q", got, rule.want)
			}
		})
	}
}
