package syntax_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"notional/analysis"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// check parses and validates a text, and lists its errors as "line:column message".
func check(text string) (*syntax.Module, []*syntax.Error, []string) {
	file := source.New("case.py", text)
	module, errors := syntax.Parse(file)
	errors = append(errors, syntax.Validate(file, module)...)
	return module, errors, located(file, errors)
}

func located(file *source.File, errors []*syntax.Error) (lines []string) {
	for _, err := range errors {
		at := file.Position(err.Span.Start, source.UTF32)
		lines = append(lines, fmt.Sprintf("%d:%d %s", at.Line, at.Column, err.Message))
	}
	return lines
}

// rejected pairs programs with CPython's error; an oracle test holds the table to it.
var rejected = [][2]string{
	{"x = (1 +\n", "1:5 '(' was never closed"},
	{"x = 1 +\ny = 'a\n", "2:5 unterminated string literal (detected at line 2)"},
	{"f(a]", "1:4 closing parenthesis ']' does not match opening parenthesis '('"},
	{"é = 1 €", "1:7 invalid character '€' (U+20AC)"},
	{"x = 1abc", "1:5 invalid decimal literal"},
	{"x = 0b12", "1:8 invalid digit '2' in binary literal"},
	{"if x\n    pass\n", "1:5 expected ':'"},
	{"if x = 1: pass", "1:4 invalid syntax. Maybe you meant '==' or ':=' instead of '='?"},
	{"def f():\nreturn\n", "2:1 expected an indented block after function definition on line 1"},
	{"try:\n    pass\nx = 1\n", "3:1 expected 'except' or 'finally' block"},
	{"f(a\n  b)", "1:3 invalid syntax. Perhaps you forgot a comma?"},
	{"f(a=1, b)", "1:9 positional argument follows keyword argument"},
	{"f(x for x in y, 1)", "1:3 Generator expression must be parenthesized"},
	{"f() = 1", "1:1 cannot assign to function call here. Maybe you meant '==' instead of '='?"},
	{"for 1 in x: pass", "1:5 cannot assign to literal"},
	{"(a).b: int", "1:1 illegal target for annotation"},
	{"del f()", "1:5 cannot delete function call"},
	{"x = 1 if y", "1:5 expected 'else' after 'if' expression"},
	{"{1: 2, 3}", "1:8 ':' expected after dictionary key"},
	{"def f(a=1, b): pass", "1:12 parameter without a default follows parameter with a default"},
	{"lambda *, /: 0", "1:11 / must be ahead of *"},
	{"import a from b", "1:1 Did you mean to use 'from ... import ...' instead?"},
	{"f'{}'", "1:4 f-string: valid expression required before '}'"},
	{"f'{x!z}'", "1:6 f-string: invalid conversion character 'z': expected 's', 'r', or 'a'"},
	{`'C:\Users'`, `1:1 (unicode error) 'unicodeescape' codec can't decode bytes in position 2-3: truncated \UXXXXXXXX escape`},
	{"return", "1:1 'return' outside function"},
	{"while x:\n    def f(): break", "2:14 'break' outside loop"},
	{"def f(): await x", "1:10 'await' outside async function"},
	{"def f(): [x async for x in y]", "1:10 asynchronous comprehension outside of an asynchronous function"},
	{"async def f():\n    return 1\n    yield", "2:5 'return' with value in async generator"},
	{"f(a=1, a=2)", "1:8 keyword argument repeated: a"},
	{"*a, *b = c", "1:1 multiple starred expressions in assignment"},
	{"x.__debug__ = 1", "1:1 cannot assign to __debug__"},
	{"x\nfrom __future__ import division", "2:1 from __future__ imports must occur at the beginning of the file"},
	{"try: pass\nexcept: pass\nexcept E: pass", "2:1 default 'except:' must be last"},
	{"match x:\n    case a: pass\n    case 1: pass", "2:10 name capture 'a' makes remaining patterns unreachable"},
	{"match x:\n    case {1: a, 1.0: b}: pass", "2:10 mapping pattern checks duplicate key (1.0)"},
	{"with " + strings.Repeat("a, ", 21) + "a: pass", "1:69 too many statically nested blocks"},
}

func TestRejected(t *testing.T) {
	for _, c := range rejected {
		if _, _, got := check(c[0]); len(got) == 0 || got[0] != c[1] {
			t.Errorf("%q gives %q, want %q", c[0], got, c[1])
		}
	}
}

// outline lists what a tree binds, with braces around the body of a function or class.
func outline(node syntax.Node) string {
	var parts []string
	syntax.Inspect(node, func(child syntax.Node) bool {
		name := ""
		switch n := child.(type) {
		case *syntax.Name:
			if n.Context == syntax.Store {
				parts = append(parts, n.ID)
			}
		case *syntax.Param:
			parts = append(parts, n.Name.Name)
		case *syntax.Alias:
			parts = append(parts, n.Name.Name)
		case *syntax.FunctionDef:
			name = n.Name.Name + "{"
		case *syntax.ClassDef:
			name = n.Name.Name + "{"
		}
		if name == "" || child == node {
			return true
		}
		parts = append(parts, name+outline(child)+"}")
		return false
	})
	return strings.Join(parts, " ")
}

func TestRecoveryKeepsNamesAndAddsNoErrors(t *testing.T) {
	for _, c := range [][2]string{
		{"a = f(1,\nb = 2\ndef g(c): return c\n", "a b g{c}"},
		{"a = [1,\n     2\nb = {\n1: 2,\n}\n", "a b"},
		{"a = 'open\nb = 2\n", "a b"},
		{"a = f'{x\nb = 2\n", "a b"},
		{"a = '''open\nb = 2\n", "a b"},
		{"a = obj.\nb = 2\n", "a b"},
		{"a =\nb = 2\n", "a b"},
		{"def f(a, b)\n    c = 1\n    return c\nd = 2\n", "f{a b c} d"},
		{"def f(a, b:\n    c = 1\n    return c\nd = 2\n", "f{a b c} d"},
		{"def f(a,\n    return a\nd = 2\n", "f{a} d"},
		{"def f:\n    c = 1\n", "f{c}"},
		{"def (a):\n    return a\n", "{a}"},
		{"def f(a=1, b, *, ):\n    return a\n", "f{a b}"},
		{"df f(a):\n    return a\n", "f{a}"},
		{"class A(B\n    def m(self): pass\n", "A{m{self}}"},
		{"for i in\n    a = i\n    break\n", "i a"},
		{"For i in x:\n    break\n", "i"},
		{"def f():\n    if a = 1:\n        b = 1\n    else:\n        c = 1\n    return\n", "f{b c}"},
		{"if a:\n    b = 1\nelse if c:\n    d = 1\nelse:\n    e = 1\n", "b d e"},
		{"def f():\n    a = 1\n      b = 2\n    c = 3\n", "f{a b c}"},
		{"def f():\n    a = 1\n  b = 2\n    return b\n", "f{a b}"},
		{"def f():\n    a = 1\n\tb = 2\n    return b\n", "f{a b}"},
		{"def f():\na = 1\n    return a\n", "f{} a"},
		{"try:\n    a = 1\nb = 2\n", "a b"},
		{"from m import (a, b\nc = 1\n", "a b c"},
		{"with open(p as f:\n    a = 1\n", "a"},
		{"match x\n    case [a, b]:\n        c = 1\n", "c"},
		{"match x:\n    case [a,:\n        c = 1\n    case _:\n        d = 1\n", "c d"},
		{"@wrap(\ndef f(a): pass\n", "f{a}"},
		{"a = “hi there”\nb = 2\n", "a b"},
		{">>> def f(a):\n...     return a\n>>> b = 1\n", "f{a} b"},
	} {
		module, _, errors := check(c[0])
		if got := outline(module); got != c[1] || len(errors) != 1 {
			t.Errorf("%q binds %q, want %q; errors %q", c[0], got, c[1], errors)
		}
	}
}

func TestSeparateMistakesAreAllReported(t *testing.T) {
	_, _, got := check("if a\n    pass\nprint 1\nprint 2\nb = 1\n  c = 2\nd = (1 2)\nreturn\n")
	for i := range got {
		got[i], _, _ = strings.Cut(got[i], ":")
	}
	if want := []string{"1", "3", "4", "6", "7", "8"}; !slices.Equal(got, want) {
		t.Errorf("errors on lines %v, want %v", got, want)
	}
}

func TestHalfTypedCallsAndAttributesReachTheCursor(t *testing.T) {
	for _, c := range [][2]string{
		{"x = f(a, ‸\ny = 1\n", "*syntax.Call"},
		{"if g(f(a, k=‸\n    pass\n", "*syntax.Call"},
		{"f(a, , ‸)\n", "*syntax.Call"},
		{"print(obj.‸)\n", "*syntax.Attribute"},
		{"for i in obj.‸\n", "*syntax.Attribute"},
		{"print(f'{obj.‸}')\n", "*syntax.Attribute"},
		{"def f():\n    return [obj.‸ for obj in x]", "*syntax.Attribute"},
	} {
		before, after, _ := strings.Cut(c[0], "‸")
		module, _, _ := check(before + after)
		innermost := ""
		syntax.Inspect(module, func(node syntax.Node) bool {
			holds := node.Range().Contains(int32(len(before)))
			switch node.(type) {
			case *syntax.Call, *syntax.Attribute:
				if holds {
					innermost = fmt.Sprintf("%T", node)
				}
			}
			return holds
		})
		if innermost != c[1] {
			t.Errorf("%q has %q at the cursor, want %s", c[0], innermost, c[1])
		}
	}
}

func apply(text string, fix analysis.Fix) string {
	for _, edit := range slices.Backward(fix.Edits) {
		text = text[:edit.Span.Start] + edit.Text + text[edit.Span.End:]
	}
	return text
}

func TestAdviceNamesTheCauseAndFixesMendIt(t *testing.T) {
	for _, c := range []struct{ text, cause, fixed string }{
		{"print(“it’s”)\n", "smart quote", "print(\"it’s\")\n"},
		{"a = ‘it’s’\nb = ‘c’ # ‘d’\n", "smart quote", "a = 'it’s'\nb = 'c' # ‘d’\n"},
		{"if a:\n\u00a0\u00a0b =\u00a01\n", "no-break space", "if a:\n  b = 1\n"},
		{"a\u200b = 1 − 2\n", "invisible", "a = 1 - 2\n"},
		{"f（1，2）\n", "Python needs (", "f(1,2)\n"},
		{"if a:\n    b = '''\n\tc'''\n\td\n", "tabs and spaces", "if a:\n    b = '''\n\tc'''\n    d\n"},
		{"if a:\n\tb\n    c\n", "tabs and spaces", "if a:\n    b\n    c\n"},
		{"if a:\n\tb\n    c +\n", "tabs and spaces", ""},
		{">>> if a:\n...     b\n>>> c\n", "prompt", "if a:\n    b\nc\n"},
		{"print 'a', b  # c\n", "Python 2", "print('a', b)  # c\n"},
		{"print a,\r\n", "Python 2", "print(a, end=\" \")\r\n"},
		{"while a  # b\n    pass\n", "colon", "while a:  # b\n    pass\n"},
		{"if a: b\nelse if c: d\n", "elif", "if a: b\nelif c: d\n"},
		{"If a:\n    b\n", "lower case", "if a:\n    b\n"},
		{"a <> b", "!=", "a != b"},
		{"if a&&b: c", "and", "if a and b: c"},
		{"if a => b: c", ">=", "if a >= b: c"},
		{"i++\n", "+= 1", ""},
		{"class = 1\n", "keyword", ""},
		{"int x = 1\n", "declare", ""},
		{"// note\n", "comment", ""},
		{"p = 'C:\\Users'\n", "Windows path", ""},
		{"x = 1\nelse:\n    pass\n", "straight after", ""},
	} {
		_, errors, _ := check(c.text)
		err, fixed := errors[0], ""
		if len(err.Fixes) > 0 {
			fixed = apply(c.text, err.Fixes[len(err.Fixes)-1])
		}
		if !strings.Contains(err.Advice, c.cause) || fixed != c.fixed {
			t.Errorf("%q: %s; advice %q, fixed %q", c.text, err.Message, err.Advice, fixed)
		}
	}
}

func TestLineEndsAndFormFeedsChangeNothing(t *testing.T) {
	const clean = "def ﬁ(a):\n    s = '''1\n2\\\n3''' \\\n      f'''{a = \n}'''\n    return s\n"
	describe := func(text string) (out string) {
		module, errors, _ := check(text)
		syntax.Inspect(module, func(node syntax.Node) bool {
			if assign, ok := node.(*syntax.Assign); ok {
				out = syntax.Unparse(assign.Value)
			}
			return true
		})
		return fmt.Sprint(errors, outline(module), out)
	}
	for _, text := range []string{
		clean, strings.ReplaceAll(clean, "\n", "\r\n"), strings.ReplaceAll(clean, "\n", "\r"),
		"\f" + strings.TrimSuffix(clean, "\n"), strings.ReplaceAll(clean, "\n    ", "\n\t"),
	} {
		if got, want := describe(text), `[]fi{a s}f'1\n23a = \n{a!r}'`; got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func TestParseExpressionAndUnparse(t *testing.T) {
	for _, c := range [][2]string{
		{"  a ,b\n\n", "(a, b)"},
		{"(a+b)*-c**(d if e else f)", "(a + b) * -c ** (d if e else f)"},
		{"dict[str,(lambda x,/,*,y=1e100:0x10)][1:2,::3]", "dict[str, lambda x, /, *, y=1e+100: 16][1:2, ::3]"},
		{`f(x for x in "it's\N{BULLET}\ud800" b if not x)`, ""},
		{`f(x for x in "it's\N{BULLET}\ud800" if not x)`, `f(x for x in "it's•\ud800" if not x)`},
		{"a = 1", ""},
		{"", ""},
	} {
		value, errors := syntax.ParseExpression(source.New("", c[0]))
		if got := syntax.Unparse(value); (errors != nil) != (c[1] == "") || errors == nil && got != c[1] {
			t.Errorf("%q gives %q and %v, want %q", c[0], got, errors, c[1])
		}
	}
}

func TestWarnings(t *testing.T) {
	file := source.New("", "a = '\\d\\e' r'\\d'\nif a is -1: assert (a, 'b')\n[(1, 2) (3, 4)]\n")
	module, _ := syntax.Parse(file)
	want := []string{
		`1:5 invalid escape sequence '\d'`,
		`2:4 "is" with 'int' literal. Did you mean "=="?`,
		"2:13 assertion is always true, perhaps remove parentheses?",
		"3:2 'tuple' object is not callable; perhaps you missed a comma?",
	}
	if got := located(file, syntax.Warnings(file, module)); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

// savedFiles gives the start of CPython's error for each; an oracle test holds the table to it.
var savedFiles = []struct{ saved, text, message, cause string }{
	{"\xef\xbb\xbfé = 1", "é = 1", "", ""},
	{"#!python\r\n# -*- coding: Latin_1 -*-\r\n\xe9", "#!python\r\n# -*- coding: Latin_1 -*-\r\né", "", ""},
	{"# coding=cp1251\n\xff", "# coding=cp1251\nя", "", ""},
	{"# coding: gbk\n\xd6\xd0", "# coding: gbk\n中", "", ""},
	{"# coding: utf-8\n# \xe9", "# coding: utf-8\n# é", "", ""},
	{"# coding: utf-8\n'\xe9'", "# coding: utf-8\n'é'", "(unicode error)", "code page"},
	{"a\n# coding: latin-1\n\xe9", "a\n# coding: latin-1\né", `Non-UTF-8 code starting with '\xe9' in file`, "code page"},
	{"\xff\xfea\x00\n\x00", "a\n", `Non-UTF-8 code starting with '\xff'`, "UTF-16"},
	{"a\x00b\x00", "ab", "source code cannot contain null bytes", "UTF-16"},
	{"abc\x00", "abc\x00", "source code cannot contain null bytes", "NUL"},
	{"# coding: klingon\n", "# coding: klingon\n", "encoding problem: klingon", "does not know"},
	{"# coding: ascii\né", "# coding: ascii\né", "encoding problem: ascii", "not saved in"},
	{"\xef\xbb\xbf# coding: latin-1", "# coding: latin-1", "encoding problem: iso-8859-1 with BOM", "UTF-8"},
}

func TestDecode(t *testing.T) {
	for _, c := range savedFiles {
		file, err := syntax.Decode("a.py", []byte(c.saved))
		if file.Text != c.text || (err == nil) != (c.message == "") ||
			err != nil && (!strings.HasPrefix(err.Message, c.message) || !strings.Contains(err.Advice, c.cause)) {
			t.Errorf("%q gives %q and %#v", c.saved, file.Text, err)
		}
	}
}
