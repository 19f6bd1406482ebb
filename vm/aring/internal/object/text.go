package object

import (
	"math"
	"strconv"
	"strings"

	"notional/analysis/aring/check"
	"notional/vm"
)

// ScalarText is how println writes a value that has no parts.
func ScalarText(v vm.Value) string {
	switch object := v.Object().(type) {
	case nil:
	case *String:
		return object.Text
	case *check.Symbol:
		return object.Name
	case *check.Type:
		return object.String()
	default:
		return TypeName(v)
	}
	switch x := v.Float(); {
	case v.IsNone():
		return "null"
	case v.IsBool():
		return strconv.FormatBool(v == vm.True)
	case kindOf(v) == check.Char:
		return string(rune(v.Int()))
	case kindOf(v) == check.ULong:
		return strconv.FormatUint(uint64(v.Int()), 10)
	case v.IsInt():
		return strconv.FormatInt(v.Int(), 10)
	case math.IsNaN(x):
		return "nan"
	case math.IsInf(x, 1):
		return "inf"
	case math.IsInf(x, -1):
		return "-inf"
	default:
		return strconv.FormatFloat(x, 'f', 6, 64)
	}
}

// Text is a value as println writes it. It may run the program's ToString methods.
func Text(m *vm.Machine, v vm.Value) (string, error) { return printer{m: m}.text(v) }

type printer struct {
	m   *vm.Machine
	out *strings.Builder
	// plain keeps the outermost object from being asked.
	plain bool
}

func (p printer) text(v vm.Value) (string, error) {
	if _, isString := v.Object().(*String); isString || v.Object() == nil {
		return ScalarText(v), nil
	}
	p.out = new(strings.Builder)
	err := p.write(v, 0)
	return p.out.String(), err
}

func (p printer) write(v vm.Value, depth int) error {
	class := ClassOf(v)
	if class != nil && class.ToString != nil && (depth > 0 || !p.plain) {
		var err error
		if v, err = runtimeOf(p.m).callMethod(class.ToString, v); err != nil {
			return err
		}
	}
	switch object := v.Object().(type) {
	case *vm.Tuple:
		return p.parts("(", object.Items, ")", depth)
	case *Array:
		return p.parts("[", object.Items, "]", depth)
	case *vm.Record:
		if class.Tagged {
			return p.parts(class.Name+"(", ListedFields(object), ")", depth)
		} else if IsFault(v) {
			return p.parts(class.Name+": ", object.Fields, "", depth)
		}
	}
	p.out.WriteString(ScalarText(v))
	return p.m.Reserve(int64(p.out.Len()))
}

func (p printer) parts(opening string, parts []vm.Value, closing string, depth int) error {
	p.out.WriteString(opening)
	for i, part := range parts {
		if i > 0 {
			p.out.WriteByte(',')
		}
		if err := descend(p.m, depth); err != nil {
			return err
		}
		if err := p.write(part, depth+1); err != nil {
			return err
		}
	}
	p.out.WriteString(closing)
	return nil
}

// Concatenate is `+` with a string on either side.
var Concatenate = &vm.Magic{Name: "concatenate", Format: "{0} + {1}", Apply: func(m *vm.Machine, a, b, _ vm.Value) (vm.Value, error) {
	left, err := Text(m, a)
	if err != nil {
		return vm.Value{}, err
	}
	right, err := Text(m, b)
	if err == nil {
		err = m.Reserve(int64(len(left) + len(right)))
	}
	if err != nil {
		return vm.Value{}, err
	}
	return NewString(left + right), nil
}}
