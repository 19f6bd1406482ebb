package source_test

import (
	"slices"
	"strings"
	"testing"

	"notional/analysis/source"
)

func TestLinesEndWithLFOrCRLFOrCR(t *testing.T) {
	for text, want := range map[string][]string{
		"":               {""},
		"a\n\nb\n":       {"a", "", "b", ""},
		"a\r\nb\rc\n\rd": {"a", "b", "c", "", "d"},
		"a\fb\u2028c":    {"a\fb\u2028c"},
	} {
		file := source.New("", text)
		var got []string
		for line := 1; line <= file.LineCount(); line++ {
			got = append(got, file.LineText(line))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q has the lines %q, want %q", text, got, want)
		}
	}
}

func TestColumnsInEachEncoding(t *testing.T) {
	file := source.New("", "a\r\né😀x\r\n")
	x := int32(strings.Index(file.Text, "x"))
	for encoding, column := range map[source.Encoding]int{source.UTF32: 3, source.UTF16: 4, source.UTF8: 7} {
		want := source.Position{Line: 2, Column: column}
		if got := file.Position(x, encoding); got != want || file.Offset(want, encoding) != x {
			t.Errorf("encoding %d: x is at %v, and %v is offset %d", encoding, got, want, file.Offset(want, encoding))
		}
	}
}

func TestPositionsOutOfRangeAreClamped(t *testing.T) {
	file := source.New("", "😀\r\nb")
	for position, want := range map[source.Position]int32{
		{Line: 1, Column: 2}: 0, {Line: 1, Column: 99}: 4, {Line: 0, Column: 5}: 0, {Line: 9, Column: 1}: 7, {Line: 2, Column: -1}: 6,
	} {
		if got := file.Offset(position, source.UTF16); got != want {
			t.Errorf("%v is offset %d, want %d", position, got, want)
		}
	}
	if got := file.Position(99, source.UTF32); got != (source.Position{Line: 2, Column: 2}) {
		t.Errorf("past the end is %v", got)
	}
}

func TestDecodeNamesWhatIsNotUTF8(t *testing.T) {
	for _, c := range []struct{ saved, text, cause, marked string }{
		{"\xef\xbb\xbfé", "é", "", ""},
		{"\xfe\xff\x00a\xd8\x3d\xde\x00", "a😀", "UTF-16", "a😀"},
		{"\xff\xfe\x00\x00a\x00\x00\x00", "a", "UTF-32", "a"},
		{"é \x93a\x94", "é “a”", "code page", "“"},
		{"abc\x00", "abc\x00", "NUL", "\x00"},
	} {
		file, err := source.Decode("", []byte(c.saved))
		if file.Text != c.text || (err == nil) != (c.cause == "") ||
			err != nil && (!strings.Contains(err.Cause, c.cause) || file.Slice(err.Span) != c.marked) {
			t.Errorf("%q gives %q and %+v", c.saved, file.Text, err)
		}
	}
}

func TestDecodeAfterRecycle(t *testing.T) {
	kept, _ := source.Decode("kept", []byte("one\ntwo"))
	for _, text := range []string{"a\nlonger\rtext\n", "", "b\n"} {
		file, _ := source.Decode("passing", []byte(text))
		if fresh := source.New("", text); file.Text != text || file.LineCount() != fresh.LineCount() {
			t.Errorf("%q was read as %q, in %d lines", text, file.Text, file.LineCount())
		}
		file.Recycle()
	}
	if kept.LineText(2) != "two" {
		t.Errorf("a file that was kept now holds %q", kept.Text)
	}
}
