package check

import (
	"fmt"
	"slices"
	"strings"

	"notional/analysis"
	"notional/analysis/internal/spelling"
	"notional/analysis/python/catalog"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// otherSpellings are names that other languages, or Python 2, have for a builtin or constant.
var otherSpellings = map[string]string{
	"true": "True", "false": "False", "null": "None", "none": "None", "nil": "None", "NULL": "None", "TRUE": "True", "FALSE": "False",
	"xrange": "range", "raw_input": "input", "unicode": "str", "basestring": "str", "long": "int", "unichr": "chr",
	"printf": "print", "println": "print", "length": "len",
}

// usualImports are the imports that are customarily behind some names.
var usualImports = map[string]string{
	"np": "import numpy as np", "pd": "import pandas as pd", "plt": "import matplotlib.pyplot as plt", "tk": "import tkinter as tk",
}

// reportUndefined explains a name that nothing in the module assigns.
func (c *checker) reportUndefined(f failure, caught catch) {
	if f.Name == "WindowsError" {
		return // a builtin there
	}
	if other := c.otherScopeWith(f); other != nil && c.damage.touches(other.Owner.Span) && !within(f.reference.Span, other.Owner.Span) {
		return // wrong indentation may have put the assignment in that block
	}
	d := c.report(f.reference.Span, f.severity, undefinedName, "`%s` is not defined.", f.name)
	explained := c.explainByClass(d, f) || c.explainByDeclaration(d, f) || c.explainByImport(d, f) ||
		c.explainByOtherScope(d, f) || c.explainBySpelling(d, f)
	if c.opaque.dynamic {
		d.Message += " The program may still make it while it runs."
	} else if caught == caughtBroadly && len(d.Fixes) > 0 && c.spelling.misspelt[f.variable] {
		// The clause would hide a plain slip of the keyboard.
		d.Severity = analysis.Error
	} else if !explained {
		d.Message += " Assign it a value first, or put it in quotes if it is meant as text."
	}
	foresee(d, "NameError")
}

// checkUnevaluatedNames looks at the names that never run: in dead code, and in annotations that are not evaluated.
func (c *checker) checkUnevaluatedNames() {
	if len(c.damage.spans) > 0 || c.opaque.dynamic {
		return
	}
	for i, m := range c.mentions {
		if m.evaluated {
			continue
		}
		v := &c.variables[m.variable]
		if v.writes > 0 || v.provided || v.Owner != c.Root {
			continue
		}
		if reference := c.References[i]; reference.Access == analysis.Read && !c.isExcused(v, reference) {
			c.reportUndefined(failure{variable: v, reference: reference, name: c.file.Slice(reference.Span), severity: analysis.Hint}, uncaught)
		}
	}
}

// methodAround is the method in whose body, however deep, a scope lies, or nil.
func (c *checker) methodAround(scope *analysis.Scope) *function {
	for ; scope != nil && scope.Kind != analysis.ClassScope; scope = scope.Parent {
		if f := c.knownFunction(c.NodeOf(scope)); f != nil && f.scope == scope && f.class != nil {
			return f
		}
	}
	return nil
}

func (c *checker) explainByClass(d *analysis.Diagnostic, f failure) bool {
	method := c.methodAround(f.reference.Scope)
	if method != nil && f.Name == "self" && !method.static && !method.classMethod {
		def := method.node.(*syntax.FunctionDef)
		d.Code, d.Message = missingSelf, fmt.Sprintf("`self` is not defined: %s has to list it as its first parameter.", method.scope.Title())
		relate(d, def.Name.Span, "this method has no `self` parameter")
		c.offerSelfParameter(d, def)
		return true
	}
	if c.offerSelf(d, f) {
		return true
	}
	for scope := f.reference.Scope; scope != nil; scope = scope.Parent {
		if member := c.boundIn(scope, f.Name); member != nil && scope.Kind == analysis.ClassScope {
			d.Code, d.Message = hiddenClassVariable, fmt.Sprintf(
				"`%s` belongs to %s, and %s cannot see it: a class body is hidden from the blocks inside it.", f.name, scope.Title(), f.reference.Scope.Title())
			if f.reference.Scope.Kind == analysis.ComprehensionScope {
				d.Message += " Only what follows a comprehension's first `in` is evaluated in the class."
			}
			relate(d, c.firstWrite(member), "`%s` is assigned in the class body here", f.name)
			return true
		}
	}
	return false
}

// offerSelf explains a bare name in a method as an attribute of its class or instance, if there is one.
func (c *checker) offerSelf(d *analysis.Diagnostic, f failure) bool {
	method := c.methodAround(f.reference.Scope)
	if method == nil {
		return false
	}
	where, inClassBody, found := c.attributeOf(method.class, f.name)
	if !found {
		return false
	}
	prefix := method.class.Name.Name
	if !method.static && len(method.params) > 0 {
		prefix = method.params[0].Name.Name
	} else if !inClassBody {
		return false
	}
	if f.Owner != c.Root {
		d.Message += fmt.Sprintf(" The attribute of that name is written `%s.%s`.", prefix, f.name)
	} else if inClassBody {
		d.Code, d.Message = hiddenClassVariable, fmt.Sprintf(
			"`%s` belongs to class %s, and a method cannot use it by its bare name. Write `%s.%s`.", f.name, method.class.Name.Name, prefix, f.name)
	} else {
		d.Code, d.Message = missingSelf, fmt.Sprintf("`%s` is an attribute of the object, not a variable. Write `%s.%s`.", f.name, prefix, f.name)
	}
	relate(d, where, "`%s` is assigned here", f.name)
	offer(d, fmt.Sprintf("Write `%s.%s`", prefix, f.name), insertion(f.reference.Span.Start, prefix+"."))
	return true
}

// attributeOf finds where a class or one of its bases sets an attribute, in its body or through `self`.
func (c *checker) attributeOf(class *syntax.ClassDef, name string) (where source.Span, inClassBody, found bool) {
	for range longestChain {
		scope := c.ScopeOf(class)
		if use := scope.Lookup(c.Mangle(scope, name)); use != nil && use.Variable.Owner == scope && len(use.Variable.References) > 0 {
			first := use.Variable.References[0]
			return first.Span, first.Access != analysis.Declare, true
		}
		if where, found = c.instanceAttributes(class)[name]; found {
			return where, false, true
		}
		if class, _ = c.base(class); class == nil {
			break
		}
	}
	return where, false, false
}

func (c *checker) instanceAttributes(class *syntax.ClassDef) map[string]source.Span {
	if c.spelling.attributes == nil {
		c.spelling.attributes = map[*syntax.ClassDef]map[string]source.Span{}
	}
	if c.spelling.attributes[class] == nil {
		found := map[string]source.Span{}
		syntax.Inspect(class, func(node syntax.Node) bool {
			if s, ok := node.(*syntax.ExprStmt); ok {
				return strings.Contains(c.file.Slice(s.Span), "for") // only a comprehension could store
			}
			if attribute, ok := node.(*syntax.Attribute); ok && attribute.Context == syntax.Store {
				_, seen := found[attribute.Attr.Name]
				if v := c.variableOf(attribute.Value); v != nil && !seen && c.methodWithSelf(v) != nil {
					found[attribute.Attr.Name] = attribute.Span
				}
			}
			return true
		})
		c.spelling.attributes[class] = found
	}
	return c.spelling.attributes[class]
}

func (c *checker) explainByDeclaration(d *analysis.Diagnostic, f failure) bool {
	cause := c.bindingReference(f.variable, f.reference)
	if cause.Access != analysis.Declare {
		return false
	}
	d.Message += fmt.Sprintf(" Line %d declares it, but nothing assigns it a value.", c.line(cause.Span))
	relate(d, cause.Span, "this gives `%s` no value", f.name)
	return true
}

func (c *checker) explainByImport(d *analysis.Diagnostic, f failure) bool {
	var imports []string
	dotted := strings.HasPrefix(c.file.Text[f.reference.Span.End:], ".")
	if statement, usual := usualImports[f.Name]; usual && dotted {
		imports = append(imports, statement)
	} else if catalog.IsStandardModule(f.Name) && dotted {
		imports = append(imports, "import "+f.Name)
	}
	// A short or common word is likelier to be a variable than a forgotten import.
	called := strings.HasPrefix(c.file.Text[f.reference.Span.End:], "(")
	if len(imports) == 0 && c.otherScopeWith(f) == nil && (called || len(f.Name) > 1 && c.closestName(f) == "") {
		const mostOffered = 3
		modules := catalog.ModulesDefining(f.Name)
		for _, module := range modules[:min(len(modules), mostOffered)] {
			if v := c.boundIn(c.Root, module); v != nil && v.imported != nil && v.from == nil && v.importedName() == module {
				d.Code, d.Message = missingImport, fmt.Sprintf("`%s` is not defined. `import %s` only binds the name `%s`, so write `%s.%s`.", f.name, module, module, module, f.name)
				offer(d, fmt.Sprintf("Write `%s.%s`", module, f.name), insertion(f.reference.Span.Start, module+"."))
				return true
			}
			imports = append(imports, fmt.Sprintf("from %s import %s", module, f.Name))
		}
	}
	for _, statement := range imports {
		d.Code, d.Message = missingImport, fmt.Sprintf("`%s` is not defined. Did you forget `%s`?", f.name, imports[0])
		offer(d, fmt.Sprintf("Add `%s`", statement), c.importEdit(statement))
	}
	return len(imports) > 0
}

// otherScopeWith is the variable of the same name in another block, the nearest above if there are several, or nil.
func (c *checker) otherScopeWith(f failure) *variable {
	if !c.spelling.localsListed {
		c.spelling.localsListed = true
		for i := range c.variables {
			if v := &c.variables[i]; v.writes > 0 && v.Owner != c.Root {
				namesakes := c.locals.Place(v.Name)
				*namesakes = c.spare.variableLists.Append(*namesakes, v)
			}
		}
	}
	candidates := c.locals.Get(f.Name)
	if len(candidates) == 0 {
		return nil
	}
	after, _ := slices.BinarySearchFunc(candidates, f.reference.Span.Start, func(v *variable, offset int32) int { return int(v.References[0].Span.Start - offset) })
	return candidates[max(0, after-1)]
}

func (c *checker) explainByOtherScope(d *analysis.Diagnostic, f failure) bool {
	other := c.otherScopeWith(f)
	if other == nil {
		return false
	}
	d.Message = fmt.Sprintf("`%s` is not defined here. The `%s` on line %d exists only inside %s.", f.name, f.name, c.line(c.firstWrite(other)), other.Owner.Title())
	switch other.Owner.Kind {
	case analysis.FunctionScope:
		d.Message += " Return it from there, or pass it as an argument."
	case analysis.ClassScope:
		d.Message += fmt.Sprintf(" From outside it is `%s.%s`.", other.Owner.Name, f.name)
	}
	relate(d, c.firstWrite(other), "this `%s` is local to %s", f.name, other.Owner.Title())
	// The name may as well be a slip for one that is in reach.
	if likely := c.closestName(f); likely != "" {
		offer(d, fmt.Sprintf("Change to `%s`", likely), analysis.Edit{Span: f.reference.Span, Text: likely})
	}
	return true
}

func (c *checker) explainBySpelling(d *analysis.Diagnostic, f failure) bool {
	likely := c.closestName(f)
	if likely == "" {
		likely = otherSpellings[f.Name]
	} else {
		c.spelling.misspelt[f.variable] = otherSpellings[f.Name] == ""
	}
	if likely == "" {
		return false
	}
	d.Message += fmt.Sprintf(" Did you mean `%s`?", likely)
	if strings.EqualFold(likely, f.name) {
		d.Message += " Capital letters matter in Python."
	}
	for scope := range f.reference.Scope.Chain() {
		if v := c.boundIn(scope, likely); v != nil {
			relate(d, c.firstWrite(v), "`%s` is defined here", likely)
			break
		}
	}
	offer(d, fmt.Sprintf("Change to `%s`", likely), analysis.Edit{Span: f.reference.Span, Text: likely})
	return true
}

// spellingState holds what explaining undefined names needs. All of it is made on demand.
type spellingState struct {
	attributes   map[*syntax.ClassDef]map[string]source.Span
	closest      map[nameInScope]string
	misspelt     map[*variable]bool
	compared     int
	localsListed bool
}

type nameInScope struct {
	name  string
	scope *analysis.Scope
}

// mostComparisons keeps a file full of undefined names from costing the square of its size.
const mostComparisons = 400_000

// closestName is the name in reach that the failing one is likeliest a slip for, or empty.
func (c *checker) closestName(f failure) string {
	s, key := &c.spelling, nameInScope{f.name, f.reference.Scope}
	if s.closest == nil {
		s.closest, s.misspelt = map[nameInScope]string{}, map[*variable]bool{}
	}
	best, known := s.closest[key]
	if known || s.compared > mostComparisons {
		return best
	}
	search := spelling.For(f.name)
	for scope := range f.reference.Scope.Chain() {
		for _, use := range scope.Uses {
			if s.compared++; c.boundIn(scope, use.Name) != nil && !c.isAssignedOnlyLater(use.Variable, f.reference) {
				search.Consider(use.Name)
			}
		}
	}
	for _, builtin := range catalog.Members(catalog.Builtins) {
		s.compared++
		search.Consider(builtin.Name)
	}
	s.closest[key] = search.Best
	return search.Best
}

// isAssignedOnlyLater keeps `total = totl + 1` from being mended into a read of the variable that it is about to make.
func (c *checker) isAssignedOnlyLater(v *analysis.Variable, read *analysis.Reference) bool {
	first := c.firstWrite(&c.variables[v.Index])
	return v.Owner == read.Scope && !v.Parameter && v.Owner.Kind != analysis.ComprehensionScope && c.line(first) >= c.line(read.Span)
}
