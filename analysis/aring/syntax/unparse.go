package syntax

import (
	"cmp"
	"strings"
)

// Unparse writes a tree that has no errors as a program that means the same. It shows how the text was
// understood: every body has braces, and an operator inside another is in parentheses unless it only continues a chain.
func Unparse(root *Block) string {
	var u unparser
	for _, node := range root.Body {
		u.statement(node)
		u.write("\n")
	}
	return u.text.String()
}

type unparser struct {
	text   strings.Builder
	indent int
}

// write takes strings and nodes.
func (u *unparser) write(pieces ...any) {
	for _, piece := range pieces {
		if text, ok := piece.(string); ok {
			u.text.WriteString(text)
		} else {
			u.node(piece.(Node))
		}
	}
}

func (u *unparser) newLine() {
	const deepestIndent = 40 // keeps the output linear in the input
	u.write("\n", strings.Repeat("    ", min(u.indent, deepestIndent)))
}

func joined[N Node](u *unparser, nodes []N, separator string) {
	for i, node := range nodes {
		if i > 0 {
			u.write(separator)
		}
		u.node(node)
	}
}

func listed[N Node](u *unparser, nodes []N) {
	u.write("(")
	joined(u, nodes, ", ")
	u.write(")")
}

func (u *unparser) statement(node Node) {
	u.node(node)
	switch n := node.(type) {
	case *Block, *If, *Try, *Foreach, *Class, *Enum, *Namespace:
	case *Function:
		if n.Body == nil {
			u.write(";")
		}
	case *Loop:
		if n.Keyword == "do" {
			u.write(";")
		}
	case *Case:
		u.write(",")
	default:
		u.write(";")
	}
}

// lines writes braces around statements, after a first line if there is one.
func lines[N Node](u *unparser, first []*Name, body []N) {
	u.write("{")
	u.indent++
	if len(first) > 0 {
		u.newLine()
		joined(u, first, ", ")
	}
	for _, node := range body {
		u.newLine()
		u.statement(node)
	}
	if u.indent--; len(first)+len(body) > 0 {
		u.newLine()
	}
	u.write("}")
}

// operand writes a part of an expression, in parentheses if it has an operator of its own.
func (u *unparser) operand(node Node) {
	switch node.(type) {
	case *Binary, *Match, *Unary, *Cast, *Step, *If:
		u.write("(", node, ")")
	default:
		u.node(node)
	}
}

func (u *unparser) node(node Node) {
	switch n := node.(type) {
	case *Name:
		u.write(n.Text)
	case *Path:
		u.write(n.Owner, "::", n.Name)
	case *Literal:
		u.write(n.Text)
	case *Paren:
		u.write("(", n.Inner, ")")
	case *Tuple:
		listed(u, n.Parts)
	case *Unary:
		u.write(n.Op)
		u.operand(n.Operand)
	case *Step:
		if n.Postfix {
			u.write(n.Target, n.Op)
		} else {
			u.write(n.Op)
			u.operand(n.Target)
		}
	case *Binary:
		if left, ok := n.Left.(*Binary); ok && binaryPrecedence(left.Op) == binaryPrecedence(n.Op) {
			u.node(left)
		} else {
			u.operand(n.Left)
		}
		u.write(" ", n.Op, " ")
		u.operand(n.Right)
	case *Assign:
		u.write(n.Target, " ", n.Op, "= ", n.Value)
	case *Cast:
		u.write("(", n.Type, ")")
		u.operand(n.Operand)
	case *Member:
		u.write(n.Object, ".", n.Name)
	case *Index:
		u.write(n.Object, "[", n.Index, "]")
	case *Arguments:
		listed(u, n.List)
	case *Call:
		u.write(n.Callee, n.Args)
	case *New:
		u.write("new ", n.Type, n.Args)
	case *NewArray:
		u.write("new ", n.Element, "[")
		joined(u, n.Sizes, "][")
		u.write("]", strings.Repeat("[]", n.Unsized))
	case *Lambda:
		listed(u, n.Params)
		u.write(" => ", n.Body)
	case *Match:
		u.write(n.Subject, " match ")
		lines(u, nil, n.Cases)
	case *Case:
		u.write("case ", n.Pattern)
		u.optional(" when ", n.Guard)
		u.write(" => ", n.Value)
	case *ArrayType:
		u.write(n.Element, "[]")
	case *FunctionType:
		u.write("(")
		if len(n.Params) == 1 && !isTuple(n.Params[0]) {
			u.node(n.Params[0])
		} else {
			listed(u, n.Params)
		}
		u.write(" => ", n.Result, ")")
	default:
		u.control(node)
	}
}

func isTuple(node Node) bool {
	_, is := node.(*Tuple)
	return is
}

func (u *unparser) optional(before string, node Node) {
	if node != nil {
		u.write(before, node)
	}
}

func (u *unparser) control(node Node) {
	switch n := node.(type) {
	case *Block:
		lines(u, nil, n.Body)
	case *If:
		u.write("if (", n.Condition, ") ", n.Then)
		u.optional(" else ", n.Else)
	case *Loop:
		switch n.Keyword {
		case "while":
			u.write("while (", n.Condition, ") ", n.Body)
		case "do":
			u.write("do ", n.Body, " while (", n.Condition, ")")
		default:
			u.write("for (")
			joined(u, n.Setup, ", ")
			u.write(";")
			u.optional(" ", n.Condition)
			u.write("; ")
			joined(u, n.Steps, ", ")
			u.write(") ", n.Body)
		}
	case *Foreach:
		u.write("foreach (", n.Item, " in ", n.Items, ") ", n.Body)
	case *Jump:
		u.write(n.Keyword)
		u.optional(" ", n.Value)
	case *Try:
		u.write("try ", n.Body, " ")
		joined(u, n.Catches, " ")
	case *Catch:
		switch {
		case n.Name != nil:
			u.write("catch (", n.Type, " ", n.Name, ") ", n.Body)
		case n.Type != nil:
			u.write("catch (", n.Type, ") ", n.Body)
		default:
			u.write("catch ", n.Body)
		}
	default:
		u.declaration(node)
	}
}

func (u *unparser) modifiers(modifiers Modifiers) {
	for _, word := range modifiers {
		u.write(word, " ")
	}
}

func (u *unparser) declaration(node Node) {
	switch n := node.(type) {
	case *Variable:
		u.modifiers(n.Modifiers)
		u.write(cmp.Or[any](n.Type, "var"), " ", n.Name)
		u.optional(" = ", n.Value)
	case *Function:
		if u.modifiers(n.Modifiers); n.Result != nil {
			u.write(n.Result, " ")
		}
		u.write(n.Name)
		if listed(u, n.Params); n.Base != nil {
			u.write(" : base", n.Base)
		}
		if n.Body != nil {
			u.write(" ", n.Body)
		}
	case *Class:
		u.modifiers(n.Modifiers)
		if u.write("class ", n.Name); len(n.Params) > 0 {
			listed(u, n.Params)
		}
		if u.optional(" : ", n.Base); n.BaseArgs != nil {
			u.write(n.BaseArgs)
		}
		u.write(" ")
		lines(u, nil, n.Body)
	case *Enum:
		u.modifiers(n.Modifiers)
		u.write("enum ", n.Name, " ")
		lines(u, n.Members, n.Body)
	case *Namespace:
		u.write("namespace ")
		joined(u, n.Names, "::")
		u.write(" ")
		lines(u, nil, n.Body)
	case *Using:
		if u.write("using "); n.Name != nil {
			u.write(n.Name, " from ")
		}
		u.write(n.From)
	}
}
