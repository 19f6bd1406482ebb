package syntax

import "strings"

// Unparse writes an expression as Octave shows it in a function handle.
func Unparse(e Expr) string {
	var u unparser
	u.write(e)
	return u.String()
}

type unparser struct {
	strings.Builder
	inMatrix bool
}

func (u *unparser) write(parts ...any) {
	for _, part := range parts {
		switch e := part.(type) {
		case string:
			u.WriteString(e)
		case []Expr:
			for i, item := range e {
				u.write(", "[:2*min(i, 1)], item)
			}
		case *Number:
			u.write(e.Text)
		case *String:
			u.quote(e)
		case *Name:
			u.write(e.ID)
		case *Colon:
			u.write(":")
		case *End:
			u.write("end")
		case *Unary:
			if strings.HasSuffix(e.Op, "'") {
				u.write(e.X, e.Op)
			} else {
				u.write(e.Op, e.X)
			}
		case *Binary:
			u.write(e.X, " ", e.Op, " ", e.Y)
		case *Assign:
			u.write(e.Targets, " = ", e.Value)
		case *Sequence:
			if u.write(e.Start, ":"); e.Step != nil {
				u.write(e.Step, ":")
			}
			u.write(e.Stop)
		case *Paren:
			u.enclose("()", false, e.X)
		case *Matrix:
			u.matrix(e)
		case *Index:
			u.index(e)
		case *Handle:
			u.write("@", e.Name)
		case *Lambda:
			u.write("@(", strings.Join(IDs(e.Parameters), ", "), ") ", e.Body)
		}
	}
}

// IDs spells some names.
func IDs(names []*Name) []string {
	ids := make([]string, len(names))
	for i, name := range names {
		ids[i] = name.ID
	}
	return ids
}

func (u *unparser) enclose(brackets string, isMatrix bool, parts ...any) {
	outer := u.inMatrix
	u.inMatrix = isMatrix
	u.write(brackets[:1])
	u.write(parts...)
	u.write(brackets[1:])
	u.inMatrix = outer
}

func (u *unparser) matrix(e *Matrix) {
	var parts []any
	for i, row := range e.Rows {
		parts = append(parts, "; "[:2*min(i, 1)], row)
	}
	if e.IsCell {
		u.enclose("{}", true, parts...)
	} else {
		u.enclose("[]", true, parts...)
	}
}

func (u *unparser) index(e *Index) {
	if u.write(e.X); e.Kind == '.' {
		u.write(".")
	} else if !u.inMatrix {
		u.write(" ")
	}
	switch {
	case e.Field != "":
		u.write(e.Field)
	case e.Kind == '{':
		u.enclose("{}", false, e.Args)
	default:
		u.enclose("()", false, e.Args)
	}
}

func (u *unparser) quote(e *String) {
	if !e.DoubleQuoted {
		u.write("'", e.Value, "'")
		return
	}
	u.write(`"`)
	for _, c := range []byte(e.Value) {
		if at := strings.IndexByte(escapedBytes, c); at >= 0 && c != '\'' {
			u.write(`\`)
			c = escapeLetters[at]
		}
		u.WriteByte(c)
	}
	u.write(`"`)
}
