package lsp

import (
	"strings"
	"unicode"

	"go.lsp.dev/protocol"

	"notional/analysis"
)

// markup writes Markdown if it is true, and otherwise plain text. What comes
// from the user's program goes through one of its methods, and so stays text.
type markup bool

func (m markup) content(sections []string) protocol.MarkupContent {
	if m {
		return protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: strings.Join(sections, "\n\n")}
	}
	return protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: strings.Join(sections, "\n\n")}
}

// code is text within a sentence.
func (m markup) code(text string) string {
	text = strings.ReplaceAll(visible(text), "\n", " ")
	switch {
	case !bool(m):
		return text
	case strings.Contains(text, "`"):
		fence := fenceFor(text)
		return fence + " " + text + " " + fence
	}
	return "`" + text + "`"
}

// block is text that keeps its lines.
func (m markup) block(language, text string) string {
	text = visible(text)
	if !m {
		return text
	}
	fence := fenceFor(text)
	return fence + language + "\n" + text + "\n" + fence
}

// prose is documentation. Several lines go in a block, to keep their layout.
func (m markup) prose(text string) string {
	text = visible(strings.TrimSpace(text))
	if !bool(m) || strings.Contains(text, "\n") {
		return m.block("text", text)
	}
	var escaped strings.Builder
	opening := true // where a list or a rule could start
	for _, r := range text {
		if strings.ContainsRune("\\`*_[]<>&#|~$", r) || opening && strings.ContainsRune("-+=.)", r) {
			escaped.WriteByte('\\')
		}
		opening = opening && unicode.IsDigit(r)
		escaped.WriteRune(r)
	}
	return escaped.String()
}

// title is Scope.Title with the name set as code.
func (m markup) title(scope *analysis.Scope) string {
	title := scope.Title()
	if kind, named := strings.CutSuffix(title, " "+scope.Name); named && scope.Kind != analysis.ModuleScope {
		return kind + " " + m.code(scope.Name)
	}
	return title
}

func fenceFor(text string) string {
	longest, run := 2, 0
	for _, r := range text {
		if run++; r != '`' {
			run = 0
		}
		longest = max(longest, run)
	}
	return strings.Repeat("`", longest+1)
}

// visible ends lines with LF, and replaces the control characters that an editor in a terminal might obey.
func visible(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\r':
			return '\n'
		case unicode.IsControl(r) && r != '\n' && r != '\t':
			return unicode.ReplacementChar
		}
		return r
	}, strings.ReplaceAll(text, "\r\n", "\n"))
}
