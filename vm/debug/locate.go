package debug

import (
	"cmp"
	"slices"

	"notional/vm"
)

// Locate lists the clauses of a file that a breakpoint at a line stops at. If the line has no code, they are
// those of the next that has. A column, in bytes from 1, chooses the first of the line's Positions from there on.
func Locate(root *vm.Code, line, column int) (clauses []*vm.Clause) {
	if column > 0 {
		offset := root.File.LineSpan(min(line, root.File.LineCount())).Start + int32(min(column, len(root.File.Text)+1)) - 1
		positions := Positions(root, line, line)
		if at := slices.IndexFunc(positions, func(c *vm.Clause) bool { return c.Span.Start >= offset }); at >= 0 && !atLineStart(root, line, offset) {
			eachClause(root, func(_ *vm.Code, clause *vm.Clause) {
				if clause.Span == positions[at].Span && (clause.Statement || clause.Expression) {
					clauses = append(clauses, clause)
				}
			})
			return clauses
		}
	}
	nearest := int32(-1)
	eachClause(root, func(_ *vm.Code, clause *vm.Clause) {
		if int(clause.Line) >= line && (nearest < 0 || clause.Line < nearest) {
			nearest = clause.Line
		}
	})
	var firsts []*vm.Clause // of each code on the line, for a line in the middle of a statement
	var previous *vm.Clause
	var owner, firstOwner *vm.Code
	eachClause(root, func(code *vm.Code, clause *vm.Clause) {
		if clause.Line == nearest && code != firstOwner {
			firsts, firstOwner = append(firsts, clause), code
		}
		if !clause.Statement {
			return
		}
		follows := code == owner && previous.Line == clause.Line && previous.Span.Start < clause.Span.Start // as in `if a: b`
		if previous, owner = clause, code; clause.Line == nearest && !follows {
			clauses = append(clauses, clause)
		}
	})
	if clauses == nil {
		return firsts
	}
	return clauses
}

func atLineStart(root *vm.Code, line int, offset int32) bool {
	for _, char := range []byte(root.File.Text[root.File.LineSpan(line).Start:offset]) {
		if char != ' ' && char != '\t' {
			return false
		}
	}
	return true
}

// Positions lists one clause for each place in some lines where a statement or an expression starts, in the order of the text.
func Positions(root *vm.Code, firstLine, lastLine int) (clauses []*vm.Clause) {
	eachClause(root, func(_ *vm.Code, clause *vm.Clause) {
		if line := int(clause.Line); firstLine <= line && line <= lastLine && (clause.Statement || clause.Expression) {
			clauses = append(clauses, clause)
		}
	})
	slices.SortStableFunc(clauses, func(a, b *vm.Clause) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return slices.CompactFunc(clauses, func(a, b *vm.Clause) bool { return a.Span.Start == b.Span.Start })
}

// eachClause goes through one code at a time. It leaves out the catches, which no step stops before.
func eachClause(root *vm.Code, visit func(*vm.Code, *vm.Clause)) {
	root.Walk(func(code *vm.Code) {
		for pc := range code.Clauses {
			if clause := &code.Clauses[pc]; clause.Directive != vm.Catch {
				visit(code, clause)
			}
		}
	})
}
