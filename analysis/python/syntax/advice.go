package syntax

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"notional/analysis"
	"notional/analysis/source"
)

// adviser names the likely cause of an error, from the repaired tokens around it.
type adviser struct {
	*parser
	repair *repairer
}

// standingAdvice goes with the messages that start so, whatever the text around them.
var standingAdvice = [...]struct{ message, advice string }{
	{"unexpected indent", "A line goes deeper only after one that ends with a colon. Line it up with the line above."},
	{"expected an indented block", "The lines under a colon must be indented further. Write pass if there is nothing to do yet."},
	{"unindent does not match", "This line lines up with no line above it. Give it exactly the indentation of the block it belongs to."},
	{"unterminated string", "The closing quote is missing. A string in single or double quotes must end on its own line."},
	{"unterminated f-string", "The closing quote is missing."},
	{"unterminated triple-quoted", "The three closing quotes are missing."},
	{"unmatched '", "Nothing before it opens this bracket."},
	{"invalid decimal literal", "A name cannot start with a digit, and multiplying needs a *."},
	{"unexpected character after line continuation", "Outside a string, a backslash must be the very last character of its line. To divide, use /."},
	{"(unicode error) 'unicodeescape'", "In a string a backslash starts an escape. For a Windows path, put r before the opening quote or use forward slashes."},
	{"expected 'except' or 'finally'", "A try needs an except or a finally, indented exactly as the try is."},
	{"f-string: single '}'", "Write }} for a brace in the text."},
}

func replacing(title string, at source.Span, text string) []analysis.Fix {
	return []analysis.Fix{{Title: title, Edits: []analysis.Edit{{Span: at, Text: text}}}}
}

func inserting(title string, at int32, text string) []analysis.Fix {
	return replacing(title, source.Span{Start: at, End: at}, text)
}

// advise fills in Advice and Fixes. Only the first error gets fixes that cover the whole file.
func (a adviser) advise(err *Error, first bool) {
	at := sort.Search(len(a.tokens)-3, func(i int) bool { return a.tokens[i].Start >= err.Span.Start })
	switch message := err.Message; {
	case a.pastedPrompts(err), a.oddCharacter(err, first), a.mixedIndentation(err, first):
	case strings.HasPrefix(message, "Missing parentheses in call to 'print'"):
		a.oldPrint(err, at)
	case strings.HasSuffix(message, "was never closed"):
		err.Advice = fmt.Sprintf("A closing %c is missing.", closerOf(a.text[err.Span.Start]))
	case strings.HasPrefix(message, "multiple exception types"):
		err.Advice = "Write except (A, B): for several types, or except A as name: to name the exception."
	case message == "expected ':'":
		a.missingColon(err, at)
	case strings.HasPrefix(message, "invalid syntax") && !strings.Contains(message, "Maybe"):
		a.foreignSyntax(err, at)
	default:
		for _, entry := range standingAdvice {
			if strings.HasPrefix(message, entry.message) {
				err.Advice = entry.advice
			}
		}
	}
}

func (a adviser) textOf(i int) string { return a.file.Slice(a.tokens[max(i, 0)].Span) }

func (a adviser) oldPrint(err *Error, name int) {
	err.Advice = "This is Python 2. In Python 3, print is a function and needs parentheses."
	end := name
	for end < len(a.tokens) && !a.tokens[end].kind.isLayout() && a.tokens[end].kind != tSemicolon {
		end++
	}
	if end < name+2 || a.tokens[end-1].End != err.Span.End && a.tokens[end-1].kind != tComma {
		return
	}
	last, closing := a.tokens[end-1], ")"
	if last.kind == tComma {
		closing = ` end=" ")`
	}
	err.Fixes = []analysis.Fix{{Title: "Add the parentheses", Edits: []analysis.Edit{
		{Span: source.Span{Start: a.tokens[name].End, End: a.tokens[name+1].Start}, Text: "("},
		{Span: source.Span{Start: last.End, End: last.End}, Text: closing},
	}}}
}

func (a adviser) missingColon(err *Error, at int) {
	previous := a.tokens[max(at-1, 0)]
	switch kind := a.tokens[at].kind; {
	case kind == tNewline:
		err.Advice = "A line that opens a block ends with a colon."
		err.Fixes = inserting("Add the colon", previous.End, ":")
	case previous.kind == tElse && kind == tIf:
		err.Advice = "Python writes else if as elif."
		err.Fixes = replacing("Change to elif", between(previous.Span, a.tokens[at].Span), "elif")
	case previous.kind == tElse:
		err.Advice = "else takes no condition. Use elif to test one."
	case kind == tLBrace:
		err.Advice = blocksHaveNoBraces
	}
}

const blocksHaveNoBraces = "Python marks a block with a colon and indentation, not with braces."

// foreignOperators are spellings from other languages, and from Python 2.
var foreignOperators = [...]struct{ wrote, meant string }{
	{"<>", "!="}, {"===", "=="}, {"!==", "!="}, {"=>", ">="}, {"=<", "<="}, {"=!", "!="}, {"&&", "and"}, {"||", "or"},
}

// foreignSyntax looks for a cause of a plain "invalid syntax".
func (a adviser) foreignSyntax(err *Error, at int) {
	start, end := a.lineStart(at), a.lineEnd(at)
	if a.foreignOperator(err, at) || start == end {
		return
	}
	first, word := a.tokens[start], a.textOf(start)
	header := a.tokens[end-1].kind == tColon
	switch kind := a.tokens[at].kind; {
	case at == start && (kind == tElif || kind == tElse || kind == tExcept || kind == tFinally):
		err.Advice = fmt.Sprintf("%s must come straight after the block that it continues, indented exactly as that block's first line is.", word)
	case first.kind == tDoubleSlash || strings.HasPrefix(a.text[first.Start:], "/*"):
		err.Advice = "A comment in Python starts with #."
	case kind == tBang:
		err.Advice = "Python writes ! as not."
	case kind == tLBrace && first.kind.startsHeader():
		err.Advice = blocksHaveNoBraces
	case at >= start+2 && kind != tName && (a.textOf(at-2)+a.textOf(at-1) == "++" || a.textOf(at-2)+a.textOf(at-1) == "--"):
		err.Advice = fmt.Sprintf("Python has no %s%[1]s. Write %[1]s= 1.", a.textOf(at-1))
	case first.kind == tRaise && kind == tComma:
		err.Advice = "This is Python 2. In Python 3, write raise Class(message)."
	case word == "elseif" || word == "elsif":
		err.Advice, err.Fixes = "Python spells this elif.", replacing("Change to elif", first.Span, "elif")
	case a.tokens[start+1].kind == tEqual && keywordKind(word) != tName:
		err.Advice = fmt.Sprintf("%s is a keyword, so it cannot be a variable's name.", word)
	case first.kind == tName && header && keywordKind(word) == tName:
		for _, keyword := range [...]string{"if", "elif", "else", "for", "while", "def", "class", "try", "except", "finally", "with"} {
			if strings.EqualFold(word, keyword) {
				err.Advice, err.Fixes = "Keywords are written in lower case.", replacing("Change to "+keyword, first.Span, keyword)
				return
			}
			if len(word) > 2 && isSlipFor(word, keyword) {
				err.Advice = fmt.Sprintf("Did you mean %s at the start of the line?", keyword)
			}
		}
	case at == start+1 && first.kind == tName && slices.Contains([]string{"var", "let", "const", "int", "float", "double", "String"}, word):
		err.Advice = "Python does not declare variables: assigning to a name creates it."
	case at == start+1 && first.kind == tName && kind == tName && a.tokens[at+1].kind == tEqual:
		err.Advice = "A name cannot hold a space. Join the words with an underscore."
	}
}

func (a adviser) foreignOperator(err *Error, at int) bool {
	for _, t := range a.tokens[max(at-1, 0) : at+1] {
		for _, operator := range foreignOperators {
			end := t.Start + int32(len(operator.wrote))
			if !strings.HasPrefix(a.text[t.Start:], operator.wrote) || end <= err.Span.Start {
				continue
			}
			meant := operator.meant
			err.Advice = fmt.Sprintf("Python writes %s as %s.", operator.wrote, meant)
			if isNameByte(meant[0]) && (!strings.HasSuffix(a.text[:t.Start], " ") || !strings.HasPrefix(a.text[end:], " ")) {
				meant = " " + meant + " "
			}
			err.Fixes = replacing("Change to "+operator.meant, source.Span{Start: t.Start, End: end}, meant)
			return true
		}
	}
	return false
}
