package main

import (
	"fmt"
	"os"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"golang.org/x/text/width"
)

// palette colours text, if it is true.
type palette bool

// style is the parameters of an ANSI escape sequence.
type style string

const (
	bold   style = "1"
	red    style = "1;31"
	green  style = "1;32"
	yellow style = "1;33"
	blue   style = "1;34"
	cyan   style = "1;36"
)

func (p palette) paint(style style, text string) string {
	if !p {
		return text
	}
	return "\x1b[" + string(style) + "m" + text + "\x1b[0m"
}

// colorFlag adds --color. Call its result once the flags are parsed.
func colorFlag(command *cobra.Command) func() palette {
	when := choiceFlag(command, "color", "when to use colour", "auto", "always", "never")
	return func() palette {
		if *when != "auto" {
			return *when == "always"
		}
		return palette(obeysEscapes() && os.Getenv("NO_COLOR") == "")
	}
}

// obeysEscapes reports whether standard output is a terminal that can do more than print.
func obeysEscapes() bool {
	info, err := os.Stdout.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0 && os.Getenv("TERM") != "dumb"
}

// printable spells out the characters that a terminal would obey instead of showing.
func printable(text string) string {
	plain := 0
	for plain < len(text) && ' ' <= text[plain] && text[plain] <= '~' {
		plain++
	}
	if !strings.ContainsFunc(text[plain:], isControl) {
		return text
	}
	var shown strings.Builder
	for _, r := range text {
		switch {
		case r == '\t':
			shown.WriteString("    ")
		case isControl(r):
			fmt.Fprintf(&shown, "<U+%04X>", r)
		default:
			shown.WriteRune(r)
		}
	}
	return shown.String()
}

func isControl(r rune) bool {
	return r < ' ' || r >= 0x7f && unicode.In(r, unicode.Cc, unicode.Cf, unicode.Zl, unicode.Zp)
}

// cells is how wide printable text is on a terminal.
func cells(text string) int {
	count := 0
	for _, r := range text {
		if r < utf8.RuneSelf {
			count++
			continue
		}
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.Is(unicode.Mn, r):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			count += 2
		default:
			count++
		}
	}
	return count
}
