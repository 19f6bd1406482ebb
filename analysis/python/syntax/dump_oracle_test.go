//go:build oracle

package syntax_test

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"slices"
	"strings"

	"notional/analysis/python/syntax"
)

// What CPython's tree lacks.
var (
	ownFields     = []string{"At", "Parenthesized", "Elif", "Comments", "warnings", "doubtful"}
	spanlessNodes = []string{"Module", "ForClause", "WithItem", "MatchCase"}
)

// dump writes a tree in the form that testdata/trees.py gives to CPython's.
func dump(out *strings.Builder, value reflect.Value) {
	switch value.Kind() {
	case reflect.Interface, reflect.Pointer:
		if value.IsNil() {
			out.WriteString("-")
		} else {
			dumpNode(out, value.Interface().(syntax.Node))
		}
	case reflect.Slice:
		out.WriteString("[")
		for i := range value.Len() {
			if i > 0 {
				out.WriteString(" ")
			}
			dump(out, value.Index(i))
		}
		out.WriteString("]")
	case reflect.Struct:
		out.WriteString(cmp.Or(value.Interface().(syntax.Ident).Name, "-"))
	case reflect.String:
		out.WriteString(value.String())
	case reflect.Bool:
		out.WriteString(map[bool]string{false: "0", true: "1"}[value.Bool()])
	default:
		fmt.Fprintf(out, "%d", value.Interface())
	}
}

func dumpNode(out *strings.Builder, node syntax.Node) {
	value := reflect.ValueOf(node).Elem()
	name := value.Type().Name()
	out.WriteString("(" + name)
	defer out.WriteString(")")
	if !slices.Contains(spanlessNodes, name) {
		fmt.Fprintf(out, " %d:%d", node.Range().Start, node.Range().End)
	}
	if c, ok := node.(*syntax.Constant); ok {
		switch fmt.Fprint(out, " ", c.Kind); c.Kind {
		case syntax.IntConstant:
			fmt.Fprintf(out, " %x", cmp.Or(c.Big, big.NewInt(c.Int)))
		case syntax.FloatConstant, syntax.ImaginaryConstant:
			fmt.Fprintf(out, " %016x", math.Float64bits(c.Float))
		case syntax.StrConstant, syntax.BytesConstant:
			out.WriteString(" " + cmp.Or(fmt.Sprintf("%x", c.Text), "-"))
		}
		return
	}
	for field, part := range value.Fields() {
		if field.IsExported() && !slices.Contains(ownFields, field.Name) {
			out.WriteString(" ")
			dump(out, part)
		}
	}
}
