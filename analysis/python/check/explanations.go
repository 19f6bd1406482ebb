package check

import (
	"cmp"
	"slices"

	"notional/analysis"
	"notional/analysis/python/resolve"
)

// The codes of this package's diagnostics.
const (
	calledTooEarly       = "called-too-early"
	deletedName          = "deleted-name"
	hiddenClassVariable  = "hidden-class-variable"
	loopVariableCaptured = "loop-variable-captured"
	missingImport        = "missing-import"
	missingSelf          = "missing-self"
	mutableDefault       = "mutable-default"
	needlessDeclaration  = "needless-declaration"
	possiblyUnbound      = "possibly-unbound"
	shadowedBuiltin      = "shadowed-builtin"
	shadowingAssignment  = "shadowing-assignment"
	suspiciousSyntax     = "suspicious-syntax"
	undefinedName        = "undefined-name"
	unreachableCode      = "unreachable-code"
	unsupportedImport    = "unsupported-import"
	unusedImport         = "unused-import"
	unusedVariable       = "unused-variable"
	usedBeforeAssignment = "used-before-assignment"
	wrongArguments       = "wrong-arguments"
)

// Explanations describes the codes of the checks and of syntax and scope errors, sorted by code.
func Explanations() []analysis.Explanation {
	all := slices.Concat(explanations, resolve.Explanations())
	slices.SortFunc(all, func(a, b analysis.Explanation) int { return cmp.Compare(a.Code, b.Code) })
	return all
}

var explanations = []analysis.Explanation{{
	Code:    calledTooEarly,
	Summary: "A function is called before a variable that it reads has a value.",
	Detail: "A function looks its outer variables up when it runs, not when it is defined. So it may mention a name that is " +
		"assigned further down, but that assignment has to run before the call does. Move the call down, or the assignment up.",
	Example: "def price(count):\n    return count * UNIT\n\nprint(price(3))\nUNIT = 5\n",
	Fixed:   "def price(count):\n    return count * UNIT\n\nUNIT = 5\nprint(price(3))\n",
}, {
	Code:    deletedName,
	Summary: "A name is used after `del`, or after the `except … as` block that bound it.",
	Detail: "`del` takes a variable's value away. Python does the same, silently, to the name after `except … as` when that " +
		"block ends, even if the name had a value before. To use the exception later, assign it to another name inside the block.",
	Example: "try:\n    int(\"ten\")\nexcept ValueError as error:\n    pass\nprint(error)\n",
	Fixed:   "problem = None\ntry:\n    int(\"ten\")\nexcept ValueError as error:\n    problem = error\nprint(problem)\n",
}, {
	Code:    hiddenClassVariable,
	Summary: "A method or comprehension uses a variable of its class by the bare name.",
	Detail: "When Python looks a name up, it goes out through the functions around it and skips class bodies. " +
		"A method reaches a class variable, or another method, through `self` or the name of the class.",
	Example: "class Dog:\n    legs = 4\n\n    def describe(self):\n        return legs\n\nprint(Dog().describe())\n",
	Fixed:   "class Dog:\n    legs = 4\n\n    def describe(self):\n        return self.legs\n\nprint(Dog().describe())\n",
}, {
	Code:    loopVariableCaptured,
	Summary: "A function made in a loop is kept, and will see only the variable's last value.",
	Detail: "A function remembers variables, not their values. All the turns of a loop assign the same variable, so every function " +
		"made in it shares that one. A default value is worked out when the function is made, so `n=n` keeps the value of that turn.",
	Example: "adders = []\nfor n in range(3):\n    adders.append(lambda x: x + n)\nprint(adders[0](10))\n",
	Fixed:   "adders = []\nfor n in range(3):\n    adders.append(lambda x, n=n: x + n)\nprint(adders[0](10))\n",
}, {
	Code:    missingImport,
	Summary: "A name from a module is used without importing it.",
	Detail: "Only the builtins are there from the start. `import math` binds the one name `math`, and its contents are " +
		"then written `math.sqrt`. `from math import sqrt` binds `sqrt` itself.",
	Example: "print(math.sqrt(2))\n",
	Fixed:   "import math\n\nprint(math.sqrt(2))\n",
}, {
	Code:    missingSelf,
	Summary: "A method uses an attribute without `self.`, or has no `self` parameter.",
	Detail: "Attributes live in the object, and a bare name never looks there. A method is given the object as its " +
		"first parameter, called `self` by custom, and reaches each attribute through it.",
	Example: "class Cat:\n    def __init__(self, name):\n        self.name = name\n\n    def greet(self):\n        return \"I am \" + name\n\nprint(Cat(\"Tom\").greet())\n",
	Fixed:   "class Cat:\n    def __init__(self, name):\n        self.name = name\n\n    def greet(self):\n        return \"I am \" + self.name\n\nprint(Cat(\"Tom\").greet())\n",
}, {
	Code:    mutableDefault,
	Summary: "A default list, dict or set is changed or stored, and all calls share it.",
	Detail: "A default value is made once, when `def` runs. If the function changes it, the next call starts from the " +
		"changed value. Use `None` as the default, and make a new container inside the function.",
	Example: "def collect(item, bag=[]):\n    bag.append(item)\n    return bag\n\nprint(collect(1), collect(2))\n",
	Fixed:   "def collect(item, bag=None):\n    if bag is None:\n        bag = []\n    bag.append(item)\n    return bag\n\nprint(collect(1), collect(2))\n",
}, {
	Code:    needlessDeclaration,
	Summary: "`global` or `nonlocal` names a variable that the block never assigns.",
	Detail: "These statements only decide where an assignment to the name goes. Reading the variable needs neither. Nor does " +
		"changing the object that it holds, as `scores.append(x)` or `scores[0] = x` do: the name still means the same object.",
	Example: "scores = []\n\ndef record(score):\n    global scores\n    scores.append(score)\n\nrecord(7)\n",
	Fixed:   "scores = []\n\ndef record(score):\n    scores.append(score)\n\nrecord(7)\n",
}, {
	Code:    possiblyUnbound,
	Summary: "Some way through the program reaches a name without assigning it.",
	Detail: "A variable gets its value only when an assignment runs. An `if` with no `else`, a loop with no items and an exception " +
		"can each skip one. Assign the variable on every way, or give it a starting value beforehand.",
	Example: "def sign(n):\n    if n > 0:\n        word = \"positive\"\n    elif n < 0:\n        word = \"negative\"\n    return word\n\nprint(sign(0))\n",
	Fixed:   "def sign(n):\n    if n > 0:\n        word = \"positive\"\n    elif n < 0:\n        word = \"negative\"\n    else:\n        word = \"zero\"\n    return word\n\nprint(sign(0))\n",
}, {
	Code:    shadowedBuiltin,
	Summary: "A variable took the name of a builtin, which is then called.",
	Detail: "Names such as `list`, `sum` and `max` are not reserved. A variable of that name hides the builtin, so the call " +
		"tries to call the variable's value. Choose another name for the variable.",
	Example: "sum = 0\nprint(sum([1, 2, 3]))\n",
	Fixed:   "total = 0\nprint(sum([1, 2, 3]))\n",
}, {
	Code:    shadowingAssignment,
	Summary: "An assignment makes a new local variable where an update seems to be meant.",
	Detail: "Assigning to a name inside a function makes a variable of that function, which is gone when it returns. To change " +
		"the outer variable, declare the name `global` or `nonlocal`, or return the new value. To change an attribute, write `self.` before it.",
	Example: "running = True\n\ndef stop():\n    running = False\n\nstop()\nprint(running)\n",
	Fixed:   "running = True\n\ndef stop():\n    global running\n    running = False\n\nstop()\nprint(running)\n",
}, {
	Code:    suspiciousSyntax,
	Summary: "Python accepts this, but it is unlikely to mean what it seems to.",
	Detail: "These are the things that Python itself warns of: a backslash that starts no escape, `is` with a number or a string, " +
		"an `assert` of a tuple, and a literal that is called or wrongly indexed, usually because a comma or a `*` is missing.",
	Example: "width = 3\nprint(2(width + 1))\n",
	Fixed:   "width = 3\nprint(2 * (width + 1))\n",
}, {
	Code:    "syntax-error",
	Summary: "The text is not Python, so none of the file runs.",
	Detail: "Python reads a whole file before it runs any of it. The mark is where the text stops making sense; the cause is often " +
		"a little earlier, such as a missing colon, bracket or quote, or a line with the wrong indentation.",
	Example: "for n in range(3)\n    print(n)\n",
	Fixed:   "for n in range(3):\n    print(n)\n",
}, {
	Code:    undefinedName,
	Summary: "Nothing in reach gives the name a value.",
	Detail: "Python looks a name up in the current block, the functions around it, the module and the builtins. Check the spelling " +
		"and the capital letters. A variable of another function, or of a comprehension, cannot be seen from outside it.",
	Example: "length = 3\nprint(lenght)\n",
	Fixed:   "length = 3\nprint(length)\n",
}, {
	Code:    unreachableCode,
	Summary: "No run can get to this code.",
	Detail:  "`return`, `raise`, `break` and `continue` leave their block at once. What follows them in the same block never runs; check its order and indentation.",
	Example: "def double(n):\n    return 2 * n\n    print(\"doubled\")\n\nprint(double(4))\n",
	Fixed:   "def double(n):\n    print(\"doubled\")\n    return 2 * n\n\nprint(double(4))\n",
}, {
	Code:    unsupportedImport,
	Summary: "CPython has this module or name, and notional's own runtime does not.",
	Detail: "The program is not wrong. It runs with `python`, and everything else in the editor works, but `notional run` and the debugger " +
		"stop at this line. There are no subprocesses, networks or windows.",
	Example: "import subprocess\n\nsubprocess.run([\"echo\", \"hello\"])\n",
	Fixed:   "print(\"hello\")\n",
}, {
	Code:    unusedImport,
	Summary: "An imported name is never used.",
	Detail:  "The import can go, unless the module is imported for what it does when it loads.",
	Example: "import math\n\nprint(2 ** 0.5)\n",
	Fixed:   "print(2 ** 0.5)\n",
}, {
	Code:    unusedVariable,
	Summary: "A function gives a variable a value and never reads it.",
	Detail:  "Often a `return` is missing, or a later line uses another name by mistake. A name that starts with `_` is not reported.",
	Example: "def area(side):\n    result = side * side\n\nprint(area(3))\n",
	Fixed:   "def area(side):\n    result = side * side\n    return result\n\nprint(area(3))\n",
}, {
	Code:    usedBeforeAssignment,
	Summary: "A variable is read before any assignment to it can have run.",
	Detail: "If a function assigns to a name anywhere, the name is local in the whole function, also on the lines above the assignment. " +
		"An outer variable of that name is then hidden. Declare the name `global` or `nonlocal` to use the outer one, or assign it before reading it.",
	Example: "count = 0\n\ndef bump():\n    count += 1\n\nbump()\n",
	Fixed:   "count = 0\n\ndef bump():\n    global count\n    count += 1\n\nbump()\n",
}, {
	Code:    wrongArguments,
	Summary: "A call does not fit the parameters of the function.",
	Detail: "Each parameter without a default needs exactly one argument. A method also gets the object that it is called on, " +
		"as its first argument, so its `def` lists one parameter more than the call shows.",
	Example: "def greet(name, greeting):\n    print(greeting, name)\n\ngreet(\"Ada\")\n",
	Fixed:   "def greet(name, greeting):\n    print(greeting, name)\n\ngreet(\"Ada\", \"Hello\")\n",
}}
