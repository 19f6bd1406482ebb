package syntax_test

import (
	"math/rand/v2"
	"runtime/debug"
	"strings"
	"testing"
	"unicode/utf8"

	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// checkTree holds any tree, however it was mended, to what its users rely on.
func checkTree(t *testing.T, file *source.File, module *syntax.Module) {
	t.Helper()
	var walk func(parent syntax.Node)
	walk = func(parent syntax.Node) {
		outer := parent.Range()
		if outer.Start < 0 || outer.Start > outer.End || int(outer.End) > len(file.Text) {
			t.Fatalf("%T has the span %v in %q", parent, outer, file.Text)
		}
		syntax.Inspect(parent, func(child syntax.Node) bool {
			if child != parent {
				walk(child)
			}
			return child == parent
		})
		if e, ok := parent.(*syntax.ExprStmt); ok {
			syntax.Unparse(e.Value)
		}
	}
	walk(module)
}

func checkErrors(t *testing.T, file *source.File, errors []*syntax.Error) {
	t.Helper()
	for _, err := range errors {
		spans := []source.Span{err.Span}
		for _, fix := range err.Fixes {
			for _, edit := range fix.Edits {
				spans = append(spans, edit.Span)
			}
		}
		for _, at := range spans {
			if at.Start < 0 || at.Start > at.End || int(at.End) > len(file.Text) {
				t.Fatalf("%q has the span %v in %q", err.Message, at, file.Text)
			}
		}
	}
}

func checkAnyText(t *testing.T, text string) {
	t.Helper()
	defer func() {
		if raised := recover(); raised != nil {
			t.Fatalf("%q: %v\n%s", text, raised, debug.Stack())
		}
	}()
	file := source.New("case.py", text)
	module, errors := syntax.Parse(file)
	checkTree(t, file, module)
	checkErrors(t, file, errors)
	checkErrors(t, file, syntax.Validate(file, module))
	checkErrors(t, file, syntax.Warnings(file, module))
	_, errors = syntax.ParseExpression(file)
	checkErrors(t, file, errors)
}

const everyConstruct = `from __future__ import annotations
import a.b as c, d
from ..e import (f as g, h,)
@wrap(1, *a, k=2, **b)
async def fetch[T: int, *U, **V](a, /, b: T = 1, *c: *U, d, **e) -> None:
    global x; del a[1:2, ::3], b.c
    async with (open(a) as f, b as (g, *h)):
        async for i, j in await z: yield i
    try: raise E from None
    except* (A, B) as e: assert not e, f"{e!r:>{w}} {{ {x = } \N{BULLET}" 'é' r'\d'
    else: pass
    finally: x += lambda p, *, q=1: p if q else -p ** 2
class C(B, metaclass=M):
	n: list[int] = [i for i in range(0x1F) if (y := i) < 1.5e3j is not None]
type Pair[T = int] = {1: b'\x00', **m}, {k: v for k, v in m}, {*s}, (_ for _ in ...)
while a and b or \
      c:  # note
    match a, b:
        case [1 | -2 + 3j, *rest] | (None, *rest) if rest: break
        case {"k": P(x, y=m.n) as p, **kw}: continue
        case _: """two
lines"""
else:
    if a: return
    elif b: nonlocal q
`

func TestEveryPrefixAndGapGivesASoundTree(t *testing.T) {
	for i := range everyConstruct {
		checkAnyText(t, everyConstruct[:i])
		_, size := utf8.DecodeRuneInString(everyConstruct[i:])
		checkAnyText(t, everyConstruct[:i]+everyConstruct[i+size:])
	}
}

func TestRandomTokensGiveASoundTree(t *testing.T) {
	words := strings.Split("\n|\n|\n |\n  |\n\t|\r\n|:|:\n |:\n  |a|a|b |1|'s'|'|\"\"\"|f'|f'{|!|(|)|[|]|{|}|,|.|=|:=|+=|*|**|/|-|@|;|#|\\|\\\n|>>> |... |“|”|\u00a0|$|->|"+
		"if |elif |else|for |in |while |try|except |finally|with |as |def |class |match |case |type |lambda |async |await |yield |"+
		"from |import |del |global |return |not |print |_|0x|1e|b'|&&|whle ", "|")
	random := rand.New(rand.NewPCG(1, 1))
	for range 20_000 {
		var text strings.Builder
		for range random.IntN(24) {
			text.WriteString(words[random.IntN(len(words))])
		}
		checkAnyText(t, text.String())
	}
}

func FuzzParse(f *testing.F) {
	f.Add(everyConstruct)
	for _, text := range []string{">>> if a:\n...  b\n", "print “a”\r\n\u00a0x", "f(a,\n  [b)\nelse:\n\tf'{x:{y\n"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if utf8.ValidString(text) {
			checkAnyText(t, text)
		}
	})
}

func FuzzDecode(f *testing.F) {
	for _, saved := range []string{"\xef\xbb\xbfa", "\xff\xfea\x00", "# coding: gbk\n'\xb0\xa1'", "# coding: utf-8\n#\xe9", "a\x00\xe9"} {
		f.Add([]byte(saved))
	}
	f.Fuzz(func(t *testing.T, saved []byte) {
		file, err := syntax.Decode("case.py", saved)
		if !utf8.ValidString(file.Text) {
			t.Fatalf("%q was read as %q", saved, file.Text)
		}
		if err != nil {
			checkErrors(t, file, []*syntax.Error{err})
		}
	})
}
