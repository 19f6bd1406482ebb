package syntax

import (
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// IsNameRune reports whether r has the property XID_Start (if first) or XID_Continue.
func IsNameRune(r rune, first bool) bool {
	if !isIDRune(r, first) {
		return false
	}
	for i, part := range norm.NFKC.String(string(r)) {
		if !isIDRune(part, first && i == 0) {
			return false
		}
	}
	return true
}

func isIDRune(r rune, first bool) bool {
	switch {
	case unicode.Is(unicode.Pattern_Syntax, r):
		return false
	case r == '_' || unicode.In(r, unicode.L, unicode.Nl, unicode.Other_ID_Start):
		return true
	case 0x2EBF0 <= r && r <= 0x2EE5D: // ideographs of Unicode 15.1, which Go's tables lack
		return true
	case r == 0x200C || r == 0x200D || r == 0x30FB || r == 0xFF65: // allowed since Unicode 15.1
		return !first
	}
	return !first && unicode.In(r, unicode.Mn, unicode.Mc, unicode.Nd, unicode.Pc, unicode.Other_ID_Continue)
}
