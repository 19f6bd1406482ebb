package check

import (
	"cmp"
	"slices"
	"sort"
	"strings"
	"unicode"

	"notional/analysis"
	"notional/analysis/python/catalog"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// opacity records the ways in which a module gets variables that its text does not show.
type opacity struct {
	names       map[string]bool   // known to be provided
	unknownStar bool              // it imports * from a module whose names we do not know
	dynamic     bool              // it writes to its own namespace
	writable    []*analysis.Scope // the blocks that reach their variables through a frame object
	usesLocals  map[*analysis.Scope]bool
}

func (o *opacity) provide(name string) {
	if o.names == nil {
		o.names = map[string]bool{}
	}
	o.names[name] = true
}

func (o *opacity) isWritable(owner *analysis.Scope) bool {
	const mostSearched = 64
	return slices.ContainsFunc(o.writable[:min(len(o.writable), mostSearched)], func(scope *analysis.Scope) bool { return encloses(owner, scope) })
}

func (o *opacity) importAll(from *syntax.ImportFrom) {
	members := catalog.Members(from.Module.Name)
	// What os offers depends on the platform.
	if from.Level > 0 || len(members) == 0 || from.Module.Name == "os" || !catalog.IsStandardModule(from.Module.Name) {
		o.unknownStar = true
	}
	for _, member := range members {
		o.provide(member.Name)
	}
}

// noteReflection looks for calls through which names are bound or read by their spelling.
func (b *builder) noteReflection(call *syntax.Call, builtin string) {
	switch builtin {
	case "globals":
		b.opaque.dynamic = b.opaque.dynamic || call != b.inspected
	case "vars", "locals", "dir", "eval":
		if len(call.Args) == 0 || builtin == "eval" {
			b.useLocals()
			b.opaque.dynamic = b.opaque.dynamic || b.scope == b.Root && call != b.inspected && (builtin == "vars" || builtin == "locals")
		}
	case "exec":
		b.useLocals()
		b.noteExec(call)
	case "setattr":
		if len(call.Args) == 3 && b.isNamespace(call.Args[0]) {
			b.opaque.dynamic = true
		}
	case "":
		switch lastName(call.Func) {
		case "install":
			for _, name := range [...]string{"_", "gettext", "ngettext", "pgettext", "npgettext"} {
				b.opaque.provide(name)
			}
		case "patch":
			if len(call.Args) > 1 && slices.ContainsFunc(call.Keywords, func(k *syntax.Keyword) bool { return k.Name.Name == "create" }) {
				target := b.file.Slice(call.Args[0].Range())
				for word := range words(target) {
					b.opaque.provide(word)
				}
			}
		case "_convert_", "global_enum":
			b.opaque.dynamic = true
		}
	}
}

func (b *builder) useLocals() {
	if b.opaque.usesLocals == nil {
		b.opaque.usesLocals = map[*analysis.Scope]bool{}
	}
	b.opaque.usesLocals[b.scope] = true
}

// noteExec knows that exec binds nothing in a function, unless its text says `global`.
func (b *builder) noteExec(call *syntax.Call) {
	if len(call.Args) != 1 || len(call.Keywords) > 0 {
		return
	}
	text, isLiteral := textOf(call.Args[0])
	switch {
	case !isLiteral || strings.Contains(text, "*") && strings.Contains(text, "import"):
		b.opaque.dynamic = true
	case b.scope.Kind != analysis.FunctionScope || strings.Contains(text, "global"):
		for word := range words(text) {
			b.opaque.provide(word)
		}
	}
}

// isNamespace reports whether an expression is the builtins module or this one.
func (c *checker) isNamespace(e syntax.Expr) bool {
	v := c.variableOf(e)
	if v != nil && (v.Name == "__builtins__" || v.imported != nil && (v.importedName() == catalog.Builtins || v.importedName() == "__main__")) {
		return true
	}
	if value, ok := c.soleBinder(v).(syntax.Expr); ok {
		e = value
	}
	subscript, ok := e.(*syntax.Subscript)
	return ok && lastName(subscript.Value) == "modules"
}

func textOf(e syntax.Expr) (string, bool) {
	if constant, ok := e.(*syntax.Constant); ok && constant.Kind == syntax.StrConstant {
		return constant.Text, true
	}
	return "", false
}

func words(text string) func(yield func(string) bool) {
	return strings.FieldsFuncSeq(text, func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// damage is the text that could not be compiled.
type damage struct {
	spans []source.Span // whole lines, in order
	words map[string]bool
}

func (c *checker) assessDamage(errors []*syntax.Error) {
	d := &c.damage
	for _, err := range errors {
		d.spans = append(d.spans, err.Span)
	}
	if len(d.spans) == 0 {
		return
	}
	syntax.Inspect(c.module, func(node syntax.Node) bool {
		if bad, ok := node.(*syntax.BadExpr); ok {
			d.spans = append(d.spans, bad.Span)
		}
		return true
	})
	slices.SortFunc(d.spans, func(a, b source.Span) int { return cmp.Compare(a.Start, b.Start) })
	var merged []source.Span
	for _, span := range d.spans {
		span = source.Span{Start: c.file.LineSpan(c.line(span)).Start, End: c.file.LineSpan(c.file.Line(max(span.Start, span.End-1))).End}
		if last := len(merged) - 1; last < 0 || span.Start > merged[last].End {
			span.End = max(span.End, c.endOfBrokenBlock(c.line(span)))
		}
		if last := len(merged) - 1; last >= 0 && span.Start <= merged[last].End {
			merged[last].End = max(merged[last].End, span.End)
		} else {
			merged = append(merged, span)
		}
	}
	d.spans, d.words = merged, map[string]bool{}
	for _, span := range merged {
		text := c.file.Slice(span)
		c.opaque.unknownStar = c.opaque.unknownStar || strings.Contains(text, "import") && strings.Contains(text, "*")
		for word := range words(text) {
			d.words[word] = true
		}
	}
}

// endOfBrokenBlock is the end of the block under a line that starts with `match` or `def`,
// whose contents mean something else once it is broken. It is 0 for other lines.
func (c *checker) endOfBrokenBlock(line int) (end int32) {
	indentOf := func(text string) int { return len(text) - len(strings.TrimLeft(text, " \t")) }
	header := c.file.LineText(line)
	if start := header[indentOf(header):]; !strings.HasPrefix(start, "match") && !strings.HasPrefix(start, "def ") {
		return 0
	}
	for line++; line <= c.file.LineCount(); line++ {
		if text := c.file.LineText(line); indentOf(text) <= indentOf(header) && indentOf(text) < len(text) {
			break
		}
		end = c.file.LineSpan(line).End
	}
	return end
}

func (d *damage) touches(span source.Span) bool {
	i := sort.Search(len(d.spans), func(i int) bool { return d.spans[i].End >= span.Start })
	return i < len(d.spans) && d.spans[i].Start <= span.End
}
