package text

import (
	"fmt"
	"unicode/utf8"

	"notional/analysis/python/syntax"
	"notional/vm"
	"notional/vm/python/internal/py"
)

// A codec converts one character at a time. The loops here deal with what it refuses.
type codec struct {
	// name is as errors give it; mark is the byte order mark that encode writes first.
	name, mark string
	// keepsASCII is set if every ASCII text is its own encoding.
	keepsASCII bool
	// encode reports whether the character can be written. A surrogate is only offered for "surrogatepass".
	encode func(out []byte, char rune) ([]byte, bool)
	// decode reads a character, or gives the size of what is wrong and the reason. A negative character is nothing.
	decode func(data string) (char rune, size int, problem string)
	// refusal is the reason given for a character that cannot be written.
	refusal string
	// open, if set, reads the byte order mark and gives the codec for what follows it.
	open func(data string) (body *codec, skip int)
}

const surrogateRefusal = "surrogates not allowed"

func isSurrogate(char rune) bool { return 0xd800 <= char && char <= 0xdfff }

// codecArguments reads a function's optional arguments encoding and errors.
func codecArguments(function string, encoding, errors Value) (codec, handler string, err error) {
	if codec = "utf-8"; encoding.IsBound() {
		codec, err = strKind.argument(encoding, function, "() argument 'encoding'")
	}
	if handler = "strict"; errors.IsBound() && err == nil {
		handler, err = strKind.argument(errors, function, "() argument 'errors'")
	}
	return codec, handler, err
}

// CheckEncoding is the error, if any, for using a codec of this name.
func CheckEncoding(name string) error {
	_, err := findCodec(name)
	return err
}

// useRegistered hands an unknown encoding to the module codecs, if the program has loaded that.
func useRegistered(t *py.Interp, function string, input Value, encoding, errors string, unknown error) (string, error) {
	codecs := t.Modules.GetString("codecs")
	if !codecs.IsBound() || !py.Matches(unknown, py.LookupError) {
		return "", unknown
	}
	result, err := t.CallMethod(codecs, function, input, py.NewStr(encoding), py.NewStr(errors))
	text, _ := py.AsString(result)
	data, _ := py.AsBytes(result)
	return text + data, err
}

func defineCodecsModule(_ *py.Interp, d *py.Definition) error {
	d.Function("is_builtin(encoding, /)", func(_ *py.Interp, _ Value, args py.Args) (Value, error) {
		name, err := strKind.argument(args[0], "lookup() argument")
		if err == nil {
			err = CheckEncoding(name)
		}
		if py.Matches(err, py.LookupError) {
			return py.False, nil
		}
		return py.True, err
	})
	return nil
}

// Encode is text.encode(encoding, errors).
func Encode(t *py.Interp, text, encoding, errors string) (string, error) {
	c, err := findCodec(encoding)
	if err != nil {
		return useRegistered(t, "_encode_text", py.NewStr(text), encoding, errors, err)
	} else if c.keepsASCII && isASCII(text) || c == &utf8Codec && utf8.ValidString(text) {
		return text, nil
	} else if err := reserve(t, len(text), 2, 0); err != nil {
		return "", err
	}
	try := func(out []byte, char rune) ([]byte, bool) {
		if isSurrogate(char) && errors != "surrogatepass" && c.refusal == surrogateRefusal {
			return out, false
		}
		return c.encode(out, char)
	}
	bytewise := c.keepsASCII || c.name == "utf-8"
	out, chars := []byte(c.mark), Chars(text)
	for i, char := range chars {
		var ok bool
		if out, ok = try(out, char); ok {
			continue
		} else if errors == "surrogateescape" && bytewise && 0xdc80 <= char && char <= 0xdcff {
			out = append(out, byte(char))
			continue
		}
		replacement, handled, err := encodingReplacement(errors, char)
		if err != nil {
			return "", err
		} else if !handled {
			end := i + 1
			for ; end < len(chars) && bytewise; end++ {
				if _, ok := try(nil, chars[end]); ok {
					break
				}
			}
			return "", unicodeError(py.UnicodeEncodeError, c.name, py.NewStr(text), i, end, c.refusal)
		}
		for _, char := range replacement {
			out, _ = c.encode(out, char)
		}
	}
	return frozen(out), nil
}

func encodingReplacement(errors string, char rune) (replacement string, handled bool, err error) {
	switch errors {
	case "", "strict", "surrogateescape", "surrogatepass":
		return "", false, nil
	case "ignore":
	case "replace":
		replacement = "?"
	case "xmlcharrefreplace":
		replacement = fmt.Sprintf("&#%d;", char)
	case "backslashreplace", "namereplace":
		replacement = string(appendEscape(nil, char))
		if name := syntax.RuneName(char); name != "" && errors == "namereplace" {
			replacement = `\N{` + name + "}"
		}
	default:
		err = unknownHandler(errors)
	}
	return replacement, true, err
}

func unknownHandler(errors string) error {
	return py.LookupError.New("unknown error handler name '%s'", errors)
}

// Decode is data.decode(encoding, errors).
func Decode(t *py.Interp, data, encoding, errors string) (string, error) {
	c, err := findCodec(encoding)
	if err != nil {
		return useRegistered(t, "_decode_text", py.NewBytes(data), encoding, errors, err)
	}
	at := 0
	if c.open != nil {
		if c, at = c.open(data); c == &utf8Codec {
			data, at = data[at:], 0
		}
	}
	if c == &utf8Codec && utf8.ValidString(data) || c.keepsASCII && isASCII(data) {
		return data, nil
	} else if err := reserve(t, len(data), 2, 0); err != nil {
		return "", err
	}
	out := make([]byte, 0, len(data))
	for at < len(data) {
		char, size, problem := c.decode(data[at:])
		if isSurrogate(char) && errors == "surrogatepass" {
			if problem = ""; c == &utf8Codec {
				size = 3
			}
		}
		if problem != "" && errors == "surrogateescape" && data[at] >= utf8.RuneSelf {
			size -= len(bytesKind.trimLeft(data[at:at+size], func(b rune) bool { return b >= utf8.RuneSelf }))
		}
		handled := true
		if problem != "" {
			out, handled, err = appendDecodingReplacement(out, errors, data[at:at+size])
		} else if char >= 0 {
			out = py.AppendChar(out, char)
		}
		if err != nil {
			return "", err
		} else if !handled {
			return "", unicodeError(py.UnicodeDecodeError, c.name, py.NewBytes(data), at, at+size, problem)
		}
		at += size
	}
	return frozen(out), nil
}

func appendDecodingReplacement(out []byte, errors, bad string) (_ []byte, handled bool, err error) {
	switch errors {
	case "", "strict", "surrogatepass":
		return out, false, nil
	case "ignore":
	case "replace":
		out = utf8.AppendRune(out, utf8.RuneError)
	case "backslashreplace", "surrogateescape":
		for _, b := range []byte(bad) {
			if errors == "backslashreplace" {
				out = appendEscape(out, rune(b))
			} else if out = py.AppendChar(out, 0xdc00+rune(b)); b < utf8.RuneSelf {
				return out, false, nil
			}
		}
	case "xmlcharrefreplace", "namereplace":
		err = py.TypeError.New("don't know how to handle UnicodeDecodeError in error callback")
	default:
		err = unknownHandler(errors)
	}
	return out, true, err
}

var unicodeErrorFields = []string{"encoding", "object", "start", "end", "reason"}

func unicodeError(class *py.Type, encoding string, object Value, start, end int, reason string) error {
	failure := class.With(py.NewStr(encoding), object, vm.Int(start), vm.Int(end), py.NewStr(reason))
	for i, name := range unicodeErrorFields {
		failure.SetField(name, failure.Args[i])
	}
	return failure
}

func init() {
	py.GoModules["_codecs"] = defineCodecsModule
	for _, class := range []*py.Type{py.UnicodeEncodeError, py.UnicodeDecodeError, py.UnicodeTranslateError} {
		class.DefineException(func(slots *py.Slots) {
			inherited := slots.Init
			slots.Init = func(t *py.Interp, self Value, args []Value, keywords []string) error {
				if err := inherited(t, self, args, keywords); err != nil {
					return err
				}
				return initUnicodeError(t, class, py.Self[py.Exception](self), args)
			}
			slots.Str = func(t *py.Interp, self Value) (string, error) {
				return describeUnicodeError(t, class, py.Self[py.Exception](self))
			}
		}, func(d *py.Definition) {
			for _, name := range unicodeErrorFields {
				d.ExceptionField(name, func(*py.Interp, *py.Exception) Value {
					if name == "start" || name == "end" {
						return vm.Int(0)
					}
					return py.None
				})
			}
		})
	}
}

func initUnicodeError(t *py.Interp, class *py.Type, failure *py.Exception, args []Value) (err error) {
	names := unicodeErrorFields
	if class == py.UnicodeTranslateError {
		names = names[1:]
	}
	if len(args) != len(names) {
		return py.TypeError.New("function takes exactly %d arguments (%d given)", len(names), len(args))
	}
	for i, name := range names {
		value := args[i]
		if name == "start" || name == "end" {
			value, err = py.IntResult(t.Int(value))
		} else if name == "object" && class == py.UnicodeDecodeError {
			var data string
			data, err = bytesKind.argument(value)
			value = py.NewBytes(data)
		} else {
			_, err = strKind.argument(value, fmt.Sprint("argument ", i+1))
		}
		if err != nil {
			return err
		}
		failure.SetField(name, value)
	}
	return nil
}

func describeUnicodeError(t *py.Interp, class *py.Type, failure *py.Exception) (string, error) {
	object := failure.Field("object")
	if !object.IsBound() {
		return "", nil
	}
	encoding, err := t.Str(py.OrNone(failure.Field("encoding")))
	if err != nil {
		return "", err
	}
	reason, err := t.Str(py.OrNone(failure.Field("reason")))
	start, _ := py.AsInt(failure.Field("start"))
	end, _ := py.AsInt(failure.Field("end"))
	action, what := "'"+encoding+"' codec can't encode", "characters"
	switch class {
	case py.UnicodeDecodeError:
		action, what = "'"+encoding+"' codec can't decode", "bytes"
	case py.UnicodeTranslateError:
		action = "can't translate"
	}
	if data, ok := py.AsBytes(object); ok && end == start+1 && uint64(start) < uint64(len(data)) {
		return fmt.Sprintf("%s byte 0x%02x in position %d: %s", action, data[start], start, reason), err
	} else if s, ok := py.As[py.Str](object); ok && end == start+1 && uint64(start) < uint64(s.Len()) {
		char, _ := py.DecodeChar(s.Text[s.Offset(int(start)):])
		return fmt.Sprintf("%s character '%s' in position %d: %s", action, appendEscape(nil, char), start, reason), err
	}
	return fmt.Sprintf("%s %s in position %d-%d: %s", action, what, start, end-1, reason), err
}
