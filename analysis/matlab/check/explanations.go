package check

import "notional/analysis"

// Explanations describes every code that Run can report.
func Explanations() []analysis.Explanation {
	return []analysis.Explanation{{
		Code: "argument-count", Summary: "A call has the wrong number of arguments or results.",
		Detail:  "A function takes no more arguments than it has parameters, and gives no more results than it has outputs. A parameter that is left out has no value, unless the function checks nargin.",
		Example: "disp(tile(2, 3))\nfunction a = tile(side)\n  a = side * side;\nend\n",
		Fixed:   "disp(tile(2))\nfunction a = tile(side)\n  a = side * side;\nend\n",
	}, {
		Code: "assignment-in-condition", Summary: "A condition has = where == is likely meant.",
		Detail:  "A single = assigns. Octave then tests the value assigned, and MATLAB refuses the program.",
		Example: "x = 1;\nif x = 2\n  disp('two')\nend\n",
		Fixed:   "x = 1;\nif x == 2\n  disp('two')\nend\n",
	}, {
		Code: "hidden-function", Summary: "A variable has the name of a function.",
		Detail:  "A variable hides any function of the same name in its workspace. What looks like a call then indexes the variable. Give the variable another name.",
		Example: "sum = 0;\nx = sum([1 2 3]);\n",
		Fixed:   "total = 0;\nx = sum([1 2 3]);\n",
	}, {
		Code: "invalid-index", Summary: "An index is zero, negative, fractional or too large.",
		Detail:  "The first element is number 1, and the last is end. Assigning beyond the end grows an array, but reading there is an error.",
		Example: "v = [4 5 6];\nfirst = v(0);\n",
		Fixed:   "v = [4 5 6];\nfirst = v(1);\n",
	}, {
		Code: "output-not-set", Summary: "A function can end without giving an output a value.",
		Detail:  "A function returns whatever its output variables hold when it ends. A caller that asks for one with no value gets an error.",
		Example: "function s = word(x)\n  if x > 0\n    s = 'up';\n  end\nend\n",
		Fixed:   "function s = word(x)\n  s = 'down';\n  if x > 0\n    s = 'up';\n  end\nend\n",
	}, {
		Code: "outside-subset", Summary: "MATLAB or Octave has this, but the subset does not.",
		Detail:  "The subset has what a first course uses. Anything else stops the program at its line, so that it never gives a different result in silence.",
		Example: "A = sparse(3, 3);\n",
		Fixed:   "A = zeros(3, 3);\n",
	}, {
		Code: "size-mismatch", Summary: "The sizes of two arrays do not fit an operation.",
		Detail:  "Element-wise operators need equal sizes, apart from dimensions of 1. The operators *, / and ^ are those of linear algebra; with a dot before them they work on each element.",
		Example: "v = [1 2 3];\nsquares = v * v;\n",
		Fixed:   "v = [1 2 3];\nsquares = v .* v;\n",
	}, {
		Code: "syntax-error", Summary: "The text is not MATLAB.",
		Detail:  "Nothing in the file runs until this is mended. Every if, for, while, switch and try needs its end, and every bracket and quote its partner.",
		Example: "for k = 1:3\n  disp(k)\n",
		Fixed:   "for k = 1:3\n  disp(k)\nend\n",
	}, {
		Code: "unassigned-variable", Summary: "A variable is read where it may have no value.",
		Detail:  "A variable exists only once an assignment to it has run. Give it a value before the loop or the if that uses it.",
		Example: "for k = 1:3\n  total = total + k;\nend\n",
		Fixed:   "total = 0;\nfor k = 1:3\n  total = total + k;\nend\n",
	}, {
		Code: "undefined-name", Summary: "A name is neither a variable nor a function.",
		Detail:  "Each function has a workspace of its own, and sees none of the script's variables. Pass values as arguments, or declare them global in both places. A function in another file must be in the same folder.",
		Example: "rate = 2;\ndisp(scale(3))\nfunction y = scale(x)\n  y = rate * x;\nend\n",
		Fixed:   "rate = 2;\ndisp(scale(3, rate))\nfunction y = scale(x, rate)\n  y = rate * x;\nend\n",
	}}
}
