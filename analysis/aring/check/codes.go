package check

import (
	"notional/analysis"
	"notional/analysis/aring/syntax"
)

// The codes of the checker's diagnostics.
const (
	abstractClass       = "abstract-class"
	ambiguous           = "ambiguous"
	badBase             = "bad-base"
	badCondition        = "bad-condition"
	badOverride         = "bad-override"
	badPattern          = "bad-pattern"
	badTarget           = "bad-target"
	badTupleIndex       = "bad-tuple-index"
	constModified       = "const-modified"
	duplicateDefinition = "duplicate-definition"
	emptyMatch          = "empty-match"
	misplaced           = "misplaced"
	missingResult       = "missing-result"
	neverEqual          = "never-equal"
	noOverload          = "no-overload"
	skippedStatement    = "skipped-statement"
	typeMismatch        = "type-mismatch"
	undefinedName       = "undefined-name"
	unknownEnumMember   = "unknown-enum-member"
	unknownMember       = "unknown-member"
	unknownNamespace    = "unknown-namespace"
	unknownType         = "unknown-type"
	unreachableCode     = "unreachable-code"
	voidValue           = "void-value"
)

// Explanations describes every code that Check can report.
func Explanations() (all []analysis.Explanation) {
	add := func(code, summary, detail, example, fixed string) {
		all = append(all, analysis.Explanation{Code: code, Summary: summary, Detail: detail, Example: example, Fixed: fixed})
	}
	add(abstractClass, "an abstract class or method is used as a finished one",
		"An abstract class is only there to be derived from. It has no constructor, and 'new' cannot make one. A class that is not abstract must give every abstract method a body.",
		"abstract class Shape;\nShape s = new Shape();\n", "abstract class Shape;\nclass Dot : Shape {}\nShape s = new Dot();\n")
	add(ambiguous, "a call or a name could mean two things",
		"An overload whose parameters match exactly wins, and then the one that is closest in every parameter. If there is no such one, cast an argument. A name that two usings bring in needs its namespace.",
		"void f(int a, long b) {}\nvoid f(long a, int b) {}\nf(1, 2);\n", "void f(int a, long b) {}\nvoid f(long a, int b) {}\nf(1, (long)2);\n")
	add(badBase, "a class derives from something that it cannot",
		"A base must be a class of the program: not an enum, not a type of the language, and not a class that itself derives from this one.",
		"class A : B {}\nclass B : A {}\n", "class A : B {}\nclass B {}\n")
	add(badCondition, "a condition is not a bool",
		"A loop and a guard need a bool. An if also takes a number, and counts 0 as false.",
		"int n = 3;\nwhile (n) { n--; }\n", "int n = 3;\nwhile (n > 0) { n--; }\n")
	add(badOverride, "an override matches no virtual method",
		"A method can only override one of a base class that has the same name and parameter types, is virtual or abstract, and has a result that its own fits.",
		"class A { int f() { 1; } }\nclass B : A { override int f() { 2; } }\n", "class A { virtual int f() { 1; } }\nclass B : A { override int f() { 2; } }\n")
	add(badPattern, "a pattern can never match",
		"A pattern must have the type of the value that is matched, with as many parts as the tuple or the tagged class has.",
		"(1, 2) match { case (a, b, c) => a };\n", "(1, 2) match { case (a, b) => a };\n")
	add(badTarget, "a value is given to something that is not a variable",
		"Assignment, ++ and -- change a variable, a field or an element of an array. Strings and tuples never change: make a new one.",
		"var pair = (1, 2);\npair._1 = 5;\n", "var pair = (1, 2);\npair = (5, pair._2);\n")
	add(badTupleIndex, "a tuple has no such part",
		"The parts of a tuple are counted from 1: _1, _2 and so on.",
		"(7, 8)._0;\n", "(7, 8)._1;\n")
	add(constModified, "a const is changed",
		"A const keeps the value that it is declared with. Leave out 'const', or declare another variable.",
		"const int limit = 3;\nlimit = 4;\n", "int limit = 3;\nlimit = 4;\n")
	add(duplicateDefinition, "a name is declared twice in one block",
		"A block has one thing of each name, except that functions may share a name if their parameter types differ. A function's parameters belong to its outermost block. An inner block may shadow a name.",
		"int x = 1;\nint x = 2;\n", "int x = 1;\nx = 2;\n")
	add(emptyMatch, "a match has no case",
		"A match gives the value of the first case that fits, so it needs one.",
		"1 match {};\n", "1 match { case _ => 0 };\n")
	add(misplaced, "something is used where it has no meaning",
		"'break' and 'continue' need a loop, 'return' a function, and 'this' and 'base' a method. A namespace holds only declarations.",
		"break;\n", "while (true) { break; }\n")
	add(missingResult, "a function can end without its result",
		"A function gives the value of its last expression, or of a return. Every way through it must have one. An if without an else, a loop, a declaration and an assignment have none.",
		"int sign(int n) {\n    if (n < 0) { -1; }\n}\n", "int sign(int n) {\n    if (n < 0) { -1; } else { 1; }\n}\n")
	add(neverEqual, "two values are compared that cannot be equal",
		"== and != take any two values, but values of unrelated types are never equal.",
		"'a' == \"a\";\n", "'a' == \"a\"[0];\n")
	add(noOverload, "no function of the name takes these arguments",
		"A call needs one argument for each parameter, each of a type that fits it.",
		"int twice(int n) { 2 * n; }\ntwice(1, 2);\n", "int twice(int n) { 2 * n; }\ntwice(1);\n")
	add(skippedStatement, "a top-level statement does not run, because there is a main",
		"A program that has a global main gives its global variables their values, and then runs main once. Its other top-level statements are skipped.",
		"void main() {}\nprintln(\"hello\");\n", "void main() { println(\"hello\"); }\n")
	add(syntax.SyntaxError, "the text is not Å",
		"The message says what was expected. A statement ends in a semicolon, unless it ends in a closing brace.",
		"int x = 5;\nint y = 5;\nx--y;\n", "int x = 5;\nint y = 5;\nx - -y;\n")
	add(syntax.TooComplex, "the program is beyond one of the stated limits",
		"Nesting, chains of operators, types, overloads, usings and inheritance each have a limit far above what a written program needs. Split the construct up.", "", "")
	add(typeMismatch, "a value has the wrong type",
		"A value fits its own type, a base class, and Any. A number also widens, from int to long to float to double. Any other change of type needs a cast.",
		"int half = 0.5;\n", "double half = 0.5;\n")
	add(undefinedName, "a variable or function is not declared here",
		"A variable exists from its declaration to the end of its block. To use it after a block, declare it before the block.",
		"{ int x = 1; }\nprintln(x);\n", "int x;\n{ x = 1; }\nprintln(x);\n")
	add(unknownEnumMember, "an enum has no such member",
		"A member is written Enum::Name, or just Name in a pattern and in the enum's own methods.",
		"enum Light { On, Off }\nLight::Dim;\n", "enum Light { On, Off }\nLight::Off;\n")
	add(unknownMember, "a type has no such field or method",
		"What can follow a dot depends on the declared type, not on the object that is there when the program runs. Cast to reach the members of a derived class.",
		"\"abc\".size();\n", "\"abc\".length();\n")
	add(unknownNamespace, "a namespace is not declared",
		"The only namespace that the language supplies is std::io.",
		"using std::files;\n", "using std::io;\n")
	add(unknownType, "a type is not declared here",
		"A class in a namespace needs that namespace before its name, or a using.",
		"namespace shop { class Cart {} }\nCart c;\n", "namespace shop { class Cart {} }\nshop::Cart c;\n")
	add(unreachableCode, "code can never run",
		"Nothing runs after a return, a throw, a break, a continue or a loop that never ends.",
		"void f() {\n    return;\n    println(1);\n}\n", "void f() {\n    println(1);\n}\n")
	add(syntax.Unsupported, "Å reserves this, but does not define it",
		"The specification lists static, external, interface, operator, yield, is and as without saying what they do. A class has one base, and cannot use the variables of a block around it.",
		"class A { static int f() { 1; } }\n", "int f() { 1; }\n")
	add(voidValue, "a void function ends in a value",
		"A function gives the value of its last expression, even with a semicolon after it. Give the function that type, or keep the value in a variable.",
		"void answer() { 42; }\n", "int answer() { 42; }\n")
	return all
}
