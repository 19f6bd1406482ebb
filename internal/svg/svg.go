// Package svg has what the product's drawings share.
package svg

import (
	"fmt"
	"html"
	"strings"
	"unicode"
	"unicode/utf8"
)

// CharWidth is the width of a character of the drawings' font, rounded up.
const CharWidth = 8

// Open starts a drawing on white, in a monospaced font. It has no script, style sheet or id, so a page can hold several.
func Open(out *strings.Builder, title string, width, height int) {
	fmt.Fprintf(out, `<svg xmlns="http://www.w3.org/2000/svg" role="img" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" `+
		`font-family="ui-monospace, Menlo, Consolas, monospace" font-size="13" fill="#1f2328">`+"\n", width, height)
	fmt.Fprintf(out, "<title>%s</title>\n"+`<rect width="%d" height="%d" fill="white"/>`+"\n", Escape(title), width, height)
}

// Clean replaces the characters that XML or a terminal would not show as they are.
func Clean(text string) string {
	return strings.Map(func(r rune) rune {
		if r == '\t' {
			return ' '
		} else if !unicode.IsGraphic(r) {
			return utf8.RuneError
		}
		return r
	}, text)
}

// Escape makes any text safe as content or as an attribute's value.
func Escape(text string) string { return html.EscapeString(Clean(text)) }

// Clip shortens text to a number of characters.
func Clip(text string, most int) string {
	count := 0
	for at := range text {
		if count++; count > most {
			return text[:at] + "…"
		}
	}
	return text
}

// Width is at least that of text in the drawings' font.
func Width(text string) (width int) {
	for _, r := range text {
		if width += CharWidth; r >= 0x2e80 { // East Asian scripts and emoji
			width += CharWidth
		}
	}
	return width
}

// Arrowhead points at x, y from the direction opposite to dx, dy, of which one is 0 and the other 1 or -1.
func Arrowhead(out *strings.Builder, x, y, dx, dy int, color string) {
	fmt.Fprintf(out, `<path d="M%d %dl%d %dl%d %dz" fill="%s"/>`, x, y, -7*dx+3*dy, -7*dy+3*dx, -6*dy, -6*dx, color)
}
