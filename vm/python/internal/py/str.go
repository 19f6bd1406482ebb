package py

import (
	"encoding/binary"
	"unicode/utf8"
	"unsafe"

	"notional/vm"
)

// Str is a str. Its text is UTF-8, in which a surrogate takes three bytes like its neighbours.
type Str struct {
	Text   string
	length int32  // in characters, counted from 1 so that 0 means unknown
	hash   uint32 // 0 until known
	extra  *strExtra
}

// strExtra holds what only some long strings need. Strs that are prefixes of one buffer share it.
type strExtra struct {
	// marks has the byte offset of every markSpacing-th character.
	marks []int32
	// buffer, if set, starts with the text and has room after it, so that repeated += does not copy.
	buffer []byte
	// spare are the Strs of the next few additions, which share an allocation.
	spare []Str
}

const markSpacing = 8

// Frozen is true: only caches change in a str.
func (*Str) Frozen() bool { return true }

var (
	emptyStr   = &Str{length: 1, hash: hashText("")}
	asciiChars = func() (chars [utf8.RuneSelf]Str) {
		all := make([]byte, len(chars))
		for c := range chars {
			all[c] = byte(c)
			text := unsafe.String(&all[c], 1)
			chars[c] = Str{Text: text, length: 2, hash: hashText(text)}
		}
		return chars
	}()
)

// NewStr makes a str.
func NewStr(text string) Value {
	switch {
	case len(text) == 0:
		return vm.Ref(emptyStr)
	case len(text) == 1 && text[0] < utf8.RuneSelf:
		return vm.Ref(&asciiChars[text[0]])
	}
	return vm.Ref(&Str{Text: text})
}

// ASCIIChar is the str of one ASCII character.
func ASCIIChar(c byte) Value { return vm.Ref(&asciiChars[c%utf8.RuneSelf]) }

// NewStrs makes a str of each text.
func NewStrs(texts []string) []Value {
	strs := make([]Value, len(texts))
	for i, text := range texts {
		strs[i] = NewStr(text)
	}
	return strs
}

// NewSharedStr makes a str with its caches filled, so that runs on several goroutines can share it.
func NewSharedStr(text string) Value { return vm.Ref(sharedStr(text)) }

func sharedStr(text string) *Str {
	if text == "" || len(text) == 1 && text[0] < utf8.RuneSelf {
		return NewStr(text).Object().(*Str)
	}
	return &Str{Text: text, length: int32(CountChars(text)) + 1, hash: hashText(text)}
}

// AsString reads a str, or an instance of a subclass.
func AsString(v Value) (string, bool) {
	if s, ok := As[Str](v); ok {
		return s.Text, true
	}
	return "", false
}

// Text is AsString for what is known to be a str.
func Text(v Value) string {
	s, ok := v.Object().(*Str)
	if !ok {
		s = v.Object().(*vm.Record).Fields[0].Object().(*Str)
	}
	return s.Text
}

// Len counts characters.
func (s *Str) Len() int {
	if s.length == 0 {
		s.length = int32(CountChars(s.Text)) + 1
	}
	return int(s.length - 1)
}

// CountChars counts the characters of a str's text.
func CountChars(text string) int {
	const highBits = 0x8080808080808080
	count := len(text)
	for len(text) >= 8 && binary.LittleEndian.Uint64([]byte(text[:8]))&highBits == 0 {
		text = text[8:]
	}
	for i := range len(text) {
		if !utf8.RuneStart(text[i]) {
			count--
		}
	}
	return count
}

// IsASCII reports whether characters and bytes are the same thing.
func (s *Str) IsASCII() bool { return s.Len() == len(s.Text) }

// Offset is where the character at an index from 0 to Len starts in Text. It takes constant time.
func (s *Str) Offset(index int) int {
	if s.IsASCII() {
		return index
	}
	offset := 0
	if index >= markSpacing && len(s.Text) > longestInline {
		offset, index = int(s.marks()[index/markSpacing]), index%markSpacing
	}
	for range index {
		offset += charSize(s.Text[offset])
	}
	return offset
}

func (s *Str) marks() []int32 {
	if s.extra == nil {
		s.extra = new(strExtra)
	}
	marks := s.extra.marks
	if marks == nil {
		marks = append(make([]int32, 0, s.Len()/markSpacing+1), 0)
	}
	for len(marks) <= s.Len()/markSpacing {
		offset := int(marks[len(marks)-1])
		for range markSpacing {
			offset += charSize(s.Text[offset])
		}
		marks = append(marks, int32(offset))
	}
	s.extra.marks = marks
	return marks
}

func charSize(first byte) int {
	switch {
	case first < 0xc0:
		return 1
	case first < 0xe0:
		return 2
	case first < 0xf0:
		return 3
	}
	return 4
}

// DecodeChar is utf8.DecodeRuneInString with surrogates allowed.
func DecodeChar(text string) (char rune, size int) {
	if len(text) >= 3 && text[0] == 0xed && text[1] >= 0xa0 {
		return 0xd000 | rune(text[1]&0x3f)<<6 | rune(text[2]&0x3f), 3
	}
	return utf8.DecodeRuneInString(text)
}

// AppendChar is utf8.AppendRune with surrogates allowed.
func AppendChar(text []byte, char rune) []byte {
	if 0xd800 <= char && char <= 0xdfff {
		return append(text, 0xed, 0x80|byte(char>>6&0x3f), 0x80|byte(char&0x3f))
	}
	return utf8.AppendRune(text, char)
}

// Hash is hash(s).
func (s *Str) Hash() int64 {
	if s.hash == 0 {
		s.hash = hashText(s.Text)
	}
	return int64(s.hash)
}

// HashText is the hash of a str or bytes with this text. CPython's differs from run to run; ours does not.
func HashText(text string) int64 { return int64(hashText(text)) }

func hashText(text string) uint32 {
	hash := uint64(14695981039346656037) // FNV-1a
	for i := range len(text) {
		hash = (hash ^ uint64(text[i])) * 1099511628211
	}
	return max(1, uint32(hash^hash>>32))
}

// Slice is s[start:stop] for 0 ≤ start ≤ stop ≤ Len.
func (s *Str) Slice(start, stop int) Value {
	if stop-start == s.Len() {
		return vm.Ref(s)
	}
	text := s.Text[start:stop]
	if !s.IsASCII() {
		text = s.Text[s.Offset(start):s.Offset(stop)]
	}
	if len(text) <= 1 {
		return NewStr(text)
	}
	return vm.Ref(&Str{Text: text, length: int32(stop-start) + 1})
}

// NewChar is chr(char).
func NewChar(char rune) Value {
	if char < utf8.RuneSelf {
		return vm.Ref(&asciiChars[char])
	}
	return vm.Ref(&Str{Text: string(AppendChar(nil, char)), length: 2})
}

func (s *Str) asciiItems() []Value {
	items := make([]Value, len(s.Text))
	for i := range items {
		items[i] = ASCIIChar(s.Text[i])
	}
	return items
}
