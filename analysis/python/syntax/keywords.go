package syntax

var keywords = [...]string{
	tFalse: "False", tNone: "None", tTrue: "True", tAnd: "and", tAs: "as", tAssert: "assert", tAsync: "async",
	tAwait: "await", tBreak: "break", tClass: "class", tContinue: "continue", tDef: "def", tDel: "del", tElif: "elif",
	tElse: "else", tExcept: "except", tFinally: "finally", tFor: "for", tFrom: "from", tGlobal: "global", tIf: "if",
	tImport: "import", tIn: "in", tIs: "is", tLambda: "lambda", tNonlocal: "nonlocal", tNot: "not", tOr: "or",
	tPass: "pass", tRaise: "raise", tReturn: "return", tTry: "try", tWhile: "while", tWith: "with", tYield: "yield",
}

// keywordSlot is different for each keyword. Any multiplier that makes it so would do.
func keywordSlot(word chunk) uint64 { return uint64(word) * 0x2AA3300B2B711343 >> 57 }

type keywordEntry struct {
	word chunk
	kind tokenKind
}

var keywordTable = func() (table [128]keywordEntry) {
	for kind, word := range keywords {
		if word != "" {
			table[keywordSlot(padded(word))] = keywordEntry{padded(word), tokenKind(kind)}
		}
	}
	return table
}()

func padded(word string) (c chunk) {
	for i := range len(word) {
		c |= chunk(word[i]) << (8 * i)
	}
	return c
}

// keywordKind is tName for a word that is no keyword.
func keywordKind(word string) tokenKind {
	if word == "" || len(word) > chunkSize {
		return tName
	}
	return shortWordKind(padded(word))
}

// shortWordKind is keywordKind for a word that fits in a chunk, with zeros after it.
func shortWordKind(word chunk) tokenKind {
	entry := keywordTable[keywordSlot(word)]
	if entry.word != word {
		entry.kind = tName
	}
	return entry.kind
}
