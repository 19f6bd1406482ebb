package analysis

import "notional/analysis/source"

// The interfaces in this file are all optional, and are looked for on
// Result.Details. Without them the editor features work from scopes and
// references alone. Every string is plain text, never Markdown. An offset is a
// cursor: anywhere from 0 to the length of the text, in code however broken.

// Kind says what sort of thing a name stands for.
type Kind uint8

// The kinds.
const (
	VariableKind Kind = iota
	ParameterKind
	FunctionKind
	MethodKind
	ClassKind
	ModuleKind
	FieldKind
	ConstantKind
	TypeParameterKind
	KeywordKind
)

// Classifier knows more about variables than their references show.
type Classifier interface {
	// Classify says what a variable holds, and whether the language supplies
	// it, as it does a builtin, so that it needs no binding in the file.
	Classify(variable *Variable) (kind Kind, builtin bool)
}

// Description is what a hover says about a thing, apart from its scope.
type Description struct {
	Span      source.Span
	Signature string // in the language's own syntax, such as "def area(width, height)"
	Doc       string
}

// Describer describes functions, classes, modules, attributes and builtins.
type Describer interface {
	// Describe is nil where it has nothing to add.
	Describe(workspace Workspace, offset int32) *Description
}

// NameExplainer takes the place of the hover's account of a name, for a language whose scopes are not lexical.
type NameExplainer interface {
	// ExplainName gives a sentence on where the name lives, and any further facts.
	ExplainName(reference *Reference) (standing string, facts []string)
}

// Definer follows what scopes cannot: imports, attributes, keyword arguments.
type Definer interface {
	// Definitions is empty where the answer is the variable's own bindings, or nothing.
	Definitions(workspace Workspace, offset int32) []Location
}

// Referrer finds the mentions that scopes cannot, in this file and others.
type Referrer interface {
	// Occurrences lists every mention, the variable's own references included.
	// It is empty where the answer is just those references, or nothing.
	Occurrences(workspace Workspace, offset int32) []Occurrence
}

// Renamer takes the place of Result.RenameVariable. Its errors are shown to
// the user as the reason for a refusal.
type Renamer interface {
	// Renameable is the span of the name at offset.
	Renameable(workspace Workspace, offset int32) (source.Span, error)
	Rename(workspace Workspace, offset int32, name string) ([]FileEdits, error)
}

// Completion is a word that may be typed at the cursor.
type Completion struct {
	Name   string
	Kind   Kind
	Detail string // one line, such as a signature
	Doc    string
}

// Completer offers members, builtins, keywords and the like.
type Completer interface {
	// Complete lists its words, best first, unfiltered by what is typed so far.
	// Where variables is true, the visible variables are put before them; it is
	// false after a dot, and in an import, a comment or a string.
	Complete(workspace Workspace, offset int32) (words []Completion, variables bool)
}

// Signature is how to call the function whose arguments are being typed.
type Signature struct {
	Label      string
	Doc        string
	Parameters []source.Span // byte ranges of Label
	Active     int           // an index into Parameters, or -1
}

// SignatureHelper explains the call around the cursor.
type SignatureHelper interface {
	// Signature is nil outside a call of a known function.
	Signature(workspace Workspace, offset int32) *Signature
}

// Symbol is an entry in a file's outline.
type Symbol struct {
	Name     string
	Kind     Kind
	Detail   string
	Span     source.Span // the whole construct
	NameSpan source.Span // inside Span
	Children []Symbol
}

// Outliner takes the place of the outline made from scopes.
type Outliner interface {
	// Symbols are in source order.
	Symbols() []Symbol
}

// FoldKind says what a fold hides.
type FoldKind string

// The kinds of fold.
const (
	CodeFold    FoldKind = ""
	CommentFold FoldKind = "comment"
	ImportsFold FoldKind = "imports"
)

// Fold is a stretch that an editor can collapse to its first line.
type Fold struct {
	Span source.Span
	Kind FoldKind
}

// Folder takes the place of the folds made from scopes.
type Folder interface {
	// Folds may be in any order. Those within one line are dropped.
	Folds() []Fold
}

// Selector takes the place of the selections made from references and scopes.
type Selector interface {
	// Selections lists the constructs around offset, innermost first.
	Selections(offset int32) []source.Span
}

// Rewrite is a change to the whole file that the user may ask for.
type Rewrite struct {
	Title string
	// Edits is called only when they are needed. Its error is shown to the user.
	Edits func() ([]Edit, error)
}

// Rewriter offers whole-file code actions.
type Rewriter interface {
	// Rewrites is asked at every move of the cursor, so it must be cheap.
	Rewrites() []Rewrite
}
