package check

import (
	"unicode"
	"unicode/utf8"

	"notional/analysis"
	"notional/analysis/aring/syntax"
)

func (c *checker) match(n *syntax.Match, want *Type) *Type {
	subject := c.value(n.Subject)
	if len(n.Cases) == 0 {
		return c.invalid(n, emptyMatch, "a match needs at least one case")
	}
	for _, arm := range n.Cases {
		c.inBlock(arm, "case", func() {
			if c.pattern(arm.Pattern, subject); arm.Guard != nil {
				c.condition(arm.Guard, "a guard")
			}
			c.expr(arm.Value, want)
		})
	}
	return c.joinTails(n)
}

// pattern checks that a value of some type could match, and declares the names that it binds.
func (c *checker) pattern(node syntax.Node, subject *Type) {
	switch n := node.(type) {
	case *syntax.Paren:
		c.pattern(n.Inner, subject)
	case *syntax.Name:
		c.namePattern(n, subject)
	case *syntax.Path:
		found := c.resolve(n, sought{wanted: isNotNamespace, code: unknownType, noun: "enum member", also: namespaceOf(subject)})
		if found != nil && found.Role != MemberRole {
			c.errorf(n, badPattern, "%s is not a member of an enum; a tagged class is matched as %[1]s(…)", found.Name)
		} else if found != nil {
			c.canMatch(n, found.Type, subject)
		}
	case *syntax.Tuple:
		parts := subject.Parts
		if subject.Kind != Tuple || len(parts) != len(n.Parts) {
			parts = make([]*Type, len(n.Parts))
			if subject.Kind != Any && subject.Kind != Invalid {
				subject = c.invalid(n, badPattern, "a tuple of %d parts can never match a value of type %s", len(n.Parts), subject)
			}
			for i := range parts {
				parts[i] = subject
			}
			c.Types[n] = compose(Tuple, nil, parts...)
		}
		for i, part := range n.Parts {
			c.pattern(part, parts[i])
		}
	case *syntax.Call:
		c.taggedPattern(n, subject)
	default:
		if t := c.value(n); subject.Kind.IsNumber() && c.fits(n, subject) {
			c.coerce(n, subject, need{})
		} else {
			c.canMatch(n, t, subject)
		}
	}
}

func (c *checker) canMatch(node syntax.Node, t, subject *Type) {
	if !t.Within(subject) && !subject.Within(t) {
		c.errorf(node, badPattern, "a pattern of type %s can never match a value of type %s", t, subject)
	}
}

func (c *checker) namePattern(n *syntax.Name, subject *Type) {
	if n.Text == "_" {
		return
	}
	// A capital means that a member or a class was meant; binding it would silently match everything.
	initial, _ := utf8.DecodeRuneInString(n.Text)
	if subject.Kind == Enum {
		if member := first(subject.Class.Inner.Named(n.Text)); member != nil && member.Role == MemberRole {
			c.mention(n, member, analysis.Read)
			return
		} else if unicode.IsUpper(initial) {
			suggest(c.errorf(n, unknownEnumMember, "the enum %s has no member '%s'", subject, n.Text), n, subject.Class.Members)
			return
		}
	}
	if named := first(c.lookUp(n.Text, isType)); named != nil && unicode.IsUpper(initial) {
		c.use(n, named, analysis.Read)
		c.errorf(n, badPattern, "%s is a type; a tagged class is matched as %[1]s(…)", n.Text)
		return
	}
	c.declare(n, &Symbol{Role: VariableRole, Type: subject, Node: n})
}

func (c *checker) taggedPattern(n *syntax.Call, subject *Type) {
	var fields []*Symbol
	switch symbol := c.resolve(n.Callee, sought{wanted: isType, code: unknownType, noun: "tagged class", also: namespaceOf(subject)}); {
	case symbol == nil:
	case !symbol.Type.Class.Tagged:
		relate(c.errorf(n.Callee, badPattern, "only a tagged class can be a pattern, and %s is not tagged", symbol.Name), symbol, "declared here")
	case len(symbol.Type.Class.Listed) != len(n.Args.List):
		relate(c.errorf(n, badPattern, "%s has %d fields, but this pattern has %d", symbol.Name, len(symbol.Type.Class.Listed), len(n.Args.List)),
			symbol, "declared here")
	default:
		fields, c.Types[n] = symbol.Type.Class.Listed, symbol.Type
		c.canMatch(n, symbol.Type, subject)
	}
	for i, part := range n.Args.List {
		if fields == nil {
			c.pattern(part, Invalid.Type())
		} else {
			c.pattern(part, fields[i].Type)
		}
	}
}
