package source_test

import (
	"math/rand/v2"
	"testing"

	"notional/analysis/source"
)

func TestCursorAgreesWithPosition(t *testing.T) {
	file := source.New("", "a😀é\r\n\n€\tb\rcd😀\n")
	offsets := []int32{-1, int32(len(file.Text)), 99}
	for offset := range file.Text {
		offsets = append(offsets, int32(offset))
	}
	random := rand.New(rand.NewPCG(1, 2))
	for _, encoding := range []source.Encoding{source.UTF8, source.UTF16, source.UTF32} {
		cursor := file.Cursor(encoding)
		for range 2000 {
			offset := offsets[random.IntN(len(offsets))]
			if got, want := cursor.Position(offset), file.Position(offset, encoding); got != want {
				t.Fatalf("encoding %d, offset %d: got %v, want %v", encoding, offset, got, want)
			}
		}
	}
}
