package syntax

import (
	"strings"
	"sync"

	"notional/analysis/internal/arena"
	"notional/analysis/source"
)

// Parse always returns a tree. The first error is the one that CPython's parser
// reports; the others, found by recovery, are in source order.
//
// A valid file is read once. A broken one is read twice more: looking for the
// mistakes that CPython has words for, and then mending it line by line.
func Parse(file *source.File) (*Module, []*Error) {
	module := &Module{At: At{span(0, len(file.Text))}}
	first := parseStrictly(file, func(p *parser) bool {
		module.Body = p.statements()
		module.Comments, module.warnings, module.slabs = p.spanLists.List(p.comments...), p.warnings, p.slabs
		return p.kind == tEnd
	})
	if first == nil {
		return module, nil
	}
	return module, recoverModule(file, module, first)
}

// ParseExpression parses the text as eval does. With an error, the expression is a BadExpr.
func ParseExpression(file *source.File) (Expr, []*Error) {
	var value Expr
	err := parseStrictly(file, func(p *parser) bool {
		// Leading blanks mean nothing to eval.
		indented := p.kind == tIndent && p.tokens[0].Start == 0 && p.accept(tIndent)
		if value = p.expressions(); value == nil {
			return false
		}
		if p.accept(tNewline) && indented {
			p.accept(tDedent)
		}
		return p.kind == tEnd
	})
	if err != nil {
		return &BadExpr{At{span(0, len(file.Text))}}, []*Error{err}
	}
	return value, nil
}

var spareLexers = sync.Pool{New: func() any { return new(lexer) }}

// withTokens lends the tokens of a file to use.
func withTokens(file *source.File, repair *repairer, use func(*lexer)) {
	l := spareLexers.Get().(*lexer)
	l.file, l.text, l.repair, l.tokens = file, file.Text, repair, arena.Reuse(l.tokens, len(file.Text)/6+16)
	l.run()
	use(l)
	*l = lexer{tokens: l.tokens, comments: l.comments[:0], brackets: l.brackets[:0], indents: l.indents[:0]}
	spareLexers.Put(l)
}

// parseStrictly applies the rule for a whole text, and returns CPython's error if it fails.
func parseStrictly(file *source.File, rule func(*parser) bool) (err *Error) {
	if nul := strings.IndexByte(file.Text, 0); nul >= 0 {
		return syntaxError(span(nul, nul+1), "source code cannot contain null bytes")
	}
	withTokens(file, nil, func(l *lexer) {
		p := newParser(l)
		var final bool
		err, final = p.diagnose(func() bool { return rule(p) })
		if err != nil && l.halt != nil {
			err = p.weigh(err, final, l.halt)
		}
	})
	return err
}

// weigh chooses between the parser's error and the fault that stopped the lexer.
func (p *parser) weigh(err *Error, final bool, h *halt) *Error {
	for _, t := range p.tokens[:p.furthest+1] {
		if t.kind == tError {
			return h.err
		}
	}
	switch {
	case final:
		return err
	case h.urgent:
		return h.err
	case h.unclosed != nil && p.file.Line(p.tokens[p.furthest].Start) > p.file.Line(h.unclosed.Span.Start):
		return h.unclosed
	}
	return err
}
