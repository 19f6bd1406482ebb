// Package editor answers an editor's questions about Python: what a name
// stands for, where else it is mentioned, and what may be typed next.
//
// Variables come from the resolution. What scopes cannot settle (attributes,
// keyword arguments, imports) is a site, and is settled by a small inference
// that gives an answer only where every binding agrees on it.
package editor

import (
	"strings"
	"sync"

	"notional/analysis"
	"notional/analysis/python/resolve"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// File is the Details of a Python file's analysis. It implements the optional
// interfaces of package analysis, and goroutines may share it.
type File struct {
	Module     *syntax.Module
	Resolution *resolve.Resolution

	result *analysis.Result
	source *source.File
	broken bool
	index  func() *index // built at the first question, so that checking never pays for it

	examples func() []*File
	// host is the file in whose docstring this one is an example, shift bytes from the start.
	host  *File
	shift int32
}

// New describes the file of a result. Broken says that it does not compile.
func New(result *analysis.Result, module *syntax.Module, resolution *resolve.Resolution, broken bool) *File {
	f := &File{Module: module, Resolution: resolution, result: result, source: result.File, broken: broken}
	f.index = sync.OnceValue(func() *index { return buildIndex(f) })
	f.examples = sync.OnceValue(f.readExamples)
	return f
}

// Recycle serves analysis.Result.Recycle.
func (f *File) Recycle() {
	f.Module.Recycle()
	f.Resolution.Recycle()
}

var _ interface {
	analysis.Classifier
	analysis.Describer
	analysis.Definer
	analysis.Referrer
	analysis.Renamer
	analysis.Completer
	analysis.SignatureHelper
	analysis.Outliner
	analysis.Folder
	analysis.Selector
	analysis.Rewriter
	analysis.Grapher
} = (*File)(nil)

// query is the state of one request.
type query struct {
	workspace analysis.Workspace
	paths     func() []string
	home      *File
	// nearby confines searches to home and the modules that it imports, for answers that must be quick.
	nearby bool

	holders  map[string][]*File // by a word in their text
	files    map[string]*File
	modules  map[moduleRequest]value
	values   map[target]value
	results  map[value]value
	lineages map[value][]value
	origins  map[target]target
	starred  map[starRequest]target
	timings  map[*analysis.Variable]timing
	depth    int
}

func (f *File) query(workspace analysis.Workspace) *query {
	return &query{
		workspace: workspace, paths: sync.OnceValue(workspace.Paths), home: f, holders: map[string][]*File{},
		files:   map[string]*File{f.source.Path: f},
		modules: map[moduleRequest]value{}, values: map[target]value{}, results: map[value]value{},
		lineages: map[value][]value{}, origins: map[target]target{}, starred: map[starRequest]target{},
		timings: map[*analysis.Variable]timing{},
	}
}

// deepest bounds how many steps of inference may wait on one another.
const deepest = 200

// remember computes each answer once. A question that depends on itself, or lies too deep, gets the zero answer.
func remember[K comparable, V any](q *query, answers map[K]V, question K, compute func() V) V {
	answer, known := answers[question]
	if known || q.depth > deepest {
		return answer
	}
	answers[question] = answer
	q.depth++
	answer = compute()
	q.depth--
	answers[question] = answer
	return answer
}

// open is the Python file at path, or nil.
func (q *query) open(path string) *File {
	f, known := q.files[path]
	if !known {
		if result := q.workspace.File(path); result != nil {
			f, _ = result.Details.(*File)
		}
		q.files[path] = f
	}
	return f
}

// mentioning lists the files that may mention a name: first, home, the workspace's, and their doctests.
func (q *query) mentioning(name string, first *File) []*File {
	files := []*File{first}
	if q.home != first {
		files = append(files, q.home)
	}
	for _, f := range remember(q, q.holders, unmangled(name), func() []*File { return q.holding(unmangled(name)) }) {
		if f != nil && f != first && f != q.home {
			files = append(files, f)
		}
	}
	for _, f := range files {
		for _, example := range f.examples() {
			if strings.Contains(example.source.Text, unmangled(name)) && example != first {
				files = append(files, example)
			}
		}
	}
	return files
}

func (q *query) holding(word string) []*File {
	var files []*File
	if !q.nearby {
		for result := range q.workspace.Mentioning(word) {
			files = append(files, q.open(result.File.Path))
		}
		return files
	}
	for _, at := range q.home.index().sites {
		if at.kind == moduleSite {
			files = append(files, q.siteTarget(q.home, at).value.file)
		}
	}
	return files
}

// unmangled is the part of a stored name that every spelling of it holds.
func unmangled(name string) string {
	if i := strings.Index(name, "__"); i > 1 && name[0] == '_' && !strings.HasSuffix(name, "__") {
		return name[i:]
	}
	return name
}

func isSpecial(name string) bool {
	return len(name) > 4 && strings.HasPrefix(name, "__") && strings.HasSuffix(name, "__")
}

// visible is the variable that a name would mean if scope read it, or nil.
func (f *File) visible(scope *analysis.Scope, name string) *analysis.Variable {
	for around := range scope.Chain() {
		if use := around.Lookup(name); use != nil {
			return use.Variable
		}
	}
	return nil
}

// isDefined reports whether the file binds or annotates a variable.
func (f *File) isDefined(v *analysis.Variable) bool { return f.index().defined[v] }

func defines(reference *analysis.Reference) bool {
	return reference.Access&analysis.Write != 0 || reference.Access == analysis.Declare &&
		reference.Scope == reference.Variable.Owner && reference.Scope.Lookup(reference.Variable.Name).Class == analysis.Local
}
