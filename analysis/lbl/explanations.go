package lbl

import "notional/analysis"

// The diagnostic codes.
const (
	syntaxError     = "syntax-error"
	unknownLabel    = "unknown-label"
	repeatedLabel   = "repeated-label"
	handlerNotCatch = "handler-not-catch"
	catchReached    = "catch-without-exception"
	returnOutside   = "return-outside-function"
	undefinedName   = "undefined-name"
	unboundName     = "unbound-name"
)

// Explanations describes every code that Analyze can report.
func (FrontEnd) Explanations() []analysis.Explanation {
	return []analysis.Explanation{{
		Code: syntaxError, Summary: "A line is not a clause of the core grammar.",
		Detail:  "A clause is `label : handler : directive`, on one line. It takes one step, and its operands are names: bind a number to a name before passing it.",
		Example: "1 : * : out = print(1)\n", Fixed: "1 : * : one = 1\n2 : * : out = print(one)\n",
	}, {
		Code: unknownLabel, Summary: "A goto or a handler names a label that its program lacks.",
		Detail:  "Each def's body is a program of its own. Only a call leads into it, and only a return or an exception out of it.",
		Example: "1 : * : goto 3\n2 : * : pass\n", Fixed: "1 : * : goto 2\n2 : * : pass\n",
	}, {
		Code: repeatedLabel, Summary: "Two clauses have the same label.",
		Detail:  "Within one body the machine could not tell them apart, so the program is refused. In different bodies it runs, but a label no longer names one place.",
		Example: "1 : * : pass\n1 : * : pass\n", Fixed: "1 : * : pass\n2 : * : pass\n",
	}, {
		Code: handlerNotCatch, Summary: "A handler names a clause that is not a catch.",
		Detail:  "An exception goes to the handler's label, where a catch must bind it to a name. Write * for no handler.",
		Example: "1 : 2 : raise ValueError\n2 : * : pass\n", Fixed: "1 : 2 : raise ValueError\n2 : * : catch error\n",
	}, {
		Code: catchReached, Summary: "A catch can be reached without an exception.",
		Detail:  "No rule applies to a catch that is run like any other clause, so the machine is stuck. Put a goto before it.",
		Example: "1 : 2 : out = print()\n2 : * : catch error\n", Fixed: "1 : 3 : out = print()\n2 : * : goto 4\n3 : * : catch error\n4 : * : pass\n",
	}, {
		Code: returnOutside, Summary: "A return stands outside every def.",
		Detail:  "The rule for return needs a caller to give the value to. To end early, go to a last clause that is pass.",
		Example: "1 : * : x = 1\n2 : * : return x\n", Fixed: "1 : * : x = 1\n2 : * : pass\n",
	}, {
		Code: undefinedName, Summary: "A name is bound nowhere.",
		Detail:  "LookUp searches the frame's environment, each of its parents, and then Python's builtins. None of them can have this name.",
		Example: "1 : * : out = print(one)\n", Fixed: "1 : * : one = 1\n2 : * : out = print(one)\n",
	}, {
		Code: unboundName, Summary: "A name can be read before it is bound.",
		Detail:  "Some way to this clause passes no clause that binds the name, and no environment further out has it.",
		Example: "1 : * : out = print(one)\n2 : * : one = 1\n", Fixed: "1 : * : one = 1\n2 : * : out = print(one)\n",
	}}
}
