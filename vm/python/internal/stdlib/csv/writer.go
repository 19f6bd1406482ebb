package csv

import (
	"slices"
	"strings"

	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

var writerType = py.NewType("_csv.writer", 0, py.ObjectType)

type writer struct {
	vm.Header
	format *dialect
	write  Value
}

func (*writer) Type() *py.Type { return writerType }

func init() {
	writerType.Define(nil, func(d *py.Definition) {
		defineDialectOf(d, func(w *writer) *dialect { return w.format })
		d.Function("writerow(row, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			return py.Self[writer](self).writeRow(t, args[0])
		})
		d.Function("writerows(rows, /)", func(t *py.Interp, self Value, args py.Args) (Value, error) {
			return py.None, t.Each(args[0], func(row Value) error {
				_, err := py.Self[writer](self).writeRow(t, row)
				return err
			})
		})
	})
}

func newWriter(t *py.Interp, file Value, format *dialect) (Value, error) {
	write, err := t.FindAttr(file, "write")
	if err == nil && !py.Callable(write) {
		err = py.TypeError.New(`argument 1 must have a "write" method`)
	}
	return vm.Ref(&writer{Header: t.NewHeader(), format: format, write: write}), err
}

func (w *writer) writeRow(t *py.Interp, row Value) (Value, error) {
	if !py.Iterable(row) {
		return Value{}, errorType.New("iterable expected, not %s", py.TypeName(row))
	}
	fields, err := t.Collect(row)
	var line []byte
	for i := 0; err == nil && i < len(fields); i++ {
		if i > 0 {
			line = py.AppendChar(line, w.format.delimiter)
		}
		line, err = w.format.appendField(t, line, fields[i], len(fields) == 1)
	}
	if err != nil {
		return Value{}, err
	}
	return t.Call(w.write, py.NewStr(string(line)+w.format.lineEnd))
}

// mustQuote reports whether a field needs quotes whatever characters it has.
func (d *dialect) mustQuote(field Value, empty, alone bool) (bool, error) {
	if vanishes := d.delimiter == ' ' && d.skipSpace; empty && (alone || vanishes) {
		switch {
		case d.quoting != quoteNone && (!field.IsNone() || !d.marksNone()):
			return true, nil
		case vanishes:
			return false, errorType.New("empty field must be quoted if delimiter is a space and skipinitialspace is true")
		}
		return false, errorType.New("single empty field record must be quoted")
	}
	switch d.quoting {
	case quoteNonNumeric:
		return !container.IsNumber(field), nil
	case quoteStrings:
		return py.IsA(field, py.StrType), nil
	case quoteNotNull:
		return !field.IsNone(), nil
	}
	return d.quoting == quoteAll, nil
}

func (d *dialect) appendField(t *py.Interp, line []byte, field Value, alone bool) (_ []byte, err error) {
	text, isStr := py.AsString(field)
	if !isStr && !field.IsNone() {
		if text, err = t.Str(field); err != nil {
			return nil, err
		}
	}
	quoted, err := d.mustQuote(field, text == "", alone)
	start := len(line)
	for err == nil && text != "" {
		char, size := py.DecodeChar(text)
		switch {
		case char != d.delimiter && char != d.escape && char != d.quote && !isLineBreak(char) && !strings.ContainsRune(d.lineEnd, char):
		case d.quoting != quoteNone && char == d.quote && d.doubleQuote:
			line, quoted = py.AppendChar(line, char), true
		case d.quoting != quoteNone && char != d.quote && char != d.escape:
			quoted = true
		case d.escape == noChar:
			err = errorType.New("need to escape, but no escapechar set")
		default:
			line = py.AppendChar(line, d.escape)
		}
		line, text = append(line, text[:size]...), text[size:]
	}
	if quoted {
		quote := py.AppendChar(nil, d.quote)
		line = append(slices.Insert(line, start, quote...), quote...)
	}
	return line, err
}
