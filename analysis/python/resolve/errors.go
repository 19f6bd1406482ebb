package resolve

import (
	"fmt"

	"notional/analysis"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// The codes of scope errors.
const (
	conflictingDeclaration = "conflicting-declaration"
	duplicateParameter     = "duplicate-parameter"
	lateDeclaration        = "late-declaration"
	misplacedWalrus        = "misplaced-walrus"
	nonlocalWithoutBinding = "nonlocal-without-binding"
)

const walrusOnLoopVariable = "The variable of a `for` belongs to the comprehension, but := assigns outside it. Give them different names."

func (r *resolver) fail(span source.Span, code, advice, format string, args ...any) {
	r.Errors = append(r.Errors, &syntax.Error{Span: span, Class: "SyntaxError", Message: fmt.Sprintf(format, args...), Code: code, Advice: advice})
}

// relate points the latest error at its cause.
func (r *resolver) relate(span source.Span, format string, args ...any) {
	r.Errors[len(r.Errors)-1].Related = []analysis.Related{{Span: span, Message: fmt.Sprintf(format, args...)}}
}

func keywordOf(roles role) string {
	if roles&isGlobal != 0 {
		return "global"
	}
	return "nonlocal"
}

func (r *resolver) duplicateParameter(name string, span source.Span, first *symbol) {
	format := "duplicate argument '%s' in function definition"
	if first.roles&isTypeParameter != 0 {
		format = "duplicate type parameter '%s'"
	}
	r.fail(span, duplicateParameter, "Each parameter needs a name of its own.", format, name)
	r.relate(first.first, "the first parameter called `%s`", name)
}

func (r *resolver) declaredLate(statement source.Span, name string, s *symbol, how role) {
	keyword := keywordOf(how)
	advice := fmt.Sprintf("`%s` holds for the whole block, so it must come before every mention of `%s`. Move it up.", keyword, name)
	switch {
	case s.roles&isParameter != 0:
		r.fail(statement, conflictingDeclaration, "A parameter always belongs to its own function. Rename the parameter, or drop the declaration.",
			"name '%s' is parameter and %s", name, keyword)
		r.relate(s.first, "`%s` is a parameter", name)
	case s.roles&isRead != 0:
		r.fail(statement, lateDeclaration, advice, "name '%s' is used prior to %s declaration", name, keyword)
		r.relate(s.first, "`%s` is first mentioned here", name)
	case s.roles&isAnnotated != 0:
		r.annotatedDeclaration(statement, name, how, s.first)
	default:
		r.fail(statement, lateDeclaration, advice, "name '%s' is assigned to before %s declaration", name, keyword)
		r.relate(s.first, "`%s` is first mentioned here", name)
	}
}

func (r *resolver) annotatedDeclaration(statement source.Span, name string, how role, earlier source.Span) {
	r.fail(statement, conflictingDeclaration, "Only the block that owns a variable may annotate it. Remove the annotation here.",
		"annotated name '%s' can't be %s", name, keywordOf(how))
	r.relate(earlier, "`%s` is also declared here", name)
}

func (r *resolver) unboundNonlocal(s *symbol) {
	r.fail(s.declaration, nonlocalWithoutBinding,
		fmt.Sprintf("`nonlocal` needs a function around this one that assigns `%s`, and there is none.", s.Name),
		"no binding for nonlocal '%s' found", s.Name)
	err := r.Errors[len(r.Errors)-1]
	for outer := s.outer; outer != nil; outer = outer.outer {
		switch {
		case outer.Class == analysis.Local && outer.block.Kind == analysis.ClassScope:
			err.Advice += " The variables of a class body do not count: reach them through `self` or the class."
			r.relate(outer.first, "`%s` belongs to the class", s.Name)
			return
		case outer.Class == analysis.Local || outer.Class == analysis.Global:
			err.Advice += fmt.Sprintf(" `%s` belongs to the module, so declare it with `global`.", s.Name)
			r.relate(outer.first, "`%s` belongs to the module", s.Name)
			keyword := source.Span{Start: s.declaration.Start, End: s.declaration.Start + int32(len("nonlocal"))}
			if namesOnlyOne := s.first.End == s.declaration.End && s.first.Start == keyword.End+1; namesOnlyOne {
				err.Fixes = []analysis.Fix{{Title: "Change `nonlocal` to `global`", Edits: []analysis.Edit{{Span: keyword, Text: "global"}}}}
			}
			return
		}
	}
}

func (r *resolver) refuseInAnnotation(e syntax.Expr, what string) (refused bool) {
	if r.current.Kind != analysis.AnnotationScope {
		return false
	}
	r.fail(e.Range(), "", "Work the value out on a line of its own, and use its name here.",
		"%s cannot be used within %s", what, r.current.construct)
	return true
}

func (r *resolver) walrusWithoutHome(target source.Span, around *block) {
	where := "in a TypeVar bound"
	switch {
	case around.Kind == analysis.ClassScope:
		where = "in a class body"
	case around.part == typeParamsPart:
		where = "within the definition of a generic"
	case around.part == bodyPart:
		where = "in a type alias"
	}
	r.fail(target, misplacedWalrus, "In a comprehension, := assigns to the function or module around it, and this one is directly in neither.",
		"assignment expression within a comprehension cannot be used %s", where)
}

// Explanations describes the codes of scope errors.
func Explanations() []analysis.Explanation {
	return []analysis.Explanation{{
		Code:    conflictingDeclaration,
		Summary: "A name is declared global or nonlocal, and also as something that rules this out.",
		Detail: "In one block a name means one variable. A parameter or an annotated name belongs to the function itself, " +
			"`global` gives the name to the module, and `nonlocal` to a function further out. Choose one.",
		Example: "total = 0\n\ndef add(total):\n    global total\n    total += 1\n",
		Fixed:   "total = 0\n\ndef add(amount):\n    global total\n    total += amount\n",
	}, {
		Code:    duplicateParameter,
		Summary: "Two parameters have the same name.",
		Detail:  "Each parameter is a variable of the function, and one name cannot stand for two variables. Rename one of them.",
		Example: "def area(side, side):\n    return side * side\n",
		Fixed:   "def area(width, height):\n    return width * height\n",
	}, {
		Code:    lateDeclaration,
		Summary: "`global` or `nonlocal` comes after the name has been used.",
		Detail: "A declaration holds for its whole block, also for the lines above it. " +
			"So that nobody is misled, Python insists that it comes before every mention of the name. Move it to the top of the function.",
		Example: "count = 0\n\ndef bump():\n    print(count)\n    global count\n    count += 1\n",
		Fixed:   "count = 0\n\ndef bump():\n    global count\n    print(count)\n    count += 1\n",
	}, {
		Code:    misplacedWalrus,
		Summary: "`:=` is used in a part of a comprehension where it cannot assign.",
		Detail: "Inside a comprehension, `:=` assigns to a variable of the function or module around it. " +
			"It therefore cannot name the comprehension's own loop variable, stand after `in`, or be used directly in a class body.",
		Example: "print([n := n * 2 for n in range(3)])\n",
		Fixed:   "print([double := n * 2 for n in range(3)])\nprint(double)\n",
	}, {
		Code:    nonlocalWithoutBinding,
		Summary: "`nonlocal` names a variable that no function around it has.",
		Detail: "`nonlocal` shares a variable of a function further out, so such a function must assign the name. " +
			"The module and class bodies do not count. For a variable of the module, use `global`.",
		Example: "count = 0\n\ndef bump():\n    nonlocal count\n    count += 1\n",
		Fixed:   "count = 0\n\ndef bump():\n    global count\n    count += 1\n",
	}}
}
