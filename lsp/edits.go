package lsp

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"notional/analysis"
	"notional/analysis/source"
)

const (
	rewriteCommand                         = "notional.rewrite"
	rewriteKind    protocol.CodeActionKind = "source.notional"
)

func (r *request) prepareRename() (any, error) {
	span, err := r.renamer().Renameable(r.workspace(), r.offset)
	if err != nil {
		return nil, err
	}
	return r.rangeOf(span), nil
}

func (r *request) rename() (any, error) {
	var params struct {
		NewName *string `json:"newName"`
	}
	if err := decode(r.params, &params); err != nil {
		return nil, err
	}
	if params.NewName == nil {
		return nil, invalidParams("newName is missing")
	}
	changes, err := r.renamer().Rename(r.workspace(), r.offset, strings.TrimSpace(*params.NewName))
	if err != nil {
		return nil, err
	}
	return r.workspaceEdit(changes...), nil
}

func (r *request) renamer() analysis.Renamer {
	if renamer, ok := r.result.Details.(analysis.Renamer); ok {
		return renamer
	}
	return variableRenamer{r.result}
}

// variableRenamer renames a variable within its file.
type variableRenamer struct{ result *analysis.Result }

func (v variableRenamer) Renameable(_ analysis.Workspace, offset int32) (source.Span, error) {
	reference := v.result.ReferenceAt(offset)
	if reference == nil {
		return source.Span{}, errors.New("there is no variable here to rename")
	}
	if !reference.Variable.Bound() {
		return source.Span{}, fmt.Errorf("%s is not defined in this file", reference.Variable.Name)
	}
	return reference.Span, nil
}

func (v variableRenamer) Rename(workspace analysis.Workspace, offset int32, name string) ([]analysis.FileEdits, error) {
	if _, err := v.Renameable(workspace, offset); err != nil {
		return nil, err
	}
	if !isName(name) {
		return nil, fmt.Errorf("%q is not a name: use letters, digits and _, and no digit first", name)
	}
	edits, err := v.result.RenameVariable(v.result.ReferenceAt(offset).Variable, name)
	return []analysis.FileEdits{{File: v.result.File, Edits: edits}}, err
}

func isName(text string) bool {
	for i, r := range text {
		if r != '_' && !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r)) {
			return false
		}
	}
	return text != ""
}

func (r *request) codeActions() (any, error) {
	var params struct {
		Context struct {
			Only []protocol.CodeActionKind `json:"only"`
		} `json:"context"`
	}
	if err := decode(r.params, &params); err != nil {
		return nil, err
	}
	wanted := func(kind protocol.CodeActionKind) bool {
		return len(params.Context.Only) == 0 || slices.ContainsFunc(params.Context.Only, func(only protocol.CodeActionKind) bool {
			return strings.HasPrefix(string(kind)+".", string(only)+".")
		})
	}
	actions := []protocol.CodeAction{}
	if wanted(protocol.CodeActionKindQuickFix) {
		actions = append(actions, r.quickFixes()...)
	}
	if rewriter, ok := r.result.Details.(analysis.Rewriter); ok && wanted(rewriteKind) && r.server.client.Workspace.ApplyEdit {
		for _, rewrite := range rewriter.Rewrites() {
			arguments := []protocol.LSPAny{encode(r.document.uri), encode(rewrite.Title)}
			actions = append(actions, protocol.CodeAction{
				Title: rewrite.Title, Kind: new(rewriteKind),
				Command: protocol.Command{Title: rewrite.Title, Command: rewriteCommand, Arguments: arguments},
			})
		}
	}
	return actions, nil
}

// quickFixes mends the findings that touch the range, or failing that, its lines.
func (r *request) quickFixes() []protocol.CodeAction {
	file := r.result.File
	lines := source.Span{Start: file.LineSpan(file.Line(r.span.Start)).Start, End: file.LineSpan(file.Line(r.span.End)).End}
	var actions []protocol.CodeAction
	for _, span := range []source.Span{r.span, lines} {
		for _, finding := range r.document.findings() {
			if !overlap(finding.Span, span) {
				continue
			}
			for i, fix := range finding.Fixes {
				actions = append(actions, protocol.CodeAction{
					Title:       fix.Title,
					Kind:        new(protocol.CodeActionKindQuickFix),
					Diagnostics: []protocol.Diagnostic{r.document.diagnostic(r.cursorIn(file), finding)},
					IsPreferred: new(i == 0),
					Edit:        r.workspaceEdit(analysis.FileEdits{File: file, Edits: fix.Edits}),
				})
			}
		}
		if len(actions) > 0 {
			break
		}
	}
	return actions
}

func (r *request) executeCommand() (any, error) {
	var params struct {
		Command   string   `json:"command"`
		Arguments []string `json:"arguments"`
	}
	if err := decode(r.params, &params); err != nil {
		return nil, err
	}
	if params.Command != rewriteCommand || len(params.Arguments) != 2 {
		return nil, invalidParams("the only command is %s, with a URI and a title", rewriteCommand)
	}
	if err := r.turnTo(params.Arguments[0]); err != nil {
		return nil, err
	}
	title := params.Arguments[1]
	if rewriter, ok := r.result.Details.(analysis.Rewriter); ok {
		for _, rewrite := range rewriter.Rewrites() {
			if rewrite.Title == title {
				return nil, r.apply(rewrite)
			}
		}
	}
	return nil, invalidParams("%q cannot be done to this document", title)
}

func (r *request) apply(rewrite analysis.Rewrite) error {
	edits, err := rewrite.Edits()
	if err != nil {
		return err
	}
	params := protocol.ApplyWorkspaceEditParams{
		Label: &rewrite.Title, Edit: *r.workspaceEdit(analysis.FileEdits{File: r.result.File, Edits: edits}),
	}
	var outcome protocol.ApplyWorkspaceEditResult
	if !r.server.ask(protocol.MethodWorkspaceApplyEdit, params, &outcome) || !outcome.Applied {
		return errors.New("the editor did not apply the change")
	}
	return nil
}

// workspaceEdit names versions where the client takes them, so that it can refuse an edit to text that has moved on.
func (r *request) workspaceEdit(changes ...analysis.FileEdits) *protocol.WorkspaceEdit {
	var converted protocol.WorkspaceEdit
	if !r.server.client.Workspace.WorkspaceEdit.DocumentChanges {
		converted.Changes = map[uri.URI][]protocol.TextEdit{}
		for _, change := range changes {
			converted.Changes[r.uriOf(change.File.Path)] = r.textEdits(change)
		}
		return &converted
	}
	for _, change := range changes {
		var edit protocol.TextDocumentEdit
		edit.TextDocument.URI = r.uriOf(change.File.Path)
		if open := r.documents[change.File.Path]; open != nil {
			edit.TextDocument.Version = &open.version
		}
		for _, one := range r.textEdits(change) {
			edit.Edits = append(edit.Edits, &one)
		}
		converted.DocumentChanges = append(converted.DocumentChanges, &edit)
	}
	return &converted
}

func (r *request) textEdits(change analysis.FileEdits) []protocol.TextEdit {
	file := change.File
	lineEnd := file.Text[file.LineSpan(1).End:file.LineSpan(2).Start]
	edits := make([]protocol.TextEdit, len(change.Edits))
	for i, edit := range change.Edits {
		if lineEnd != "" { // a fix may carry lines of the file over, with their own ends
			edit.Text = strings.ReplaceAll(strings.ReplaceAll(edit.Text, "\r\n", "\n"), "\n", lineEnd)
		}
		edits[i] = protocol.TextEdit{Range: toRange(r.cursorIn(file), edit.Span), NewText: edit.Text}
	}
	return edits
}
