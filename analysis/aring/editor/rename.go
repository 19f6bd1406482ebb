package editor

import (
	"errors"
	"fmt"
	"strings"

	"notional/analysis"
	"notional/analysis/aring/check"
	"notional/analysis/aring/syntax"
	"notional/analysis/source"
)

// Renameable refuses what the language supplies.
func (f *File) Renameable(_ analysis.Workspace, offset int32) (source.Span, error) {
	mention := f.mentionAt(offset)
	if mention == nil {
		return source.Span{}, errors.New("there is no declared name here to rename")
	}
	if symbol := family(mention.Symbol); symbol.IsBuiltin() {
		return source.Span{}, fmt.Errorf("%s is a name of the language, and cannot be renamed", symbol.Name)
	}
	return mention.Span, nil
}

// Rename makes the change, checks the new text, and refuses unless every name still means what it did.
func (f *File) Rename(workspace analysis.Workspace, offset int32, name string) ([]analysis.FileEdits, error) {
	if _, err := f.Renameable(workspace, offset); err != nil {
		return nil, err
	} else if !syntax.IsName(name) {
		return nil, fmt.Errorf("%q cannot be a name: it must be letters, digits and _, start with no digit, and be no word of the language", name)
	} else if errs := f.program.Tree.Errors; len(errs) > 0 {
		return nil, fmt.Errorf("line %d has a syntax error, which may hide a mention", f.program.File.Line(errs[0].Span.Start))
	}
	file := f.program.File
	var edits []analysis.Edit
	var text strings.Builder
	var done int32
	for _, occurrence := range f.Occurrences(workspace, offset) {
		edits = append(edits, analysis.Edit{Span: occurrence.Span, Text: name})
		text.WriteString(file.Text[done:occurrence.Span.Start] + name)
		done = occurrence.Span.End
	}
	if err := sameMeaning(f.program, check.Check(source.New(file.Path, text.String()+file.Text[done:]))); err != nil {
		return nil, err
	}
	return []analysis.FileEdits{{File: file, Edits: edits}}, nil
}

func sameMeaning(before, after *check.Program) error {
	known := map[string]bool{}
	place := func(p *check.Program, d analysis.Diagnostic) string {
		return fmt.Sprint(p.File.Line(d.Span.Start), d.Code)
	}
	for _, problem := range before.Errors() {
		known[place(before, problem)] = true
	}
	for _, problem := range after.Errors() {
		if !known[place(after, problem)] {
			return fmt.Errorf("line %d would have an error: %s", after.File.Line(problem.Span.Start), problem.Message)
		}
	}
	if (before.Main == nil) != (after.Main == nil) {
		return errors.New("the name main decides where the program starts")
	} else if len(before.Mentions) != len(after.Mentions) {
		return errors.New("a name that is already in the program would change its meaning")
	}
	became, was := map[*check.Symbol]*check.Symbol{}, map[*check.Symbol]*check.Symbol{}
	for i, mention := range before.Mentions {
		old, now := family(mention.Symbol), family(after.Mentions[i].Symbol)
		if became[old] == nil && was[now] == nil {
			became[old], was[now] = now, old
		}
		if line := before.File.Line(mention.Span.Start); became[old] != now || before.File.Line(old.Span.Start) != after.File.Line(now.Span.Start) {
			return fmt.Errorf("the %s on line %d would be captured: it would mean another %s", old.Name, line, now.Name)
		} else if isCalledByName(mention.Symbol) != isCalledByName(after.Mentions[i].Symbol) {
			return errors.New("the language itself calls ToString and Equals by those names")
		}
	}
	return nil
}

func isCalledByName(symbol *check.Symbol) bool {
	if symbol.Role != check.MethodRole || symbol.IsBuiltin() {
		return false
	}
	return symbol.Scope.Class.ToString == symbol.Function || symbol.Scope.Class.Equals == symbol.Function
}
