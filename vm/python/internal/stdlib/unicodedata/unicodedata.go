// Package unicodedata defines the module of that name, from Go's tables.
package unicodedata

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"

	"notional/analysis/python/syntax"
	"notional/vm"
	"notional/vm/python/internal/number"
	"notional/vm/python/internal/py"
	"notional/vm/python/internal/text"
)

func init() { py.GoModules["unicodedata"] = define }

func define(_ *py.Interp, d *py.Definition) error {
	d.Constant("unidata_version", py.NewStr(unicode.Version))
	// A property gives the zero Value for a character that lacks it.
	property := func(name, absent string, read func(char rune) py.Value) {
		parameters := "(chr, /)"
		if absent != "" {
			parameters = "(chr, default=, /)"
		}
		d.Function(name+parameters, func(_ *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
			given, _ := py.AsString(args[0])
			if py.CountChars(given) != 1 {
				return py.Value{}, py.TypeError.New("%s() argument%s must be a unicode character, not %s",
					name, strings.Repeat(" 1", min(len(absent), 1)), py.ArgumentTypeName(args[0]))
			} else if found := read(text.Chars(given)[0]); found.IsBound() {
				return found, nil
			} else if len(args) == 2 {
				return args[1], nil
			}
			return py.Value{}, py.ValueError.New("%s", absent)
		})
	}
	property("category", "", category)
	property("combining", "", func(char rune) py.Value { return vm.Int(int(norm.NFD.PropertiesString(string(char)).CCC())) })
	property("east_asian_width", "", func(char rune) py.Value {
		return py.NewStr([...]string{"N", "A", "W", "Na", "F", "H"}[width.LookupRune(char).Kind()])
	})
	property("name", "no such name", func(char rune) py.Value {
		if name := syntax.RuneName(char); name != "" {
			return py.NewStr(name)
		}
		return py.Value{}
	})
	property("decimal", "not a decimal", func(char rune) py.Value {
		if unicode.IsDigit(char) {
			return vm.Int(number.DecimalValue(char))
		}
		return py.Value{}
	})
	d.Function("lookup(name, /)", func(_ *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
		name, ok := py.AsString(args[0])
		if !ok {
			return py.Value{}, py.TypeError.New("a bytes-like object is required, not '%s'", py.TypeName(args[0]))
		} else if char, known := syntax.RuneNamed(name); known {
			return py.NewStr(string(char)), nil
		}
		return py.Value{}, py.KeyError.New("undefined character name '%s'", name)
	})
	d.Function("normalize(form, unistr, /)", func(_ *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
		return py.StrResult(normalize("normalize", args))
	})
	d.Function("is_normalized(form, unistr, /)", func(_ *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
		normal, err := normalize("is_normalized", args)
		return vm.Bool(err == nil && normal == py.Text(args[1])), err
	})
	return nil
}

func category(char rune) py.Value {
	for name := range strings.FieldsSeq("Ll Lu Lo Lt Lm Nd Nl No Mn Mc Me Po Pc Pd Ps Pe Pi Pf So Sm Sc Sk Zs Zl Zp Cc Cf Cs Co") {
		if unicode.Is(unicode.Categories[name], char) {
			return py.NewStr(name)
		}
	}
	return py.NewStr("Cn")
}

func normalize(function string, args py.Args) (string, error) {
	for i, arg := range args {
		if !py.IsA(arg, py.StrType) {
			return "", py.TypeError.New("%s() argument %d must be str, not %s", function, i+1, py.ArgumentTypeName(arg))
		}
	}
	form := slices.Index([]string{"NFC", "NFD", "NFKC", "NFKD"}, py.Text(args[0]))
	if form < 0 {
		return "", py.ValueError.New("invalid normalization form")
	}
	return [...]norm.Form{norm.NFC, norm.NFD, norm.NFKC, norm.NFKD}[form].String(py.Text(args[1])), nil
}
