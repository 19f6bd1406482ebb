package syntax

import (
	"slices"
	"strings"
	"testing"

	"notional/analysis/source"
)

func TestEachKeywordHasASlotOfItsOwn(t *testing.T) {
	for kind, word := range keywords {
		if word != "" && (keywordKind(word) != tokenKind(kind) || keywordKind(word+"x") != tName) {
			t.Errorf("%s is not recognised", word)
		}
	}
}

func TestChunksAgreeWithBytes(t *testing.T) {
	for first := range 256 {
		for second := range 256 {
			c := padded(string([]byte{byte(first), byte(second)}))
			if c.nameBytes()&0x8000 != 0 != isNameByte(byte(second)) || c.equal('"')&0x8000 != 0 != (second == '"') {
				t.Fatalf("byte %#x is misjudged after %#x", second, first)
			}
		}
	}
}

// The short cut stops near the end of the text, so a short line is read with it only if something follows.
func TestShortCutGivesTheSameTokens(t *testing.T) {
	firstLine := func(text string) (line []token) {
		withTokens(source.New("", text), nil, func(l *lexer) {
			end := slices.IndexFunc(l.tokens, func(t token) bool { return t.kind.isLayout() })
			line = slices.Clone(l.tokens[:end])
		})
		return line
	}
	pieces := []string{"a", "if", "é", "r", "0", "1", ".", ",", "=", ":", "(", ")", "[", "]", "'", `"`, "''", "'a'", `\n`, " ", "\t", "#"}
	for _, a := range pieces {
		for _, b := range pieces {
			for _, c := range pieces {
				line := "x " + a + b + c + "\n"
				if len(line) > chunkSize+2 {
					continue
				}
				if slow, quick := firstLine(line), firstLine(line+strings.Repeat("\n", 2*chunkSize)); !slices.Equal(slow, quick) {
					t.Errorf("%q gives %v, and with the short cut %v", line, slow, quick)
				}
			}
		}
	}
}
