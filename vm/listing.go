package vm

import (
	"fmt"
	"strconv"
	"strings"
)

// Describe writes a clause as `label : handler : directive`. A def ends at its opening brace.
func (c *Code) Describe(pc int, literal func(Value) string) string {
	clause := &c.Clauses[pc]
	if clause.End {
		return "*"
	}
	handler := "*"
	if clause.Handler != NoHandler {
		handler = strconv.Itoa(int(c.Clauses[clause.Handler].Label))
	}
	return fmt.Sprintf("%d : %s : %s", clause.Label, handler, c.directive(clause, literal))
}

// OperandName writes an operand as a listing does.
func (c *Code) OperandName(operand *Operand, literal func(Value) string) string {
	switch operand.Place {
	case Nowhere:
		return "_"
	case Constant:
		return literal(c.Constants[operand.Index])
	case Temporary:
		return c.temporaryName(operand.Index)
	}
	return operand.Name
}

// temporaryName is t1, t2 and so on, primed if the program has a variable of that name.
func (c *Code) temporaryName(index int32) string {
	name := "t" + strconv.Itoa(int(index)+1)
	_, taken := c.Globals.Find(name)
	for _, variable := range c.Scope.Variables {
		taken = taken || variable.Name == name
	}
	if taken {
		return name + "'"
	}
	return name
}

func (c *Code) directive(clause *Clause, literal func(Value) string) string {
	args := make([]string, len(clause.Args))
	for i := range args {
		args[i] = c.OperandName(&clause.Args[i], literal)
	}
	target := c.OperandName(&clause.Target, literal)
	switch clause.Directive {
	case Pass:
		return "pass"
	case Return:
		return "return " + args[0]
	case Goto:
		return fmt.Sprintf("goto %d", c.Clauses[clause.Jump].Label)
	case GotoIfNot:
		return fmt.Sprintf("goto %d if not %s", c.Clauses[clause.Jump].Label, args[0])
	case Raise:
		return "raise " + args[0]
	case Catch:
		return "catch " + target
	}
	return target + " = " + clause.expression(args)
}

func (clause *Clause) expression(args []string) string {
	switch clause.Directive {
	case Def:
		parameters := append([]string(nil), clause.Body.Parameters...)
		for i, fallback := range args {
			parameters[clause.Body.Positional-len(args)+i] += "=" + fallback
		}
		return fmt.Sprintf("def %s(%s) = {", clause.Body.Name, strings.Join(parameters, ", "))
	case MakeList:
		return "[" + strings.Join(args, ", ") + "]"
	case MakeTuple:
		if len(args) == 1 {
			return "(" + args[0] + ",)"
		}
		return "(" + strings.Join(args, ", ") + ")"
	case Retrieve:
		return args[0] + "." + clause.Site.Name
	case Call:
		for i, keyword := range clause.Keywords {
			at := len(args) - len(clause.Keywords) + i
			args[at] = keyword + "=" + args[at]
		}
		return args[0] + "(" + strings.Join(args[1:], ", ") + ")"
	case CallMagic:
		return clause.magicCall(args)
	}
	return args[0]
}

func (clause *Clause) magicCall(args []string) string {
	format := clause.Magic.Format
	if format == "" {
		format = clause.Magic.Name + "({*})"
	}
	var replacements, rest []string
	for i, arg := range args {
		if field := "{" + strconv.Itoa(i) + "}"; strings.Contains(format, field) {
			replacements = append(replacements, field, arg)
		} else {
			rest = append(rest, arg)
		}
	}
	if clause.Site != nil {
		replacements = append(replacements, "{.}", clause.Site.Name)
	}
	return strings.NewReplacer(append(replacements, "{*}", strings.Join(rest, ", "))...).Replace(format)
}
