package csv

import (
	"strings"

	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

var dialectType = py.NewType("_csv.Dialect", 0, py.ObjectType)

// The ways of quoting.
const (
	quoteMinimal = iota
	quoteAll
	quoteNonNumeric
	quoteNone
	quoteStrings
	quoteNotNull
)

const noChar = -1

type dialect struct {
	vm.Header
	delimiter, escape, quote       rune
	doubleQuote, skipSpace, strict bool
	lineEnd                        string
	quoting                        int
}

func (*dialect) Type() *py.Type { return dialectType }

// marksNone reports whether an empty field without quotes stands for None.
func (d *dialect) marksNone() bool { return d.quoting == quoteStrings || d.quoting == quoteNotNull }

// option is a parameter of a dialect. Its place is a *rune, *bool, *string or *int.
type option struct {
	name  string
	place any
}

func (d *dialect) options() []option {
	return []option{
		{"delimiter", &d.delimiter}, {"doublequote", &d.doubleQuote}, {"escapechar", &d.escape}, {"lineterminator", &d.lineEnd},
		{"quotechar", &d.quote}, {"quoting", &d.quoting}, {"skipinitialspace", &d.skipSpace}, {"strict", &d.strict},
	}
}

func init() {
	dialectType.Define(&py.Slots{New: newDialect}, func(d *py.Definition) {
		for i, named := range new(dialect).options() {
			container.ReadOnly(d, named.name, func(self Value) Value { return py.Self[dialect](self).options()[i].value() })
		}
	})
}

func (o option) value() Value {
	switch place := o.place.(type) {
	case *bool:
		return vm.Bool(*place)
	case *string:
		return py.NewStr(*place)
	case *int:
		return vm.Int(*place)
	case *rune:
		if *place != noChar {
			return py.NewStr(string(py.AppendChar(nil, *place)))
		}
	}
	return py.None
}

func (o option) set(t *py.Interp, v Value) (err error) {
	text, isStr := py.AsString(v)
	switch place := o.place.(type) {
	case *bool:
		*place, err = t.Truth(v)
	case *string:
		if *place = text; !isStr {
			err = py.TypeError.New(`"%s" must be a string`, o.name)
		}
	case *int:
		if *place = int(v.Int()); !v.IsInt() {
			err = py.TypeError.New(`"%s" must be an integer`, o.name)
		}
	case *rune:
		switch optional := o.name != "delimiter"; {
		case optional && v.IsNone():
			*place = noChar
		case optional && !isStr:
			err = py.TypeError.New(`"%s" must be string or None, not %s`, o.name, py.TypeName(v))
		case !isStr:
			err = py.TypeError.New(`"%s" must be string, not %s`, o.name, py.TypeName(v))
		case py.CountChars(text) != 1:
			err = py.TypeError.New(`"%s" must be a 1-character string`, o.name)
		default:
			*place, _ = py.DecodeChar(text)
		}
	}
	return err
}

func newDialect(t *py.Interp, _ *py.Type, given []Value, keywords []string) (Value, error) {
	d := &dialect{delimiter: ',', escape: noChar, quote: '"', doubleQuote: true, lineEnd: "\r\n"}
	signature := "this function(dialect="
	for _, o := range d.options() {
		signature += ", " + o.name + "="
	}
	args, err := py.NewSignature(signature+")").Bind(given, keywords)
	if err != nil {
		return Value{}, py.TypeError.New("%s", strings.Replace(py.Text(py.AsException(err).Args[0]), "()", "", 1))
	}
	base := args.Get(0)
	if py.IsA(base, py.StrType) {
		if base, err = namedDialect(t, base); err != nil {
			return Value{}, err
		}
	}
	for i, o := range d.options() {
		value := args.Get(i + 1)
		if !value.IsBound() && base.IsBound() {
			value, err = t.FindAttr(base, o.name)
		}
		if err == nil && value.IsBound() {
			err = o.set(t, value)
		} else if o.name == "quoting" && d.quote == noChar {
			d.quoting = quoteNone
		}
		if err != nil {
			return Value{}, err
		}
	}
	return vm.Ref(d), d.check()
}

func (d *dialect) check() error {
	if d.quoting < quoteMinimal || d.quoting > quoteNotNull {
		return py.TypeError.New(`bad "quoting" value`)
	} else if d.quote == noChar && d.quoting != quoteNone {
		return py.TypeError.New("quotechar must be set if quoting enabled")
	}
	names, chars := [...]string{"delimiter", "escapechar", "quotechar"}, [...]rune{d.delimiter, d.escape, d.quote}
	for i, char := range chars {
		if isLineBreak(char) || char == ' ' && i > 0 && d.skipSpace {
			return py.ValueError.New("bad %s value", names[i])
		} else if strings.ContainsRune(d.lineEnd, char) {
			return py.ValueError.New("bad %s or lineterminator value", names[i])
		}
	}
	for i, char := range chars {
		for j := i + 1; j < len(chars); j++ {
			if char == chars[j] && char != noChar {
				return py.ValueError.New("bad %s or %s value", names[i], names[j])
			}
		}
	}
	return nil
}

func isLineBreak(char rune) bool { return char == '\n' || char == '\r' }
