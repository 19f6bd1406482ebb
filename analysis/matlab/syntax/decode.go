package syntax

import (
	"bytes"
	"slices"

	"notional/analysis/source"
)

// Decode reads saved bytes. MATLAB on Windows long saved in a legacy code page, so
// that is accepted where it touches only comments, which cannot change what a program does.
func Decode(path string, saved []byte) (*source.File, *source.DecodeError) {
	text, err := source.Decode(path, saved)
	if err == nil || bytes.IndexByte(saved, 0) >= 0 {
		return text, err
	}
	code := []byte(text.Text)
	for _, comment := range Parse(text).Comments {
		clear(code[comment.Start:comment.End])
	}
	if slices.ContainsFunc(code, func(c byte) bool { return c >= 0x80 }) {
		return text, err
	}
	return text, nil
}
