// Package editor answers an editor's questions about a MATLAB file.
package editor

import (
	"fmt"
	"iter"
	"path/filepath"
	"slices"
	"sort"
	"strconv"
	"strings"

	"notional/analysis"
	"notional/analysis/matlab/catalog"
	"notional/analysis/matlab/check"
	"notional/analysis/matlab/resolve"
	"notional/analysis/matlab/syntax"
	"notional/analysis/source"
)

// File has the optional interfaces of package analysis.
type File struct {
	result *analysis.Result
	tree   *syntax.File
	names  *resolve.Resolution
	sizes  map[source.Span]check.Size
}

// New gathers what is known of a file.
func New(result *analysis.Result, tree *syntax.File, names *resolve.Resolution, sizes map[source.Span]check.Size) *File {
	return &File{result, tree, names, sizes}
}

func (f *File) isFunction(v *analysis.Variable) bool { return f.names.Storage(v) == resolve.Function }

// Classify tells variables from functions.
func (f *File) Classify(v *analysis.Variable) (kind analysis.Kind, builtin bool) {
	switch {
	case f.isFunction(v):
		return analysis.FunctionKind, !v.Bound() && catalog.Lookup(v.Name) != nil
	case v.Parameter:
		return analysis.ParameterKind, false
	}
	return analysis.VariableKind, false
}

// sibling is the file of a name in this one's folder, or nil.
func (f *File) sibling(workspace analysis.Workspace, name string) *File {
	if result := workspace.File(filepath.Join(filepath.Dir(f.result.File.Path), name+".m")); result != nil {
		other, _ := result.Details.(*File)
		return other
	}
	return nil
}

// definition finds the function that a name calls, in this file or in one of its own.
func (f *File) definition(workspace analysis.Workspace, name string) (*File, *syntax.Function) {
	if own := f.names.Functions[name]; own != nil {
		return f, own
	} else if other := f.sibling(workspace, name); other != nil && other.tree.IsFunctionFile {
		return other, other.tree.Functions[0]
	}
	return nil, nil
}

func (f *File) header(function *syntax.Function) string {
	return strings.Join(strings.Fields(f.result.File.Slice(function.Header)), " ")
}

// commentFrom is the number of the first comment that ends at or after an offset.
func (f *File) commentFrom(offset int32) int {
	return sort.Search(len(f.tree.Comments), func(i int) bool { return f.tree.Comments[i].End >= offset })
}

// help is the comment lines right under a function's header.
func (f *File) help(function *syntax.Function) string {
	var lines []string
	text, line := f.result.File, f.result.File.Line(function.Header.End)
	for _, comment := range f.tree.Comments[f.commentFrom(function.Header.End+1):] {
		if text.Line(comment.Start) > line+1 || len(function.Body) > 0 && comment.Start > function.Body[0].Range().Start {
			break
		}
		line, lines = text.Line(comment.End), append(lines, strings.Trim(text.Slice(comment), "%#{} \t\r\n"))
	}
	return strings.Join(lines, "\n")
}

// Describe gives a function's header and help, or a variable's size.
func (f *File) Describe(workspace analysis.Workspace, offset int32) *analysis.Description {
	reference := f.result.ReferenceAt(offset)
	if reference == nil {
		return nil
	}
	name := reference.Variable.Name
	if size := f.sizes[reference.Span]; size.Known {
		return &analysis.Description{Span: reference.Span, Signature: fmt.Sprintf("%s  %% %s", name, size)}
	} else if !f.isFunction(reference.Variable) {
		return nil
	} else if file, function := f.definition(workspace, name); function != nil {
		return &analysis.Description{Span: reference.Span, Signature: file.header(function), Doc: file.help(function)}
	} else if entry := catalog.Lookup(name); entry != nil {
		return &analysis.Description{Span: reference.Span, Signature: entry.Signature, Doc: entry.Doc}
	}
	return nil
}

func workspaceName(scope *analysis.Scope) string {
	if scope.Kind == analysis.ModuleScope {
		return "the script's workspace"
	} else if scope.Name == resolve.Anonymous {
		return "the workspace of the anonymous function"
	}
	return "the workspace of " + scope.Name
}

// ExplainName says in which workspace a name lives.
func (f *File) ExplainName(reference *analysis.Reference) (standing string, facts []string) {
	v := reference.Variable
	var lines []string
	for _, mention := range v.References {
		if mention.Access&analysis.Write != 0 {
			lines = append(lines, strconv.Itoa(f.result.File.Line(mention.Span.Start)))
		}
	}
	const mostLines = 10
	if lines = slices.Compact(lines); len(lines) > mostLines {
		lines = append(lines[:mostLines], "…")
	}
	if len(lines) > 0 && !f.isFunction(v) {
		facts = append(facts, "Given a value on line"+"s"[:min(len(lines)-1, 1)]+" "+strings.Join(lines, ", ")+".")
	}
	if !f.isFunction(v) && (catalog.Lookup(v.Name) != nil || f.names.Functions[v.Name] != nil) {
		facts = append(facts, "Once it has a value, it hides the function of the same name.")
	}
	if use := reference.Scope.Lookup(v.Name); reference.Scope.Name == resolve.Anonymous && !f.isFunction(v) && use.Class != analysis.Local {
		return v.Name + " is captured by value: the anonymous function keeps a copy of what it held in " + workspaceName(reference.Scope.Parent) + " when the @ was evaluated.", facts
	}
	return v.Name + " " + f.standing(v), facts
}

func (f *File) standing(v *analysis.Variable) string {
	switch storage := f.names.Storage(v); {
	case storage == resolve.Global:
		return "is global: one variable, shared by every workspace that declares it so."
	case storage == resolve.Persistent:
		return "is persistent: only " + v.Owner.Name + " sees it, and it keeps its value between calls."
	case storage == resolve.Function && v.Bound():
		return "is a function of this file."
	case storage == resolve.Function && catalog.Lookup(v.Name) != nil:
		return "is a builtin function."
	case storage == resolve.Function:
		return "is no variable of this workspace, so it is looked for as a function in the file " + v.Name + ".m."
	case v.Parameter:
		return "is a parameter, in " + workspaceName(v.Owner) + ": each call gets its own copy of the argument."
	case v.Owner == f.result.Root:
		return "is in " + workspaceName(v.Owner) + ", which no function can see."
	}
	return "is in " + workspaceName(v.Owner) + ": each call has its own."
}

// Definitions leads to a function or script in another file.
func (f *File) Definitions(workspace analysis.Workspace, offset int32) []analysis.Location {
	reference := f.result.ReferenceAt(offset)
	if reference == nil || !f.isFunction(reference.Variable) || reference.Variable.Bound() {
		return nil
	}
	if file, function := f.definition(workspace, reference.Variable.Name); function != nil {
		return []analysis.Location{{File: file.result.File, Span: function.Name.Span}}
	} else if script := f.sibling(workspace, reference.Variable.Name); script != nil {
		return []analysis.Location{{File: script.result.File}}
	}
	return nil
}

// isPublic reports whether other files can mean the same thing by a variable's name.
func (f *File) isPublic(v *analysis.Variable) bool {
	if f.isFunction(v) && v.Bound() {
		return f.tree.IsFunctionFile && f.tree.Functions[0].Name.ID == v.Name
	}
	return f.isFunction(v) || f.names.Storage(v) == resolve.Global
}

// namesakes yields a variable, and what the other files of the folder have for the same function or global.
func (f *File) namesakes(workspace analysis.Workspace, v *analysis.Variable) iter.Seq2[*File, *analysis.Variable] {
	return func(yield func(*File, *analysis.Variable) bool) {
		if !yield(f, v) || !f.isPublic(v) {
			return
		}
		for result := range workspace.Mentioning(v.Name) {
			other, ok := result.Details.(*File)
			if !ok || result.File.Path == f.result.File.Path || filepath.Dir(result.File.Path) != filepath.Dir(f.result.File.Path) {
				continue
			}
			at := slices.IndexFunc(result.References, func(r *analysis.Reference) bool {
				return r.Variable.Name == v.Name && other.names.Storage(r.Variable) == f.names.Storage(v) && other.isPublic(r.Variable)
			})
			if at >= 0 && !yield(other, result.References[at].Variable) {
				return
			}
		}
	}
}

// Occurrences follows functions and globals through the folder.
func (f *File) Occurrences(workspace analysis.Workspace, offset int32) (found []analysis.Occurrence) {
	reference := f.result.ReferenceAt(offset)
	if reference == nil || !f.isPublic(reference.Variable) {
		return nil
	}
	for file, v := range f.namesakes(workspace, reference.Variable) {
		for _, mention := range v.References {
			found = append(found, analysis.Occurrence{Location: analysis.Location{File: file.result.File, Span: mention.Span}, Access: mention.Access})
		}
	}
	return found
}

// Renameable refuses builtins, and functions that are called by their file's name.
func (f *File) Renameable(_ analysis.Workspace, offset int32) (source.Span, error) {
	reference := f.result.ReferenceAt(offset)
	if reference == nil {
		return source.Span{}, fmt.Errorf("there is no variable or function here")
	}
	switch v := reference.Variable; {
	case isSpecial(v.Name):
		return source.Span{}, fmt.Errorf("%s has a meaning of its own in MATLAB", v.Name)
	case f.isFunction(v) && !v.Bound():
		return source.Span{}, fmt.Errorf("%s is not defined in this file", v.Name)
	case f.isFunction(v) && f.isPublic(v):
		return source.Span{}, fmt.Errorf("%s is called by the name of its file, which would have to be renamed too", v.Name)
	}
	return reference.Span, nil
}

func isSpecial(name string) bool { return name == "ans" || name == "varargin" || name == "varargout" }

// Rename refuses a name that any workspace concerned already uses.
func (f *File) Rename(workspace analysis.Workspace, offset int32, name string) (all []analysis.FileEdits, err error) {
	if _, err := f.Renameable(workspace, offset); err != nil {
		return nil, err
	} else if !syntax.IsName(name) || isSpecial(name) {
		return nil, fmt.Errorf("%q cannot be a name in MATLAB", name)
	}
	for file, v := range f.namesakes(workspace, f.result.ReferenceAt(offset).Variable) {
		edits, err := file.rename(v, name)
		if err != nil {
			return nil, err
		}
		all = append(all, analysis.FileEdits{File: file.result.File, Edits: edits})
	}
	return all, nil
}

func (f *File) rename(v *analysis.Variable, name string) (edits []analysis.Edit, err error) {
	workspaceOf := func(scope *analysis.Scope) *analysis.Scope {
		for scope.Name == resolve.Anonymous {
			scope = scope.Parent
		}
		return scope
	}
	concerned := map[*analysis.Scope]bool{}
	for _, mention := range v.References {
		concerned[workspaceOf(mention.Scope)], edits = true, append(edits, analysis.Edit{Span: mention.Span, Text: name})
	}
	storage := f.names.Storage(v)
	for _, other := range f.result.References {
		isShared := (storage == resolve.Function || storage == resolve.Global) && f.names.Storage(other.Variable) == storage
		if other.Variable.Name == name && other.Variable != v && (concerned[workspaceOf(other.Scope)] || isShared) {
			return nil, fmt.Errorf("%s already means something else on line %d of %s", name, f.result.File.Line(other.Span.Start), filepath.Base(f.result.File.Path))
		}
	}
	return edits, nil
}
