package lsp_test

import (
	"errors"
	"regexp"
	"strings"
	"testing"

	"notional/analysis"
	"notional/analysis/source"
	. "notional/internal/lsptest"
	"notional/lsp"
)

// toy is a language with nothing but scopes, to show that the server needs no
// more. `f{ … }` is a function, `x=` binds x, and any other word reads the
// nearest variable bound so far. The word CRASH makes the analysis panic.
type toy struct{ details any }

var toyToken = regexp.MustCompile(`\pL+[={]?|\}`)

func (toy) Name() string                         { return "toy" }
func (toy) Extensions() []string                 { return []string{".toy"} }
func (toy) Explanations() []analysis.Explanation { return nil }

func (toy) Decode(path string, saved []byte) (*source.File, *analysis.Diagnostic) {
	return source.New(path, string(saved)), nil
}

func (t toy) Analyze(file *source.File, options analysis.Options) *analysis.Result {
	end := int32(len(file.Text))
	scope := &analysis.Scope{Kind: analysis.ModuleScope, Line: 1, Span: source.Span{End: end}}
	result := &analysis.Result{File: file, Root: scope, Details: t.details}
	if options.Subset != "" {
		result.Diagnostics = append(result.Diagnostics, analysis.Diagnostic{Severity: analysis.Hint, Code: options.Subset})
	}
	for _, match := range toyToken.FindAllStringIndex(file.Text, -1) {
		token := file.Text[match[0]:match[1]]
		name := strings.TrimRight(token, "={")
		span := source.Span{Start: int32(match[0]), End: int32(match[0] + len(name))}
		switch {
		case token == "CRASH":
			panic("the toy crashed")
		case token != "}":
			toyMention(result, scope, span, token != name)
		case scope.Parent != nil:
			scope.Span.End = span.End
			scope = scope.Parent
		}
		if strings.HasSuffix(token, "{") {
			scope = &analysis.Scope{
				Kind: analysis.FunctionScope, Name: name, Line: file.Line(span.Start),
				Span: source.Span{Start: span.Start, End: end}, NameSpan: span, Parent: scope,
			}
			scope.Parent.Children = append(scope.Parent.Children, scope)
		}
	}
	return result
}

func toyMention(result *analysis.Result, scope *analysis.Scope, span source.Span, binds bool) {
	name := result.File.Slice(span)
	use := scope.Lookup(name)
	if use == nil {
		use = &analysis.Use{Name: name, Class: analysis.Local, Variable: &analysis.Variable{Name: name, Owner: scope}}
		if !binds {
			use.Class, use.Variable.Owner = analysis.Module, result.Root
			for outer := range scope.Chain() {
				if found := outer.Lookup(name); found != nil {
					if use.Variable = found.Variable; found.Variable.Owner != result.Root {
						use.Class, use.Variable.Captured = analysis.Enclosing, true
					}
					break
				}
			}
		}
		scope.Add(use)
	}
	reference := &analysis.Reference{Span: span, Scope: scope, Variable: use.Variable, Access: analysis.Read}
	if binds {
		reference.Access = analysis.Write
	}
	use.Variable.References = append(use.Variable.References, reference)
	result.References = append(result.References, reference)
	if use.Variable.References[0].Access != analysis.Write {
		result.Diagnostics = append(result.Diagnostics, analysis.Diagnostic{
			Span: span, Severity: analysis.Error, Code: "undefined", Message: name, Raises: "NameError",
			Fixes: []analysis.Fix{{Title: "Bind " + name, Edits: []analysis.Edit{{Text: name + "=\n"}}}},
		})
	}
}

// describer lets a test put its own code inside a hover.
type describer func(analysis.Workspace) *analysis.Description

func (d describer) Describe(workspace analysis.Workspace, _ int32) *analysis.Description {
	return d(workspace)
}

type rewriter struct{}

func (rewriter) Rewrites() []analysis.Rewrite {
	return []analysis.Rewrite{
		{Title: "Add a line", Edits: func() ([]analysis.Edit, error) { return []analysis.Edit{{Text: "new=\n"}}, nil }},
		{Title: "Do the impossible", Edits: func() ([]analysis.Edit, error) { return nil, errors.New("it is impossible") }},
	}
}

const toyURI = "file:///nowhere/a.toy"

func toyConfig(details any) lsp.Config {
	return lsp.Config{Languages: []analysis.FrontEnd{toy{details}}}
}

// startToy opens text at toyURI, for a client with the given capabilities.
func startToy(t *testing.T, capabilities Object, text string) *Client {
	client := Start(t, toyConfig(nil), Object{"capabilities": capabilities})
	client.Open(toyURI, "toy", text)
	return client
}

func TestDefaultFeatures(t *testing.T) {
	RunFixture(t, toyConfig(nil), "testdata/scopes.toy")
}
