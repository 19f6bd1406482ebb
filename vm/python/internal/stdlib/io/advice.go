package io

import (
	"fmt"
	"strings"

	"notional/vm/python/internal/py"
)

const adviceField = "<advice>"

// Advice names the cause of an exception that came of how a data file was saved, or is empty.
func Advice(t *py.Interp, e *py.Exception) string {
	if advice, ok := py.AsString(e.Field(adviceField)); ok {
		return advice
	}
	message, _ := py.AsString(py.Args(e.Args).Get(0))
	if name := py.State[state](t).marked; name != "" && strings.Contains(message, `\ufeff`) {
		return fmt.Sprintf(`%s starts with a byte order mark, \ufeff. To drop it, open the file with encoding="utf-8-sig".`, name)
	}
	return ""
}

// savedFile is the quoted name and the bytes of the file that is being read as UTF-8, if that is so.
func (w *wrapper) savedFile(t *py.Interp) (name, saved string) {
	file := fileUnder(w.below)
	if file == nil || file.cursor.path == "" || w.codec.family != plainUTF8 && w.codec.family != markedUTF8 {
		return "", ""
	}
	path := file.cursor.path
	name, _ = t.Repr(py.NewStr(strings.ToValidUTF8(path[strings.LastIndexByte(path, '/')+1:], "?")))
	return name, file.cursor.view()
}

func (w *wrapper) noteMark(t *py.Interp) { py.State[state](t).marked, _ = w.savedFile(t) }

// explain adds the likely cause to a failure to decode.
func (w *wrapper) explain(t *py.Interp, err error) {
	name, saved := w.savedFile(t)
	if name == "" || !py.Matches(err, py.UnicodeDecodeError) {
		return
	}
	advice := `%s is not UTF-8. It may have been saved in a legacy code page ("ANSI"): save it as UTF-8, or open it with one such as encoding="cp1252".`
	switch {
	case strings.HasPrefix(saved, "\xFF\xFE\x00\x00"), strings.HasPrefix(saved, "\x00\x00\xFE\xFF"):
		advice = `%s was saved as UTF-32. Save it as UTF-8, or open it with encoding="utf-32".`
	case strings.HasPrefix(saved, "\xFF\xFE"), strings.HasPrefix(saved, "\xFE\xFF"):
		advice = `%s was saved as UTF-16, which some editors call Unicode. Save it as UTF-8, or open it with encoding="utf-16".`
	case strings.Contains(saved, "\x00"):
		advice = `%s is not plain text. To read its bytes, open it with the mode "rb".`
	}
	py.AsException(err).SetField(adviceField, py.NewStr(fmt.Sprintf(advice, name)))
}
