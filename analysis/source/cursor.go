package source

// Cursor locates many offsets of one file. Each costs only its distance from
// the last, so a walk along a very long line stays linear.
type Cursor struct {
	file     *File
	encoding Encoding
	offset   int32
	position Position
}

// Cursor starts at the top of the file.
func (f *File) Cursor(encoding Encoding) *Cursor {
	return &Cursor{file: f, encoding: encoding, position: Position{1, 1}}
}

// Position is File.Position, for an offset at the start of a character.
func (c *Cursor) Position(offset int32) Position {
	offset = min(max(offset, 0), int32(len(c.file.Text)))
	if c.encoding == UTF8 || c.file.Line(offset) != c.position.Line {
		c.position = c.file.Position(offset, c.encoding)
	} else if offset >= c.offset {
		c.position.Column += c.encoding.Count(c.file.Text[c.offset:offset])
	} else {
		c.position.Column -= c.encoding.Count(c.file.Text[offset:c.offset])
	}
	c.offset = offset
	return c.position
}

// Count is the length of text in this encoding's units.
func (e Encoding) Count(text string) int {
	count := 0
	for _, r := range text {
		count += e.width(r)
	}
	return count
}
