package py

import (
	"encoding/binary"
	"strconv"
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

// longestInline is the most bytes of text that share the allocation of their Str.
const longestInline = 96

// BlankStr makes a str of two or more bytes, for the caller to fill.
//
// A short one is laid in a block that the collector takes for plain numbers, which makes it
// cheap to allocate and to keep. That is sound as it only points into the block: it never gets an extra.
func BlankStr(size int) (*Str, []byte) {
	const headerWords = int(unsafe.Sizeof(Str{})+7) / 8
	if size > longestInline {
		text := make([]byte, size)
		return &Str{Text: unsafe.String(&text[0], size)}, text
	}
	block := make([]uint64, headerWords+(size+7)/8)
	s, text := (*Str)(unsafe.Pointer(&block[0])), (*byte)(unsafe.Pointer(&block[headerWords]))
	s.Text = unsafe.String(text, size)
	return s, unsafe.Slice(text, size)
}

// CopyStr makes a str of bytes that the caller may go on using.
func CopyStr(text []byte) Value {
	switch len(text) {
	case 0:
		return vm.Ref(emptyStr)
	case 1:
		return ASCIIChar(text[0])
	}
	s, room := BlankStr(len(text))
	copy(room, text)
	return vm.Ref(s)
}

// DecimalStr is str(n).
func DecimalStr(n int64) Value {
	var room [20]byte
	return CopyStr(strconv.AppendInt(room[:0], n, 10))
}

// JoinStrs is separator.join(items) for items that are all exactly strs, of size bytes in all.
func JoinStrs(separator string, items []Value, size int) Value {
	size += len(separator) * max(len(items)-1, 0)
	var single [1]byte
	s, room := emptyStr, single[:size%2]
	if size > 1 {
		s, room = BlankStr(size)
	}
	for i, item := range items {
		if i > 0 && separator != "" {
			room = fillText(room, separator)
		}
		room = fillText(room, item.Object().(*Str).Text)
	}
	if size == 1 {
		return ASCIIChar(single[0])
	}
	return vm.Ref(s)
}

// fillText writes text at the start of room, and gives the rest of that.
func fillText(room []byte, text string) []byte {
	if len(text) == 1 {
		room[0] = text[0]
		return room[1:]
	}
	return room[copy(room, text):]
}

// NewStrs makes a str of each text.
func NewStrs(texts []string) []Value {
	strs := make([]Value, len(texts))
	for i, text := range texts {
		strs[i] = NewStr(text)
	}
	return strs
}

// StrBatch makes the pieces of one text into strs, several to an allocation.
type StrBatch struct {
	// Expected is about how many are still to come.
	Expected int
	spare    []Str
}

// New is NewStr.
func (b *StrBatch) New(text string) Value {
	const mostShared = 8 // as one that is kept keeps them all
	if b.Expected--; len(text) <= 1 {
		return NewStr(text)
	} else if len(b.spare) == 0 {
		b.spare = make([]Str, min(max(b.Expected+1, 1), mostShared))
	}
	s := &b.spare[0]
	s.Text, b.spare = text, b.spare[1:]
	return vm.Ref(s)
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

// Concat is s + other. Adding to the result again and again takes linear time in all.
func (s *Str) Concat(other *Str) Value {
	const worthBuffering = 256
	if size := len(s.Text) + len(other.Text); size <= 1 {
		return NewStr(s.Text + other.Text)
	} else if len(s.Text) < worthBuffering {
		sum, room := BlankStr(size)
		fillText(fillText(room, s.Text), other.Text)
		return vm.Ref(sum)
	}
	// Bytes are only ever added to a buffer, so the strs made from it earlier stay as they are.
	extra := s.extra
	if extra == nil || len(extra.buffer) != len(s.Text) {
		extra = &strExtra{buffer: append(make([]byte, 0, len(s.Text)+len(other.Text)), s.Text...), spare: make([]Str, 1)}
	} else if len(extra.spare) == 0 {
		extra.spare = make([]Str, 8)
	}
	if len(other.Text) == 1 {
		extra.buffer = append(extra.buffer, other.Text[0])
	} else {
		extra.buffer = append(extra.buffer, other.Text...)
	}
	sum := &extra.spare[0]
	sum.Text, extra.spare = unsafe.String(unsafe.SliceData(extra.buffer), len(extra.buffer)), extra.spare[1:]
	sum.length, sum.extra = int32(s.Len()+other.Len())+1, extra
	return vm.Ref(sum)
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
