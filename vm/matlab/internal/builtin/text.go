package builtin

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"notional/analysis/matlab/syntax"
	"notional/vm"
	"notional/vm/matlab/internal/array"
	"notional/vm/matlab/internal/interp"
	"notional/vm/matlab/internal/show"
)

const whiteSpace = " \t\n\v\f\r\x00"

// format applies the template that is an argument to those after it.
func format(c *call, at int) string {
	if !isText(c, at) && numbers(c, at).Len() > 0 {
		panic(fail(c, "format TEMPLATE must be a string"))
	}
	return show.Printf(c.Machine, c.Name, escaped(c, c.Args[at]), c.Args[at+1:])
}

func addText(all table) {
	all["sprintf"] = func(c *call) vm.Value { return vm.Ref(array.CharRow(format(c, 0))) }
	all["char"], all["strrep"], all["strfind"], all["str2double"] = char, strrep, strfind, str2double
	all["strcmp"], all["strcmpi"], all["strncmp"], all["strncmpi"] = compareText, compareText, compareText, compareText
	all["upper"], all["lower"] = changeCase(strings.ToUpper), changeCase(strings.ToLower)
	all["toupper"], all["tolower"] = all["upper"], all["lower"]
	all["strtrim"], all["deblank"] = trim, trim
	all["cellstr"] = func(c *call) vm.Value {
		if isCellOfText(anyArray(c, 0)) {
			return c.Args[0]
		}
		rows := []string{text(c, 0)}
		if rows[0] != "" {
			rows = numbers(c, 0).Rows()
		}
		for i, row := range rows {
			rows[i] = strings.TrimRight(row, " \x00")
		}
		return vm.Ref(array.Texts(rows).Transpose(false))
	}
	all["do_string_escapes"] = func(c *call) vm.Value { return array.Text(syntax.Unescape(text(c, 0))) }
	all["isvarname"] = func(c *call) vm.Value { return vm.Bool(isText(c, 0) && syntax.IsName(text(c, 0))) }
	all["rats"] = func(c *call) vm.Value {
		if numbers(c, 0).Len() != 1 {
			panic(array.Unsupported("rats of an array"))
		}
		return array.Text(fmt.Sprintf("%*s", show.FractionWidth, show.Fraction(number(c, 0), show.FractionWidth)))
	}
	for name, holds := range map[string]func(rune) bool{
		"isalpha": unicode.IsLetter, "isletter": unicode.IsLetter, "isdigit": unicode.IsDigit, "isspace": unicode.IsSpace,
		"isupper": unicode.IsUpper, "islower": unicode.IsLower,
		"isalnum": func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) },
		"ispunct": func(r rune) bool { return unicode.IsPunct(r) || unicode.IsSymbol(r) },
	} {
		all[name] = func(c *call) vm.Value {
			return eachItem(c.Args[0], func(v vm.Value) vm.Value { return classify(v, holds) })
		}
	}
}

// classify gives every byte of a character that character's answer.
func classify(v vm.Value, holds func(rune) bool) vm.Value {
	result := array.New(array.Logical, array.DimsOf(v)...)
	if array.Is(v, array.Char) {
		for text, at := array.Of(v).String(), 0; at < len(text); {
			r, size := utf8.DecodeRuneInString(text[at:])
			for end := at + size; at < end; at++ {
				result.Re[at] = array.Flag(r != utf8.RuneError && holds(r))
			}
		}
	}
	return result.Value()
}

func char(c *call) vm.Value {
	if a := anyArray(c, 0); len(c.Args) == 1 && a.IsNumbers() {
		return a.Convert(array.Char).Value()
	}
	var rows []string
	width := 0
	for _, arg := range c.Args {
		for _, item := range items(arg) {
			a := array.Of(item)
			if !a.IsNumbers() {
				panic(wrongType(c, item))
			} else if a.Len() == 0 {
				rows = append(rows, "")
			} else {
				rows, width = append(rows, a.Rows()...), max(width, a.Dims[1])
			}
		}
	}
	array.Reserve(c.Machine, len(rows), width)
	return vm.Ref(array.Lines(rows))
}

func changeCase(change func(string) string) interp.Native {
	return func(c *call) vm.Value {
		return eachItem(c.Args[0], func(v vm.Value) vm.Value {
			if !array.Is(v, array.Char) {
				return array.Share(v)
			}
			a := array.Of(v)
			if changed := change(a.String()); len(changed) == len(a.Re) {
				return vm.Ref(array.CharRow(changed).Reshaped(a.Dims...))
			}
			return array.Share(v)
		})
	}
}

// trim drops the columns of white space from the end, and for strtrim from the start.
func trim(c *call) vm.Value {
	return eachItem(c.Args[0], func(v vm.Value) vm.Value {
		if !array.Is(v, array.Char) {
			panic(fail(c, "S argument must be a string or cellstring"))
		}
		rows, start, end := array.Of(v).Rows(), math.MaxInt, 0
		for _, row := range rows {
			if kept := strings.TrimRight(row, whiteSpace); kept != "" {
				start, end = min(start, len(kept)-len(strings.TrimLeft(kept, whiteSpace))), max(end, len(kept))
			}
		}
		if end == 0 {
			return array.Text("")
		} else if c.Name == "deblank" {
			start = 0
		}
		for i, row := range rows {
			rows[i] = row[start:end]
		}
		return vm.Ref(array.Lines(rows))
	})
}

func compareText(c *call) vm.Value {
	count := integer(c, 2, -1)
	same := func(x, y vm.Value) bool {
		if !array.Is(x, array.Char) || !array.Is(y, array.Char) {
			return false
		}
		a, b := array.Of(x), array.Of(y)
		left, right := a.String(), b.String()
		if count >= 0 && count <= min(len(left), len(right)) {
			left, right = left[:count], right[:count]
		} else if count >= 0 || !slices.Equal(a.Dims, b.Dims) && left+right != "" {
			return false
		}
		return left == right || strings.HasSuffix(c.Name, "i") && strings.EqualFold(left, right)
	}
	x, y := c.Args[0], c.Args[1]
	if !array.Is(x, array.Cell) || array.Is(y, array.Cell) && len(items(x)) == 1 {
		x, y = y, x
	}
	others, next := items(y), 0
	if len(others) != 1 && !slices.Equal(array.DimsOf(x), array.DimsOf(y)) {
		panic(fail(c, "nonconformant cell arrays"))
	}
	return testItems(x, func(item vm.Value) bool {
		next++
		return same(item, others[(next-1)%len(others)])
	})
}

// occurrences are the offsets of a pattern, overlapping ones too.
func occurrences(c *call, text, pattern string) (offsets []int) {
	for at := 0; pattern != ""; at++ {
		array.Work(c.Machine, len(pattern))
		found := strings.Index(text[at:], pattern)
		if found < 0 {
			break
		}
		at += found
		offsets = append(offsets, at)
	}
	return offsets
}

func strfind(c *call) vm.Value {
	return eachItem(c.Args[0], func(v vm.Value) vm.Value {
		offsets := occurrences(c, textOf(c, v), text(c, 1))
		if len(offsets) == 0 {
			return vm.Ref(array.New(array.Double, 0, 0))
		}
		return array.Integers(offsets, 1).Value()
	})
}

func strrep(c *call) vm.Value {
	if !isText(c, 1) || !isText(c, 2) {
		panic(fail(c, "PTN and REP arguments must be strings or cell arrays of strings"))
	}
	pattern, replacement := text(c, 1), text(c, 2)
	return eachItem(c.Args[0], func(v vm.Value) vm.Value {
		var out strings.Builder
		given, done := textOf(c, v), 0
		offsets := occurrences(c, given, pattern)
		array.Reserve(c.Machine, len(offsets), len(replacement))
		for _, at := range offsets {
			out.WriteString(given[min(done, at):at] + replacement)
			done = at + len(pattern)
		}
		return array.Text(out.String() + given[done:])
	})
}

func parseNumber(text string) complex128 {
	text = strings.ReplaceAll(strings.TrimSpace(text), ",", "")
	if strings.ContainsAny(text, "xX_(") {
		return complex(math.NaN(), 0)
	}
	text = strings.NewReplacer(" + ", "+", " - ", "-", "j", "i", "d", "e", "D", "e").Replace(text)
	if unit := strings.TrimSuffix(text, "i"); unit != text && (unit == "" || strings.HasSuffix(unit, "+") || strings.HasSuffix(unit, "-")) {
		text = unit + "1i"
	}
	z, err := strconv.ParseComplex(text, 128)
	if errors.Is(err, strconv.ErrSyntax) {
		return complex(math.NaN(), 0)
	}
	return z
}

func str2double(c *call) vm.Value {
	a := anyArray(c, 0)
	if a.Class == array.Char && a.Dims[0] > 1 {
		a = array.Texts(a.Rows()).Transpose(false)
	} else if a.Class != array.Cell {
		a = array.Cells(c.Args[0])
	}
	result := array.New(array.Double, a.Dims...)
	for i, item := range a.Planes[0] {
		if result.Re[i] = math.NaN(); array.Is(item, array.Char) {
			result.Put(i, parseNumber(textOf(c, item)))
		}
	}
	return result.Value()
}
