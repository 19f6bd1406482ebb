package syntax

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"notional/analysis/source"
)

// Decode reads a file as CPython does when it runs one: as UTF-8, unless a coding
// line says otherwise. Where it cannot, it returns its best reading and an error.
func Decode(path string, saved []byte) (*source.File, *Error) {
	file, problem := source.Decode(path, saved)
	name, at := codingLine(file)
	marked := bytes.HasPrefix(saved, []byte(source.ByteOrderMark))
	fail := func(at source.Span, advice, format string, args ...any) (*source.File, *Error) {
		err := syntaxError(at, format, args...)
		err.Advice = advice
		return file, err
	}
	switch {
	case problem != nil && saved[problem.Offset] == 0:
		return fail(problem.Span, problem.Cause, "source code cannot contain null bytes")
	case problem != nil && (name == "" && !marked || problem.Span.Start < at.Start):
		return fail(problem.Span, problem.Cause, `Non-UTF-8 code starting with '\x%02x' in file %s on line %d, but no encoding declared; `+
			"see https://peps.python.org/pep-0263/ for details", saved[problem.Offset], path, file.Line(problem.Span.Start))
	case name == "" || name == "utf-8":
		if problem == nil || onlyCommentsAreInvalid(saved) {
			return file, nil
		}
		return fail(problem.Span, problem.Cause, "(unicode error) 'utf-8' codec can't decode byte 0x%02x", saved[problem.Offset])
	case marked:
		return fail(at, "The file was saved as UTF-8, and this line says otherwise. Remove the line.", "encoding problem: %s with BOM", name)
	}
	text, known, ok := decodeAs(name, saved)
	switch {
	case !known:
		return fail(at, fmt.Sprintf("notional does not know the encoding %s. Save the file as UTF-8, and remove this line.", name), "encoding problem: %s", name)
	case !ok:
		return fail(at, "The file was not saved in the encoding that this line names. Save it as UTF-8, and remove the line.", "encoding problem: %s", name)
	}
	return source.New(path, text), nil
}

// onlyCommentsAreInvalid matters because CPython does not decode the comments of a file declared to be UTF-8.
func onlyCommentsAreInvalid(saved []byte) bool {
	file := source.New("", strings.TrimPrefix(string(saved), source.ByteOrderMark))
	valid, from := true, int32(0)
	withTokens(file, nil, func(l *lexer) {
		for _, comment := range l.comments {
			valid, from = valid && utf8.ValidString(file.Text[from:comment.Start]), comment.End
		}
	})
	return valid && utf8.ValidString(file.Text[from:])
}

// codingLine finds an encoding's name in a comment on the first line, or on the second below one with no code.
func codingLine(file *source.File) (name string, at source.Span) {
	for line := 1; line <= 2; line++ {
		rest := strings.TrimLeft(file.LineText(line), " \t\f")
		if rest != "" && rest[0] != '#' {
			break
		}
		for found := true; found; {
			if _, rest, found = strings.Cut(rest, "coding"); rest == "" || rest[0] != ':' && rest[0] != '=' {
				continue
			}
			value := strings.TrimLeft(rest[1:], " \t")
			size := 0
			for size < len(value) && (isNameByte(value[size]) || value[size] == '-' || value[size] == '.') {
				size++
			}
			if size > 0 {
				start := int(file.LineSpan(line).End) - len(value)
				return usualEncodingName(value[:size]), span(start, start+size)
			}
		}
	}
	return "", source.Span{}
}

// usualEncodingName drops the suffixes that Emacs adds, as in utf-8-unix.
func usualEncodingName(name string) string {
	plain := strings.ReplaceAll(strings.ToLower(name), "_", "-") + "-"
	switch {
	case strings.HasPrefix(plain, "utf-8-"):
		return "utf-8"
	case strings.HasPrefix(plain, "latin-1-"), strings.HasPrefix(plain, "iso-8859-1-"), strings.HasPrefix(plain, "iso-latin-1-"):
		return "iso-8859-1"
	}
	return name
}

func decodeAs(name string, saved []byte) (text string, known, ok bool) {
	switch name = squeeze(name); name {
	case "utf8", "u8", "utf", "cp65001":
		return string(saved), true, utf8.Valid(saved)
	case "ascii", "usascii", "646", "us":
		return string(saved), true, !bytes.ContainsFunc(saved, func(r rune) bool { return r >= utf8.RuneSelf })
	}
	codec := legacyEncoding(name)
	if codec == nil {
		return "", false, false
	}
	decoded, err := codec.NewDecoder().Bytes(saved)
	return string(decoded), true, err == nil && !bytes.ContainsRune(decoded, utf8.RuneError)
}

// squeeze puts a name in lower case and drops its punctuation.
func squeeze(name string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(" -_.", r) {
			return -1
		}
		return r
	}, strings.ToLower(name))
}

func legacyEncoding(name string) encoding.Encoding {
	switch name {
	case "gbk", "gb2312", "cp936", "ms936", "euccn":
		return simplifiedchinese.GBK
	case "gb18030":
		return simplifiedchinese.GB18030
	case "big5", "cp950", "big5hkscs":
		return traditionalchinese.Big5
	case "shiftjis", "sjis", "cp932", "ms932", "mskanji":
		return japanese.ShiftJIS
	case "eucjp", "ujis":
		return japanese.EUCJP
	case "iso2022jp":
		return japanese.ISO2022JP
	case "euckr", "cp949", "uhc":
		return korean.EUCKR
	case "latin", "l1", "cp819", "8859":
		return charmap.ISO8859_1
	case "macroman":
		return charmap.Macintosh
	case "maccyrillic":
		return charmap.MacintoshCyrillic
	case "cp874", "tis620", "iso885911":
		return charmap.Windows874
	}
	for i, part := range [...]int{1, 2, 3, 4, 9, 10, 13, 14, 15, 16} {
		if name == fmt.Sprint("latin", i+1) {
			name = fmt.Sprint("iso8859", part)
		}
	}
	for _, codec := range charmap.All {
		own := squeeze(fmt.Sprint(codec))
		number := strings.TrimLeft(own, "abcdefghijklmnopqrstuvwxyz")
		if name == own || name == "cp"+number || name == "ibm"+number {
			return codec
		}
	}
	return nil
}
