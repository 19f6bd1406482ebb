package syntax

import "math/bits"

// chunk is eight bytes of text, the first one lowest. Testing them all at once
// saves the branch at the end of each word, which a processor cannot foresee.
type chunk uint64

// marks has the top bit set in those bytes of a chunk that passed a test.
type marks uint64

const (
	chunkSize = 8
	eachByte  = 0x0101010101010101
	topBits   = 0x80 * eachByte
)

func chunkAt(text string, i int) chunk {
	b := text[i : i+chunkSize]
	return chunk(b[0]) | chunk(b[1])<<8 | chunk(b[2])<<16 | chunk(b[3])<<24 |
		chunk(b[4])<<32 | chunk(b[5])<<40 | chunk(b[6])<<48 | chunk(b[7])<<56
}

// between marks the bytes from low to high, which are ASCII.
func (c chunk) between(low, high byte) marks {
	ascii := c &^ topBits
	return marks(((ascii + chunk(0x80-low)*eachByte) ^ (ascii + chunk(0x7F-high)*eachByte)) &^ c & topBits)
}

func (c chunk) equal(b byte) marks { return c.between(b, b) }

// nameBytes marks those for which isNameByte holds.
func (c chunk) nameBytes() marks {
	// This is between for three ranges, written out so that it can be inlined.
	ascii := c &^ topBits
	small := ascii | 0x20*eachByte
	return marks(((small + (0x80-'a')*eachByte) ^ (small + (0x7F-'z')*eachByte) ^
		(ascii + (0x80-'0')*eachByte) ^ (ascii + (0x7F-'9')*eachByte) ^
		(ascii + (0x80-'_')*eachByte) ^ (ascii + (0x7F-'_')*eachByte)) &^ c & topBits)
}

// leading keeps the marked bytes before the first that is not.
func (c chunk) leading(m marks) chunk {
	others := chunk(m ^ topBits)
	return c & (others&-others>>7 - 1)
}

// before counts the bytes before the first marked one.
func (m marks) before() int { return bits.TrailingZeros64(uint64(m)) / 8 }

// leading counts the marked bytes before the first that is not.
func (m marks) leading() int { return (m ^ topBits).before() }
