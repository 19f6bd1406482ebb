"""Prints programs with what CPython makes of them, one JSON object a line.

Usage: cases.py KIND COUNT SEED, where KIND names a function in KINDS.
"""

import ast
import doctest
import io
import json
import keyword
import random
import sys
import sysconfig
import tokenize
import warnings
from collections.abc import Iterator
from pathlib import Path

import trees

LIBRARY = Path(sysconfig.get_path("stdlib"))
VOCABULARY = [
    *keyword.kwlist,
    *keyword.softkwlist,
    *"( ) [ ] { } , : ; . = := == != < * ** / + - ~ @ | -> += ... ! $ ' \" \\ #".split(),
    *"( ) , : = * x y print 1 1.5 0x 01 'a' b'a' f'{x}' f' __debug__".split(),
    *["\n", "\t", "    ", "\n    "],
]


def verdict(text: str) -> dict[str, object]:
    with warnings.catch_warnings(record=True) as warned:
        warnings.simplefilter("always", SyntaxWarning)
        try:
            compile(text, "case.py", "exec", dont_inherit=True)
        except SyntaxError as error:
            kind = type(error).__name__
            return {"text": text, "class": kind, "line": error.lineno, "column": error.offset, "message": error.msg}
    return {"text": text, "warnings": sorted({f"{w.lineno}: {w.message}" for w in warned})}


def verdicts(texts: Iterator[str]) -> Iterator[dict[str, object]]:
    for text in texts:
        try:
            text.encode()
            yield verdict(text)
        except (ValueError, RecursionError, MemoryError):
            pass  # no verdict on the syntax


def library(rng: random.Random) -> Iterator[str]:
    paths = sorted(p for p in LIBRARY.rglob("*.py") if "site-packages" not in p.parts)
    rng.shuffle(paths)
    grammar = ["grammar", "fstring", "patma", "type_params", "string_literals", "unicode_identifiers"]
    for path in [LIBRARY / f"test/test_{name}.py" for name in grammar] + paths:
        try:
            with tokenize.open(path) as file:
                text = file.read()
            ast.parse(text)
        except (SyntaxError, ValueError):
            continue
        yield text


def dumps(rng: random.Random) -> Iterator[dict[str, object]]:
    for text in library(rng):
        yield verdict(text) | {"tree": trees.dump(text)}


def pieces(rng: random.Random) -> Iterator[str]:
    """Runs of whole definitions and statements, short enough to compile quickly."""
    while True:
        for text in library(rng):
            lines = io.StringIO(text).readlines()
            found = []
            for top in ast.parse(text).body:
                nested = isinstance(top, ast.ClassDef) and top.body[0].lineno > top.lineno
                for node in top.body if nested else [top]:
                    if node.end_lineno - node.lineno < 60:
                        found.append("class C:\n" * nested + "".join(lines[node.lineno - 1 : node.end_lineno]))
            for _ in range(len(found) // 2):
                start = rng.randrange(len(found))
                yield "".join(found[start : start + rng.randint(1, 2)])


def mutate(text: str, rng: random.Random, count: int) -> Iterator[str]:
    """Deletes, doubles, swaps, replaces or inserts one token."""
    starts = [0]
    for line in io.StringIO(text):
        starts.append(starts[-1] + len(line))
    try:
        tokens = [t for t in tokenize.generate_tokens(io.StringIO(text).readline) if t.string]
    except (tokenize.TokenError, SyntaxError):
        return
    spans = [(starts[t.start[0] - 1] + t.start[1], starts[t.end[0] - 1] + t.end[1]) for t in tokens]
    for _ in range(count if len(spans) > 1 else 0):
        i = rng.randrange(len(spans) - 1)
        (start, end), (next_start, next_end) = spans[i : i + 2]
        old, new, space = text[start:end], rng.choice(VOCABULARY), rng.choice(["", " ", " "])
        swapped = text[next_start:next_end] + text[end:next_start] + old
        middle, end = rng.choice(
            [("", end), (f"{old} {old}", end), (swapped, next_end), (space + new + space, end), (new + space, start)]
        )
        yield text[:start] + middle + text[end:]


def mutations(rng: random.Random) -> Iterator[dict[str, object]]:
    return verdicts(mutant for piece in pieces(rng) for mutant in mutate(piece, rng, 6))


def suite_programs() -> Iterator[str]:
    """The doctests and the strings of CPython's own tests of syntax, most of them broken on purpose."""
    names = "syntax grammar exceptions fstring eof patma type_params named_expressions positional_only_arg"
    names += " keywordonlyarg unpack_ex genexps generators coroutines compile string_literals except_star tokenize"
    for name in names.split():
        for node in ast.walk(ast.parse((LIBRARY / f"test/test_{name}.py").read_bytes())):
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                examples = doctest.DocTestParser().get_examples(node.value) if "\n>>> " in node.value or " >>> " in node.value else []
                yield from [example.source for example in examples] or [node.value]


def suite(_: random.Random) -> Iterator[dict[str, object]]:
    return verdicts(iter(dict.fromkeys(suite_programs())))


def suite_mutations(rng: random.Random) -> Iterator[dict[str, object]]:
    programs = list(dict.fromkeys(suite_programs()))
    return verdicts(mutant for _ in iter(int, 1) for mutant in mutate(rng.choice(programs), rng, 2))


def scrambles(rng: random.Random) -> Iterator[dict[str, object]]:
    """Edits of single characters, after breaking lines inside brackets so that more errors could move."""
    programs = [text for text in dict.fromkeys(suite_programs()) if len(text) > 8]

    def scramble(text: str) -> str:
        depth, characters = 0, []
        for c in text:
            depth += (c in "([{") - (c in ")]}")
            characters.append(c + "\n" * (depth > 0 and c in " ,([{" and rng.random() < 0.4))
        for _ in range(rng.randrange(3)):
            at = rng.randrange(len(characters))
            characters[at] = rng.choice(["", characters[at]]) + rng.choice(["", *"\n\t\f \\#'\"{}()[]:=!,.*_01ejxfbé\xa0"])
        return "".join(characters)

    return verdicts(scramble(rng.choice(programs)) for _ in iter(int, 1))


def jumbles(rng: random.Random) -> Iterator[dict[str, object]]:
    """A few random words in each place of the grammar, which finds what is accepted by oversight."""
    places = [
        *"@;@ = @;@: int;@ += 1;del @;f(@);a[@];{@};(@);f'{@}';[a for @ in b];lambda @: 0;from @;import @;type @".split(";"),
        *[f"{head}: pass" for head in "def f(@);def f[@]();class A(@);with @;with (@);for @ in a;match a:\n case @".split(";")],
        *["try: pass\nexcept @: pass", "match @:\n case _: pass", "async def f():\n while a: @"],
    ]
    words = "a a a b _ 1 1j 's' None (a) (a) [a] () {} a.b a=1 a:1 *a **a f(a) (a,b) (a:=1) .a".split()
    words += ", , , , * / : = := - | ( ) as not await yield import lambda:".split() + ["for a in b", "if a", "else a"]
    jumble = lambda: " ".join(rng.choices(words, k=rng.randint(1, 5)))
    return verdicts(rng.choice(places).replace("@", jumble()) for _ in iter(int, 1))


def annotations(rng: random.Random) -> Iterator[dict[str, object]]:
    for text in library(rng):
        found = [node for node in ast.walk(ast.parse(text)) if isinstance(node, ast.expr)]
        for node in rng.sample(found, len(found) // 20):
            written, namespace = ast.unparse(node), {}
            try:
                exec(f"from __future__ import annotations\nx: ({written})", namespace)
            except SyntaxError:
                continue
            yield {"text": written, "message": namespace["__annotations__"]["x"]}


KINDS = {kind.__name__: kind for kind in [dumps, mutations, suite, suite_mutations, scrambles, jumbles, annotations]}

if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for _, case in zip(range(int(sys.argv[2])), KINDS[sys.argv[1]](random.Random(int(sys.argv[3])))):
        print(json.dumps(case))
