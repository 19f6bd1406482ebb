package csv

import (
	"notional/vm"
	"notional/vm/python/internal/container"
	"notional/vm/python/internal/py"
)

var readerType = py.NewType("_csv.reader", 0, py.ObjectType)

type reader struct {
	vm.Header
	format *dialect
	source Value
	lines  int
}

func (*reader) Type() *py.Type { return readerType }

func init() {
	readerType.Define(container.IteratorSlots((*reader).next), func(d *py.Definition) {
		defineDialectOf(d, func(r *reader) *dialect { return r.format })
		container.ReadOnly(d, "line_num", func(self Value) Value { return vm.Int(py.Self[reader](self).lines) })
	})
}

func newReader(t *py.Interp, lines Value, format *dialect) (Value, error) {
	source, err := t.Iter(lines)
	return vm.Ref(&reader{Header: t.NewHeader(), format: format, source: source}), err
}

// position is where the parser is in a record.
type position uint8

const (
	beforeRecord position = iota
	beforeField
	inField
	afterEscape
	afterEscapedBreak
	inQuotes
	afterEscapeInQuotes
	afterQuoteInQuotes
	afterRecord
)

// endOfLine follows the characters of each line.
const endOfLine = -2

// parser reads one record.
type parser struct {
	*dialect
	t             *py.Interp
	at            position
	fields        []Value
	field         []byte
	length, limit int // of a field, in characters
	quoted        bool
}

func (r *reader) next(t *py.Interp) (Value, error) {
	p := parser{dialect: r.format, t: t, limit: py.State[settings](t).fieldLimit, fields: make([]Value, 0, 4), field: make([]byte, 0, 32)}
	for {
		line, err := t.Next(r.source)
		text, isStr := py.AsString(line)
		switch {
		case err != nil || !line.IsBound() && p.length == 0 && p.at != inQuotes:
			return Value{}, err
		case !line.IsBound() && p.strict:
			return Value{}, errorType.New("unexpected end of data")
		case !line.IsBound():
			err = p.endField(beforeRecord)
		case !isStr:
			err = errorType.New("iterator should return strings, not %s (the file should be opened in text mode)", py.TypeName(line))
		default:
			r.lines++
			err = p.readLine(text)
		}
		if err != nil {
			return Value{}, err
		} else if p.at == beforeRecord {
			return t.NewList(p.fields), nil
		}
	}
}

func (p *parser) readLine(text string) error {
	for text != "" {
		char, size := py.DecodeChar(text)
		if err := p.read(char); err != nil {
			return err
		}
		text = text[size:]
	}
	return p.read(endOfLine)
}

func (p *parser) add(char rune, then position) error {
	if p.length >= p.limit {
		return errorType.New("field larger than field limit (%d)", p.limit)
	} else if char == endOfLine {
		char = '\n'
	}
	p.field, p.length, p.at = py.AppendChar(p.field, char), p.length+1, then
	return nil
}

func (p *parser) endField(then position) (err error) {
	value := py.NewStr(string(p.field))
	switch {
	case p.quoted:
	case p.length == 0 && p.marksNone():
		value = py.None
	case p.length > 0 && (p.quoting == quoteNonNumeric || p.quoting == quoteStrings):
		value, err = p.t.Call(py.FloatType.Value(), value)
	}
	p.fields, p.field, p.length, p.quoted, p.at = append(p.fields, value), p.field[:0], 0, false, then
	return err
}

func (p *parser) read(char rune) error {
	switch p.at {
	case afterEscape:
		if isLineBreak(char) {
			return p.add(char, afterEscapedBreak)
		}
		return p.add(char, inField)
	case afterEscapeInQuotes:
		return p.add(char, inQuotes)
	case inQuotes:
		return p.readQuoted(char)
	case beforeRecord, afterRecord:
		if char == endOfLine {
			p.at = beforeRecord
			return nil
		} else if isLineBreak(char) {
			p.at = afterRecord
			return nil
		} else if p.at == afterRecord {
			return errorType.New("new-line character seen in unquoted field - do you need to open the file with newline=''?")
		}
		p.at = beforeField
	}
	return p.readUnquoted(char)
}

func (p *parser) readQuoted(char rune) error {
	switch {
	case char == endOfLine:
	case char == p.escape:
		p.at = afterEscapeInQuotes
	case char != p.quote:
		return p.add(char, inQuotes)
	case p.doubleQuote:
		p.at = afterQuoteInQuotes
	default:
		p.at = inField
	}
	return nil
}

func (p *parser) readUnquoted(char rune) error {
	switch {
	case char == endOfLine && p.at == afterEscapedBreak:
	case char == endOfLine:
		return p.endField(beforeRecord)
	case isLineBreak(char):
		return p.endField(afterRecord)
	case p.at == beforeField && char == ' ' && p.skipSpace:
	case char == p.delimiter:
		return p.endField(beforeField)
	case p.at == beforeField && char == p.quote && p.quoting != quoteNone:
		p.at, p.quoted = inQuotes, true
	case p.at == afterQuoteInQuotes && char == p.quote:
		return p.add(char, inQuotes)
	case p.at == afterQuoteInQuotes && p.strict:
		return errorType.New("'%c' expected after '%c'", p.delimiter, p.quote)
	case p.at != afterQuoteInQuotes && char == p.escape:
		p.at = afterEscape
	case p.at == afterEscapedBreak:
		return p.add(char, afterEscapedBreak)
	default:
		return p.add(char, inField)
	}
	return nil
}
