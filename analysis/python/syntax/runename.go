package syntax

import (
	"strconv"
	"strings"
	"sync"

	"golang.org/x/text/unicode/runenames"
)

// RuneNamed finds the character that \N{name} stands for.
func RuneNamed(name string) (rune, bool) {
	if digits, ok := strings.CutPrefix(name, "CJK UNIFIED IDEOGRAPH-"); ok {
		code, err := strconv.ParseUint(digits, 16, 21)
		return rune(code), err == nil && len(digits) <= 5 && strings.HasPrefix(runenames.Name(rune(code)), "<CJK")
	}
	name, table := strings.ToUpper(name), runesByName
	if strings.HasPrefix(name, "HANGUL SYLLABLE ") {
		table = syllablesByName
	}
	r, ok := table()[name]
	return r, ok
}

// RuneName is a character's Unicode name, or "".
func RuneName(r rune) string {
	switch name := runenames.Name(r); {
	case strings.HasPrefix(name, "<CJK"):
		return "CJK UNIFIED IDEOGRAPH-" + strings.ToUpper(strconv.FormatInt(int64(r), 16))
	case strings.HasPrefix(name, "<Hangul"):
		jamo, syllable := hangulLetters(), r-0xAC00
		return "HANGUL SYLLABLE " + jamo[0][syllable/28/21] + jamo[1][syllable/28%21] + jamo[2][syllable%28]
	case !strings.HasPrefix(name, "<"):
		return name
	}
	return ""
}

// hangulLetters names the leads, vowels and tails of syllables.
var hangulLetters = sync.OnceValue(func() [3][]string {
	return [3][]string{
		strings.Split("G,GG,N,D,DD,R,M,B,BB,S,SS,,J,JJ,C,K,T,P,H", ","),
		strings.Split("A,AE,YA,YAE,EO,E,YEO,YE,O,WA,WAE,OE,YO,U,WEO,WE,WI,YU,EU,YI,I", ","),
		strings.Split(",G,GG,GS,N,NJ,NH,D,L,LG,LM,LB,LS,LT,LP,LH,M,B,BS,S,SS,NG,J,C,K,T,P,H", ","),
	}
})

var syllablesByName = sync.OnceValue(func() map[string]rune {
	runes := map[string]rune{}
	for r := rune(0xAC00); r <= 0xD7A3; r++ {
		runes[RuneName(r)] = r
	}
	return runes
})

// runesByName leaves out the ideographs and syllables, whose names follow a rule.
var runesByName = sync.OnceValue(func() map[string]rune {
	runes := make(map[string]rune, 36_000)
	for _, planes := range [][2]rune{{0, 0x33FF}, {0x4DC0, 0x4DFF}, {0xA000, 0xABFF}, {0xD7B0, 0xD7FF}, {0xF900, 0x1FFFF}, {0x2F800, 0x2FA1F}, {0xE0000, 0xE01EF}} {
		for r := planes[0]; r <= planes[1]; r++ {
			if name := runenames.Name(r); name != "" && name[0] != '<' {
				runes[name] = r
			}
		}
	}
	for i := range rune(256) {
		selector := 0xFE00 + i
		if i >= 16 {
			selector = 0xE0100 + i - 16
		}
		runes["VS"+strconv.Itoa(int(i)+1)] = selector
	}
	for entry := range strings.SplitSeq(runeAliases, ";") {
		digits, names, _ := strings.Cut(strings.TrimSpace(entry), " ")
		code, _ := strconv.ParseUint(digits, 16, 21)
		for name := range strings.SplitSeq(names, ",") {
			runes[name] = rune(code)
		}
	}
	return runes
})

// runeAliases are Unicode's other names for control and format characters.
const runeAliases = `0 NULL,NUL; 1 START OF HEADING,SOH; 2 START OF TEXT,STX; 3 END OF TEXT,ETX;
4 END OF TRANSMISSION,EOT; 5 ENQUIRY,ENQ; 6 ACKNOWLEDGE,ACK; 7 ALERT,BEL; 8 BACKSPACE,BS;
9 CHARACTER TABULATION,HORIZONTAL TABULATION,HT,TAB; A LINE FEED,NEW LINE,END OF LINE,LF,NL,EOL;
B LINE TABULATION,VERTICAL TABULATION,VT; C FORM FEED,FF; D CARRIAGE RETURN,CR; E SHIFT OUT,LOCKING-SHIFT ONE,SO;
F SHIFT IN,LOCKING-SHIFT ZERO,SI; 10 DATA LINK ESCAPE,DLE; 11 DEVICE CONTROL ONE,DC1; 12 DEVICE CONTROL TWO,DC2;
13 DEVICE CONTROL THREE,DC3; 14 DEVICE CONTROL FOUR,DC4; 15 NEGATIVE ACKNOWLEDGE,NAK; 16 SYNCHRONOUS IDLE,SYN;
17 END OF TRANSMISSION BLOCK,ETB; 18 CANCEL,CAN; 19 END OF MEDIUM,EOM,EM; 1A SUBSTITUTE,SUB; 1B ESCAPE,ESC;
1C INFORMATION SEPARATOR FOUR,FILE SEPARATOR,FS; 1D INFORMATION SEPARATOR THREE,GROUP SEPARATOR,GS;
1E INFORMATION SEPARATOR TWO,RECORD SEPARATOR,RS; 1F INFORMATION SEPARATOR ONE,UNIT SEPARATOR,US; 20 SP;
7F DELETE,DEL; 85 NEXT LINE,NEL; 9B CONTROL SEQUENCE INTRODUCER,CSI; A0 NBSP; AD SHY;
1A2 LATIN CAPITAL LETTER GHA; 1A3 LATIN SMALL LETTER GHA; 34F CGJ; 61C ALM; 200B ZWSP; 200C ZWNJ; 200D ZWJ;
200E LRM; 200F RLM; 202A LRE; 202B RLE; 202C PDF; 202D LRO; 202E RLO; 202F NNBSP; 205F MMSP; 2060 WJ;
2066 LRI; 2067 RLI; 2068 FSI; 2069 PDI; FEFF BYTE ORDER MARK,BOM,ZWNBSP`
