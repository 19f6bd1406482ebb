package check

import (
	"slices"
	"strings"

	"notional/analysis"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// hint is report for a finding that would only mislead in a file that does not compile.
func (c *checker) hint(span source.Span, code, format string, arguments ...any) *analysis.Diagnostic {
	if len(c.damage.spans) > 0 {
		return &analysis.Diagnostic{}
	}
	return c.report(span, analysis.Hint, code, format, arguments...)
}

// reportSyntaxWarnings passes on what CPython warns of while it compiles.
func (c *checker) reportSyntaxWarnings() {
	for _, warning := range syntax.Warnings(c.file, c.module) {
		message := warning.Message
		if warning.Advice != "" {
			message += ". " + warning.Advice
		}
		d := c.hint(warning.Span, suspiciousSyntax, "%s", message)
		d.Fixes = warning.Fixes
		// These are about calling or indexing a literal in a way that cannot work.
		if strings.HasSuffix(warning.Message, "missed a comma?") && !c.guardedLiterals[warning.Span.Start] {
			d.Severity, d.Raises = analysis.Error, "TypeError"
		}
	}
}

func (b *builder) noteGuardedLiteral(e syntax.Expr) {
	if !isName(e) && b.catches(typeError) != uncaught {
		b.guardedLiterals[e.Range().Start] = true
	}
}

func (b *builder) reportUnreachable(last syntax.Stmt, dead []syntax.Stmt) {
	if first, ok := dead[0].(*syntax.ExprStmt); ok && len(dead) == 1 {
		if _, makesGenerator := first.Value.(*syntax.Yield); makesGenerator {
			return
		}
	}
	why := "no run gets past the statement before it"
	switch last.(type) {
	case *syntax.Return:
		why = "`return` has already left the function"
	case *syntax.Break:
		why = "`break` has already left the loop"
	case *syntax.Continue:
		why = "`continue` has already gone to the next turn"
	case *syntax.Raise:
		why = "`raise` has already left this block"
	case *syntax.While:
		why = "the loop before it never ends normally"
	}
	d := b.hint(source.Span{Start: b.startOf(dead[0]), End: dead[len(dead)-1].Range().End}, unreachableCode, "This code never runs: %s.", why)
	d.Faded = true
	relate(d, b.firstLineOf(last), "no run goes on from here")
}

// checkDeclaration finds the names of a global or nonlocal statement that the block never assigns.
func (b *builder) checkDeclaration(statement syntax.Stmt, keyword string, names []syntax.Ident) {
	if b.function != nil {
		b.function.assignsOuter = true
	}
	for _, name := range names {
		v := b.variableAt(name.Start)
		if v == nil || v.writes == 0 || b.scope != b.Root && (b.rebinds(b.scope, v) || keyword == "global" && b.isDeclaredToSkip(v)) {
			continue
		}
		var d *analysis.Diagnostic
		if b.scope == b.Root {
			d = b.hint(name.Span, needlessDeclaration, "`global %s` does nothing at the top level. It belongs inside a function that assigns to the name.", name.Name)
		} else {
			d = b.hint(name.Span, needlessDeclaration,
				"`%s %s` is not needed: %s never assigns to the name. Reading a variable, or changing the object that it holds, works without it.",
				keyword, name.Name, b.scope.Title())
		}
		d.Faded = true
		def, isDef := b.NodeOf(b.scope).(*syntax.FunctionDef)
		if line, alone := b.wholeLine(statement.Range()); alone && len(names) == 1 && isDef && len(def.Body) > 1 && slices.Contains(def.Body[:2], statement) {
			offer(d, "Remove the declaration", analysis.Edit{Span: line})
		}
	}
}

// isDeclaredToSkip reports whether `global` makes the name pass over a function further out that has it.
func (b *builder) isDeclaredToSkip(v *variable) bool {
	for scope := b.scope.Parent; scope != b.Root; scope = scope.Parent {
		if scope.Kind != analysis.ClassScope && b.boundIn(scope, v.Name) != nil {
			return true
		}
	}
	return false
}

func (c *checker) rebinds(scope *analysis.Scope, v *variable) bool {
	for _, reference := range referencesIn(v, scope.Span) {
		// The target of := is mentioned from its comprehension.
		if reference.Access&(analysis.Write|analysis.Delete) != 0 && (reference.Scope == scope || reference.Scope.Kind == analysis.ComprehensionScope) {
			return true
		}
	}
	return false
}

// noteDefaults remembers the parameters whose default is a container that all calls share.
func (b *builder) noteDefaults(f *function) {
	for _, param := range f.params {
		kind := typeOfLiteral(param.Default)
		if call, ok := param.Default.(*syntax.Call); ok {
			kind = b.builtin(call.Func)
		}
		if kind == "list" || kind == "dict" || kind == "set" {
			b.sharedDefaults = append(b.sharedDefaults, sharedDefault{f, param, kind})
		}
	}
}

type sharedDefault struct {
	*function
	param *syntax.Param
	kind  string
}

func (c *checker) checkDefault(shared sharedDefault) {
	name, value := shared.param.Name.Name, shared.param.Default.Range()
	v := c.variableAt(shared.param.Name.Start)
	if v == nil || !v.grown && !v.stored {
		return
	}
	d := c.hint(value, mutableDefault,
		"This %s is made once, when `def` runs, so every call that leaves `%s` out shares it and sees the changes of the calls before. "+
			"Use `None` as the default, and make a new %s inside.", shared.kind, name, shared.kind)
	def := shared.node.(*syntax.FunctionDef)
	first := withoutDocstring(def.Body)[0]
	if indent, blank := c.indentBefore(c.startOf(first)); blank && !strings.ContainsAny(c.file.Slice(value), "\r\n") {
		outer, _ := c.indentBefore(def.Start)
		start := "if " + name + " is None:\n" + indent + strings.TrimPrefix(indent, outer) + name + " = " + c.file.Slice(value)
		offer(d, "Make a new "+shared.kind+" in each call", analysis.Edit{Span: value, Text: "None"}, c.statementBefore(first, start))
	}
}

// keep describes a value being stored where it outlives this turn of the loop.
func (b *builder) keep(value syntax.Expr) {
	switch e := value.(type) {
	case *syntax.Name:
		v := b.variableAt(e.Start)
		if v == nil {
			return
		}
		if v.stored = true; len(v.functions) == 1 {
			b.checkCaptures(v.functions[0])
		}
	case *syntax.Lambda, *syntax.Comprehension:
		if f := b.knownFunction(e); f != nil {
			b.checkCaptures(f)
		}
	case *syntax.Dict:
		for _, part := range e.Values {
			b.keep(part)
		}
	default:
		for _, part := range elementsOf(e) {
			b.keep(part)
		}
	}
}

// checkCaptures looks at what a closure that is kept for later reads from around it.
func (b *builder) checkCaptures(f *function) {
	if f.kept || len(b.frames) == 0 {
		return
	}
	f.kept = true
	span, seen := f.node.Range(), map[*variable]bool{}
	first := firstFrom(b.References, span.Start)
	for i := first; i < len(b.References) && b.References[i].Span.End <= span.End; i++ {
		reference, v := b.References[i], &b.variables[b.mentions[i].variable]
		if seen[v] || reference.Access != analysis.Read || !encloses(f.scope, reference.Scope) || encloses(f.scope, v.Owner) {
			continue
		}
		seen[v] = true
		if !b.checkKeptException(f, v, reference) {
			b.checkLoopCapture(f, v, reference)
		}
	}
}

func encloses(outer, scope *analysis.Scope) bool {
	for scope != nil && scope != outer {
		scope = scope.Parent
	}
	return scope != nil
}

func (b *builder) checkKeptException(f *function, v *variable, read *analysis.Reference) bool {
	for _, around := range b.frames {
		if around.handler != nil && b.variableAt(around.handler.Name.Start) == v && within(f.node.Range(), around.handler.Span) && len(b.damage.spans) == 0 {
			d := b.report(read.Span, analysis.Warning, deletedName,
				"`%s` will have no value when %s runs later: Python deletes the name after `except … as` when that block ends.", v.Name, f.scope.Title())
			foresee(d, "NameError")
			relate(d, around.handler.Name.Span, "`%s` is deleted at the end of this except block", v.Name)
			b.offerDefault(d, f, b.file.Slice(read.Span))
			return true
		}
	}
	return false
}

func (b *builder) checkLoopCapture(f *function, v *variable, read *analysis.Reference) {
	if b.ownerOf(v) != b || len(v.functions) > 0 || b.rebinds(f.scope, v) {
		return
	}
	var write *analysis.Reference
	for i := 0; write == nil && i < len(b.loops); i++ {
		if within(f.node.Range(), b.loops[i]) {
			write = writeIn(v, b.loops[i], analysis.Read|analysis.Write)
		}
	}
	if write == nil {
		return
	}
	name := b.file.Slice(read.Span)
	d := b.hint(read.Span, loopVariableCaptured,
		"This reads `%s` when %s runs, not when it is made. It is kept for after this turn of the loop, so it will see the last value of `%s`.",
		name, f.scope.Title(), name)
	relate(d, write.Span, "each turn assigns the same variable `%s` again", name)
	b.offerDefault(d, f, name)
}

// checkVariables looks for the variables that nothing reads.
func (c *checker) checkVariables() {
	for _, shared := range c.sharedDefaults {
		c.checkDefault(shared)
	}
	for i := range c.variables {
		v := &c.variables[i]
		if v.reads > 0 || v.writes == 0 || v.Parameter || v.Name[0] == '_' || v.deleted && v.imported != nil || c.opaque.usesLocals[v.Owner] {
			continue
		}
		switch {
		case v.imported != nil && v.Owner.Kind != analysis.ClassScope:
			c.checkUnusedImport(v)
		case v.Owner.Kind == analysis.FunctionScope && v.assignedPlainly && !v.deleted:
			c.reportUnusedLocal(v)
		}
	}
}

func (c *checker) reportUnusedLocal(v *variable) {
	span, outer := c.firstWrite(v), c.outerVariable(v)
	name := c.file.Slice(span)
	if outer != nil && outer.Variable != nil && outer.imported == nil && len(outer.functions) == 0 && len(v.functions) == 0 {
		d := c.hint(span, shadowingAssignment,
			"This makes a new local `%s`, which nothing reads. The `%s` in %s keeps its old value.", name, name, outer.Owner.Title())
		relate(d, c.firstWrite(outer), "the outer `%s`, which is not changed", name)
		c.offerDeclaration(d, v, outer)
		return
	}
	if method := c.methodAround(v.Owner); method != nil && !method.static && len(method.params) > 0 && len(v.functions) == 0 {
		if where, _, found := c.attributeOf(method.class, name); found && !c.standsWithAttribute(span) {
			self := method.params[0].Name.Name
			d := c.hint(span, shadowingAssignment,
				"This makes a new local `%s`, which nothing reads. To change the attribute, write `%s.%s`.", name, self, name)
			relate(d, where, "the attribute, which is not changed")
			if v.writes == 1 && c.soleBinder(v) != nil {
				offer(d, "Write `"+self+"."+name+"`", insertion(span.Start, self+"."))
			}
			return
		}
	}
	c.hint(span, unusedVariable, "`%s` is given a value that is never used.", name).Faded = true
}

// standsWithAttribute reports whether the line of a name also mentions the attribute of that name, so that the two are known apart.
func (c *checker) standsWithAttribute(name source.Span) bool {
	const longestLine = 200
	line := c.file.LineText(c.line(name))
	return strings.Contains(line[:min(len(line), longestLine)], "."+c.file.Slice(name)+" =") || strings.HasSuffix(line, "."+c.file.Slice(name))
}

func (c *checker) checkUnusedImport(v *variable) {
	alias := v.imported
	reexported := alias.As.Name == alias.Name.Name || v.Owner == c.Root && (c.isPackage() || c.opaque.dynamic)
	if reexported || v.writes > 1 && v.from != nil || v.triedImport || v.from != nil && v.from.Module.Name == "__future__" || c.isQuoted(v.Name) {
		return
	}
	if v.from != nil {
		c.importLines[c.firstWrite(v).Start] = c.line(v.from.Span)
	}
	c.hint(c.firstWrite(v), unusedImport, "`%s` is imported but never used.", v.Name).Faded = true
}

// isQuoted reports whether a name stands in a string that may be an annotation, or an entry of __all__.
func (c *checker) isQuoted(name string) bool {
	if c.quoted == nil {
		c.quoted = map[string]bool{}
		syntax.Inspect(c.module, func(node syntax.Node) bool {
			if constant, ok := node.(*syntax.Constant); ok && constant.Kind == syntax.StrConstant && looksLikeCode(constant.Text) {
				for word := range words(constant.Text) {
					c.quoted[word] = true
				}
			}
			return true
		})
	}
	return c.quoted[name]
}

func looksLikeCode(text string) bool {
	const longestAnnotation = 120
	return len(text) <= longestAnnotation && (!strings.Contains(text, " ") || strings.ContainsAny(text, "[|"))
}
