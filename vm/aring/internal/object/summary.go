package object

import (
	"slices"
	"strconv"
	"strings"

	"notional/analysis/aring/check"
	"notional/vm"
	"notional/vm/view"
)

// Summary writes a value as a program would, in about width bytes at most. It runs none of the program's code.
func Summary(v vm.Value, width int) string {
	s := summary{width: width}
	s.write(v)
	return s.out.String()
}

type summary struct {
	out   strings.Builder
	width int
	// around are the objects being written, which a cycle leads back to.
	around []vm.Value
}

func (s *summary) write(v vm.Value) {
	switch object := v.Object().(type) {
	case *String:
		s.out.WriteString(strconv.Quote(view.Clip(object.Text, s.width-s.out.Len())))
	case *check.Symbol:
		s.out.WriteString(object.Type.String() + "::" + object.Name)
	case *vm.Closure:
		s.out.WriteString(object.Code.Name + " " + TypeName(v))
	case *vm.Tuple:
		s.parts(v, "(", nil, object.Items, ")")
	case *Array:
		s.parts(v, "[", nil, object.Items, "]")
	case *vm.Record:
		if class := ClassOf(v); class.Tagged {
			s.parts(v, class.Name+"(", nil, ListedFields(object), ")")
		} else {
			s.parts(v, class.Name+"{", object.Shape.Names, object.Fields, "}")
		}
	default:
		s.out.WriteString(literal(v))
	}
}

func literal(v vm.Value) string {
	if v.IsInt() && kindOf(v) == check.Char {
		return strconv.QuoteRune(rune(v.Int()))
	} else if !v.IsFloat() || v.Float()-v.Float() != 0 { // infinite, or not a number
		return ScalarText(v)
	}
	bits, suffix := 64, ""
	if kindOf(v) == check.Float {
		bits, suffix = 32, "f"
	}
	digits := strconv.FormatFloat(v.Float(), 'f', -1, bits)
	if !strings.Contains(digits, ".") {
		digits += ".0"
	}
	return digits + suffix
}

func (s *summary) parts(whole vm.Value, opening string, names []string, parts []vm.Value, closing string) {
	const deepest = 100
	s.out.WriteString(opening)
	isCut := len(s.around) >= deepest || slices.Contains(s.around, whole)
	s.around = append(s.around, whole)
	for i, part := range parts {
		if i > 0 {
			s.out.WriteString(", ")
		}
		if isCut || s.out.Len() >= s.width {
			s.out.WriteString("…")
			break
		}
		if names != nil {
			s.out.WriteString(names[i] + " = ")
		}
		s.write(part)
	}
	s.around = s.around[:len(s.around)-1]
	s.out.WriteString(closing)
}
