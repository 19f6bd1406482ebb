package source

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ByteOrderMark starts a UTF-8 file that some Windows programs have saved.
const ByteOrderMark = "\uFEFF"

// DecodeError says why saved bytes are not plain UTF-8 text.
type DecodeError struct {
	Span   Span   // in the best reading of the file
	Offset int    // of the first saved byte that is NUL or is not UTF-8
	Cause  string // a sentence that names it, and one on what to do
}

func (e *DecodeError) Error() string { return e.Cause }

// Decode reads UTF-8, leaving out a byte order mark. Given anything else,
// it returns its best reading together with an error.
func Decode(path string, saved []byte) (*File, *DecodeError) {
	const remedy = " Save it again with the encoding UTF-8."
	body := bytes.TrimPrefix(saved, []byte(ByteOrderMark))
	nul := bytes.IndexByte(body, 0)
	if nul < 0 && utf8.Valid(body) {
		return newCopy(path, body), nil
	}
	bad := 0
	for bad < len(body) {
		r, size := utf8.DecodeRune(body[bad:])
		if r == 0 || r == utf8.RuneError && size == 1 {
			break
		}
		bad += size
	}
	err := &DecodeError{Offset: bad + len(saved) - len(body)}
	if wide, name := wideEncoding(saved); wide != nil {
		text, _ := wide.NewDecoder().Bytes(saved) // what is malformed becomes U+FFFD
		file := New(path, strings.TrimPrefix(string(text), ByteOrderMark))
		err.Span, err.Cause = file.LineSpan(1), fmt.Sprintf("This file was saved as %s, which some editors call Unicode.", name)+remedy
		return file, err
	}
	text := mixedReading(body)
	_, size := utf8.DecodeRuneInString(text[bad:])
	err.Span = Span{int32(bad), int32(bad + size)}
	if nul < 0 {
		err.Cause = "This file was saved in a legacy code page such as Windows-1252, which some editors call ANSI." + remedy
	} else {
		err.Cause = "This file holds NUL bytes, so it is damaged or is not plain text. Paste the program into a new file."
	}
	return New(path, text), err
}

// wideEncoding recognises UTF-16 and UTF-32 by their marks, or by the NUL bytes beside ASCII.
func wideEncoding(saved []byte) (encoding.Encoding, string) {
	start := string(saved[:min(len(saved), 4)])
	spaced := func(nul int) bool {
		return len(start) == 4 && start[nul] == 0 && start[nul+2] == 0 && start[1-nul] != 0 && start[3-nul] != 0
	}
	switch {
	case start == "\xFF\xFE\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), "UTF-32"
	case start == "\x00\x00\xFE\xFF":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), "UTF-32"
	case strings.HasPrefix(start, "\xFF\xFE") || spaced(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "UTF-16"
	case strings.HasPrefix(start, "\xFE\xFF") || spaced(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "UTF-16"
	}
	return nil, ""
}

// mixedReading keeps what is UTF-8, and reads every other byte as Windows-1252.
func mixedReading(saved []byte) string {
	var text strings.Builder
	for len(saved) > 0 {
		r, size := utf8.DecodeRune(saved)
		if size == 1 {
			r = charmap.Windows1252.DecodeByte(saved[0])
		}
		text.WriteRune(r)
		saved = saved[size:]
	}
	return text.String()
}
