package text

import (
	"encoding/binary"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"notional/analysis/python/syntax"
	"notional/vm/python/internal/py"
)

var utf8Codec = codec{
	name: "utf-8", keepsASCII: true, refusal: surrogateRefusal, decode: decodeUTF8,
	encode: func(out []byte, char rune) ([]byte, bool) { return py.AppendChar(out, char), true },
}

// otherEncodings are the beginnings of the names of CPython's codecs that we lack.
const otherEncodings = "utf7 idna punycode iso2022 hz johab mac cp037 cp273 cp424 cp500 cp7 cp85 cp86 cp875 cp1006 cp1026 cp1125 koi8t kz1048 " +
	"ptcp154 tis620 hproman8 palmos eucjis shiftjis big5hkscs iso885911 base64 zlib bz2 quopri"

func findCodec(name string) (*codec, error) {
	if name == "utf-8" || name == "utf8" {
		return &utf8Codec, nil
	}
	key := strings.ToLower(strings.NewReplacer("-", "", "_", "", " ", "").Replace(name))
	if c := codecs()[key]; c != nil {
		return c, nil
	} else if strings.Contains(name, "\x00") {
		return nil, py.ValueError.New("embedded null character")
	} else if key == "hex" || key == "rot13" {
		return nil, py.LookupError.New("'%s' is not a text encoding; use codecs.encode() to handle arbitrary codecs", name)
	}
	for known := range strings.FieldsSeq(otherEncodings) {
		if strings.HasPrefix(key, known) {
			return nil, py.Unsupported("the encoding '" + name + "'")
		}
	}
	return nil, py.LookupError.New("unknown encoding: %s", name)
}

// codecs has each under its names in lower case without punctuation.
var codecs = sync.OnceValue(func() map[string]*codec {
	all := map[string]*codec{}
	add := func(names string, c *codec) {
		for name := range strings.FieldsSeq(names) {
			all[name] = c
		}
	}
	const signature = "\xef\xbb\xbf"
	signed := utf8Codec
	signed.mark, signed.keepsASCII = signature, false
	signed.open = func(data string) (*codec, int) {
		return &utf8Codec, len(data) - len(strings.TrimPrefix(data, signature))
	}
	add("utf8 u8 utf cp65001", &utf8Codec)
	add("utf8sig", &signed)
	add("ascii usascii us 646 ansix3.41968", limitedCodec("ascii", 128))
	add("latin1 latin l1 iso88591 8859 cp819", limitedCodec("latin-1", 256))
	add("unicodeescape", &codec{name: "unicodeescape", encode: encodeEscaped, decode: decodeEscaped})
	add("rawunicodeescape", &codec{name: "rawunicodeescape", encode: encodeRawEscaped, decode: decodeRawEscaped})
	for _, bits := range []string{"16", "32"} {
		little, big := wideCodec(bits, "le"), wideCodec(bits, "be")
		add("utf"+bits+"le", little)
		add("utf"+bits+"be", big)
		add("utf"+bits+" u"+bits, markedCodec("utf-"+bits, little, big))
	}
	for _, known := range charmap.All {
		if table, ok := known.(*charmap.Charmap); ok {
			add(codePageNames(table.String()), codePage(table))
		}
	}
	add("shiftjis sjis", multibyteCodec("shift_jis", japanese.ShiftJIS))
	add("cp932 ms932", multibyteCodec("cp932", japanese.ShiftJIS))
	add("eucjp", multibyteCodec("euc_jp", japanese.EUCJP))
	add("euckr", multibyteCodec("euc_kr", korean.EUCKR))
	add("cp949", multibyteCodec("cp949", korean.EUCKR))
	add("gb2312", multibyteCodec("gb2312", simplifiedchinese.GBK))
	add("gbk cp936", multibyteCodec("gbk", simplifiedchinese.GBK))
	add("gb18030", multibyteCodec("gb18030", simplifiedchinese.GB18030))
	add("big5 cp950", multibyteCodec("big5", traditionalchinese.Big5))
	return all
})

// codePageNames are Python's names for what x/text calls a code page.
func codePageNames(title string) string {
	number := title[strings.LastIndexAny(title, " -")+1:]
	switch {
	case strings.Contains(title, "Windows") || strings.Contains(title, "IBM"):
		return "cp" + number + " windows" + number + " ibm" + number + " " + number
	case title == "ISO 8859-2":
		return "iso88592 latin2 l2"
	case title == "ISO 8859-9":
		return "iso88599 latin5 l5"
	case title == "ISO 8859-15":
		return "iso885915 latin9 l9"
	case strings.HasPrefix(title, "ISO 8859-") && number != "1":
		return "iso8859" + number
	case strings.HasPrefix(title, "KOI8-"):
		return "koi8" + strings.ToLower(number)
	case title == "Macintosh":
		return "macroman macintosh"
	case title == "Macintosh Cyrillic":
		return "maccyrillic"
	}
	return ""
}

func decodeUTF8(data string) (char rune, size int, problem string) {
	if char, size = utf8.DecodeRuneInString(data); char != utf8.RuneError || size > 1 {
		return char, size, ""
	} else if data[0] < 0xc2 || data[0] > 0xf4 {
		return -1, 1, "invalid start byte"
	} else if !utf8.FullRuneInString(data) {
		return -1, len(data), "unexpected end of data"
	}
	for !utf8.FullRuneInString(data[:size+1]) {
		size++
	}
	if len(data) >= 3 && data[0] == 0xed && data[1]&0xe0 == 0xa0 && !utf8.RuneStart(data[2]) {
		char, _ = py.DecodeChar(data)
	}
	return char, size, "invalid continuation byte"
}

func limitedCodec(name string, limit rune) *codec {
	c := &codec{name: name, keepsASCII: true, refusal: "ordinal not in range(" + strconv.Itoa(int(limit)) + ")"}
	c.encode = func(out []byte, char rune) ([]byte, bool) {
		if char >= limit {
			return out, false
		}
		return append(out, byte(char)), true
	}
	c.decode = func(data string) (rune, int, string) {
		if rune(data[0]) >= limit {
			return -1, 1, c.refusal
		}
		return rune(data[0]), 1, ""
	}
	return c
}

func codePage(table *charmap.Charmap) *codec {
	const undefined = "character maps to <undefined>"
	hasControls := strings.HasPrefix(table.String(), "ISO") // x/text leaves out 0x80 to 0x9f
	return &codec{
		name: "charmap", keepsASCII: table.DecodeByte('A') == 'A', refusal: undefined,
		encode: func(out []byte, char rune) ([]byte, bool) {
			if b, ok := table.EncodeRune(char); ok && char != utf8.RuneError {
				return append(out, b), true
			} else if hasControls && unicode.IsControl(char) {
				return append(out, byte(char)), true
			}
			return out, false
		},
		decode: func(data string) (rune, int, string) {
			if char := table.DecodeByte(data[0]); char != utf8.RuneError {
				return char, 1, ""
			} else if hasControls && unicode.IsControl(rune(data[0])) {
				return rune(data[0]), 1, ""
			}
			return -1, 1, undefined
		},
	}
}

func multibyteCodec(name string, table encoding.Encoding) *codec {
	const illegal = "illegal multibyte sequence"
	return &codec{
		name: name, keepsASCII: true, refusal: illegal,
		encode: func(out []byte, char rune) ([]byte, bool) {
			data, err := table.NewEncoder().Bytes([]byte(string(char)))
			if err != nil || isSurrogate(char) {
				return out, false
			}
			return append(out, data...), true
		},
		decode: func(data string) (rune, int, string) {
			var decoded [4 * utf8.UTFMax]byte
			for size := 1; size <= min(len(data), 4); size++ {
				if written, _, _ := table.NewDecoder().Transform(decoded[:], []byte(data[:size]), false); written > 0 {
					if char, _ := utf8.DecodeRune(decoded[:written]); char != utf8.RuneError {
						return char, size, ""
					}
					return -1, 1, illegal
				}
			}
			return -1, len(data), "incomplete multibyte sequence"
		},
	}
}

// wideCodec is UTF-16 or UTF-32 in one byte order.
func wideCodec(bits, endian string) *codec {
	var order interface {
		binary.ByteOrder
		binary.AppendByteOrder
	} = binary.LittleEndian
	if endian == "be" {
		order = binary.BigEndian
	}
	c := &codec{name: "utf-" + bits + "-" + endian, refusal: surrogateRefusal}
	c.encode = func(out []byte, char rune) ([]byte, bool) {
		if bits == "32" {
			return order.AppendUint32(out, uint32(char)), true
		} else if char > 0xffff {
			high, low := utf16.EncodeRune(char)
			out, char = order.AppendUint16(out, uint16(high)), low
		}
		return order.AppendUint16(out, uint16(char)), true
	}
	c.decode = func(data string) (rune, int, string) {
		if bits == "32" {
			return decodeUTF32(order, []byte(data[:min(len(data), 4)]))
		}
		return decodeUTF16(order, []byte(data[:min(len(data), 4)]))
	}
	return c
}

func decodeUTF16(order binary.ByteOrder, data []byte) (rune, int, string) {
	if len(data) < 2 {
		return -1, len(data), "truncated data"
	}
	switch char := rune(order.Uint16(data)); {
	case !isSurrogate(char):
		return char, 2, ""
	case char >= 0xdc00:
		return char, 2, "illegal encoding"
	case len(data) < 4:
		return char, len(data), "unexpected end of data"
	case order.Uint16(data[2:])&0xfc00 != 0xdc00:
		return char, 2, "illegal UTF-16 surrogate"
	default:
		return utf16.DecodeRune(char, rune(order.Uint16(data[2:]))), 4, ""
	}
}

func decodeUTF32(order binary.ByteOrder, data []byte) (rune, int, string) {
	if len(data) < 4 {
		return -1, len(data), "truncated data"
	} else if order.Uint32(data) > unicode.MaxRune {
		return -1, 4, "code point not in range(0x110000)"
	} else if char := rune(order.Uint32(data)); isSurrogate(char) {
		return char, 4, "code point in surrogate code point range(0xd800, 0xe000)"
	}
	return rune(order.Uint32(data)), 4, ""
}

func markedCodec(name string, little, big *codec) *codec {
	marked := *little
	mark, _ := little.encode(nil, 0xfeff)
	swapped, _ := big.encode(nil, 0xfeff)
	marked.name, marked.mark = name, string(mark)
	marked.open = func(data string) (*codec, int) {
		if strings.HasPrefix(data, string(swapped)) {
			return big, len(swapped)
		}
		return little, len(data) - len(strings.TrimPrefix(data, marked.mark))
	}
	return &marked
}

func encodeEscaped(out []byte, char rune) ([]byte, bool) {
	if char == '\\' {
		return append(out, `\\`...), true
	} else if ' ' <= char && char <= '~' {
		return append(out, byte(char)), true
	}
	return appendControl(out, char), true
}

func encodeRawEscaped(out []byte, char rune) ([]byte, bool) {
	if char <= 0xff {
		return append(out, byte(char)), true
	}
	return appendEscape(out, char), true
}

func decodeRawEscaped(data string) (rune, int, string) {
	if strings.HasPrefix(data, `\u`) || strings.HasPrefix(data, `\U`) {
		return decodeEscaped(data)
	}
	return rune(data[0]), 1, ""
}

func decodeEscaped(data string) (rune, int, string) {
	if data == `\` {
		return -1, 1, `\ at end of string`
	} else if data[0] != '\\' {
		return rune(data[0]), 1, ""
	}
	digits := func(from, most int, allowed string) (char uint64, end int) {
		text := data[from:min(len(data), from+most)]
		text = text[:len(text)-len(strings.TrimLeft(text, allowed))]
		char, _ = strconv.ParseUint(text, min(len(allowed), 16), 32)
		return char, from + len(text)
	}
	switch letter := data[1]; letter {
	case '\n':
		return -1, 2, ""
	case '\\', '\'', '"', 'a', 'b', 'f', 'n', 'r', 't', 'v':
		return rune("\\'\"\a\b\f\n\r\t\v"[strings.IndexByte(`\'"abfnrtv`, letter)]), 2, ""
	case '0', '1', '2', '3', '4', '5', '6', '7':
		char, end := digits(1, 3, "01234567")
		return rune(char), end, ""
	case 'x', 'u', 'U':
		count := 2 << strings.IndexByte("xuU", letter)
		char, end := digits(2, count, "0123456789abcdefABCDEF")
		if end < 2+count {
			return -1, end, "truncated " + data[:2] + strings.Repeat("X", count) + " escape"
		} else if char > unicode.MaxRune {
			return -1, end, "illegal Unicode character"
		}
		return rune(char), end, ""
	case 'N':
		name, _, closed := strings.Cut(data[2:], "}")
		if !closed || !strings.HasPrefix(name, "{") {
			return -1, 2, `malformed \N character escape`
		} else if char, ok := syntax.RuneNamed(name[1:]); ok {
			return char, len(name) + 3, ""
		}
		return -1, len(name) + 3, "unknown Unicode character name"
	}
	return '\\', 1, ""
}
