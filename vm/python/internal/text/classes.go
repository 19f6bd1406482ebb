package text

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"notional/analysis/python/syntax"
	"notional/vm"
	"notional/vm/python/internal/py"
)

// otherDigits are Unicode's digits that are not decimal, such as ² and ①.
var otherDigits = [...][2]rune{
	{0xb2, 0xb3}, {0xb9, 0xb9}, {0x1369, 0x1371}, {0x19da, 0x19da}, {0x2070, 0x2070}, {0x2074, 0x2079}, {0x2080, 0x2089},
	{0x2460, 0x2468}, {0x2474, 0x247c}, {0x2488, 0x2490}, {0x24ea, 0x24ea}, {0x24f5, 0x24fd}, {0x24ff, 0x24ff}, {0x2776, 0x277e},
	{0x2780, 0x2788}, {0x278a, 0x2792}, {0x10a40, 0x10a43}, {0x10e60, 0x10e68}, {0x11052, 0x1105a}, {0x1f100, 0x1f10a},
}

// numericIdeographs are the letters that have a numeric value.
const numericIdeographs = "\u3405\u3483\u382a\u3b4d\u4e00\u4e03\u4e07\u4e09\u4e24\u4e5d\u4e8c\u4e94\u4e96\u4eac\u4ebf\u4ec0\u4edf\u4ee8" +
	"\u4f0d\u4f70\u4fe9\u5006\u5104\u5146\u5169\u516b\u516d\u5341\u5343\u5344\u5345\u534c\u53c1\u53c2\u53c3\u53c4\u56db\u58f1\u58f9" +
	"\u5e7a\u5efe\u5eff\u5f0c\u5f0d\u5f0e\u5f10\u62d0\u62fe\u634c\u67d2\u6d1e\u6f06\u7396\u767e\u7695\u79ed\u8086\u842c\u8cae\u8cb3" +
	"\u8d30\u920e\u94a9\u9621\u9646\u964c\u9678\u96f6\uf96b\uf973\uf978\uf9b2\uf9d1\uf9d3\uf9fd\U00020001\U00020064\U000200e2" +
	"\U00020121\U0002092a\U00020983\U0002098c\U0002099c\U00020aea\U00020afd\U00020b19\U00022390\U00022998\U00023b1b\U0002626d\U0002f890"

// IsSpace is str.isspace for a character.
func IsSpace(char rune) bool {
	if char <= unicode.MaxASCII {
		return '\t' <= char && char <= '\r' || 0x1c <= char && char <= ' '
	}
	return unicode.IsSpace(char)
}

// IsAlnum is str.isalnum for a character.
func IsAlnum(char rune) bool { return isAlpha(char) || unicode.IsNumber(char) }

// Go's tables are those of Unicode 15.0, and CPython's of 15.1, which adds a few ideographs and symbols.
func isAlpha(char rune) bool { return unicode.IsLetter(char) || 0x2ebf0 <= char && char <= 0x2ee5d }

func isPrintable(char rune) bool {
	return unicode.IsPrint(char) || isAlpha(char) || 0x2ffc <= char && char <= 0x2fff || char == 0x31ef
}

func isDigit(char rune) bool {
	return unicode.IsDigit(char) || char >= utf8.RuneSelf &&
		slices.ContainsFunc(otherDigits[:], func(span [2]rune) bool { return span[0] <= char && char <= span[1] })
}

func isNumeric(char rune) bool {
	return unicode.IsNumber(char) || char > 0x3400 && strings.ContainsRune(numericIdeographs, char)
}

func isLower(char rune) bool {
	return unicode.IsLower(char) || char >= utf8.RuneSelf && unicode.Is(unicode.Other_Lowercase, char)
}

func isUpper(char rune) bool {
	return unicode.IsUpper(char) || char >= utf8.RuneSelf && unicode.Is(unicode.Other_Uppercase, char)
}

func isCased(char rune) bool { return isLower(char) || isUpper(char) || unicode.IsTitle(char) }

// IsIdentifier is str.isidentifier.
func IsIdentifier(text string) bool {
	for i, char := range text {
		if !syntax.IsNameRune(char, i == 0) {
			return false
		}
	}
	return text != ""
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// testMethod makes a method such as isalpha. Programs mostly ask about one character at a time, so it has a table of those.
//
//go:noinline
func (k kind) testMethod(holds func(text string) bool) py.Func {
	var ofChar [utf8.RuneSelf]bool
	for c := range ofChar {
		ofChar[c] = holds(py.Text(py.ASCIIChar(byte(c))))
	}
	return func(_ *py.Interp, self Value, _ py.Args) (Value, error) {
		if s, ok := self.Object().(*py.Str); ok && len(s.Text) == 1 {
			return vm.Bool(ofChar[s.Text[0]%utf8.RuneSelf]), nil
		}
		return vm.Bool(holds(k.view(self))), nil
	}
}

func (k kind) defineClasses(d *py.Definition) {
	test := func(name string, holds func(text string) bool) { d.Function(name+"()", k.testMethod(holds)) }
	class := func(name string, has func(rune) bool) {
		test(name, func(text string) bool {
			return text != "" && (k == strKind || isASCII(text)) && k.trimLeft(text, has) == ""
		})
	}
	class("isalpha", isAlpha)
	class("isalnum", IsAlnum)
	class("isdigit", isDigit)
	class("isspace", k.spaceTest())
	test("isascii", isASCII)
	test("islower", func(text string) bool {
		return k.casedOnly(text, func(char rune, _ bool) bool { return isLower(char) })
	})
	test("isupper", func(text string) bool {
		return k.casedOnly(text, func(char rune, _ bool) bool { return isUpper(char) })
	})
	test("istitle", func(text string) bool {
		return k.casedOnly(text, func(char rune, inWord bool) bool { return isLower(char) == inWord })
	})
	if k == strKind {
		class("isdecimal", unicode.IsDigit)
		class("isnumeric", isNumeric)
		test("isidentifier", IsIdentifier)
		test("isprintable", func(text string) bool { return k.trimLeft(text, isPrintable) == "" })
	}
}

// casedOnly reports whether text has cased characters, and all of them fit.
func (k kind) casedOnly(text string, fits func(char rune, afterCased bool) bool) bool {
	found, afterCased := false, false
	for text != "" {
		char, size := k.first(text)
		cased := k.knows(char) && isCased(char)
		if cased && !fits(char, afterCased) {
			return false
		}
		text, found, afterCased = text[size:], found || cased, cased
	}
	return found
}
