"""Finding and showing the differences between sequences."""

from __future__ import annotations

from collections import Counter, namedtuple

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Sequence
    from typing import Any

__all__ = [
    "get_close_matches", "ndiff", "restore", "SequenceMatcher", "Differ", "IS_CHARACTER_JUNK", "IS_LINE_JUNK",
    "context_diff", "unified_diff", "Match",
]

Match = namedtuple("Match", "a b size")
_SIMILAR_LINES = 0.75
_LONG_SEQUENCE = 200


class SequenceMatcher:
    """Matches two sequences: the longest common run first, then what lies on each side of it."""

    __class_getitem__ = classmethod(type(list[int]))

    def __init__(
        self, isjunk: Callable | None = None, a: Sequence = "", b: Sequence = "", autojunk: bool = True
    ) -> None:
        self.isjunk, self.autojunk = isjunk, autojunk
        self.set_seqs(a, b)

    def set_seqs(self, a: Sequence, b: Sequence) -> None:
        self.set_seq1(a)
        self.set_seq2(b)

    def set_seq1(self, a: Sequence) -> None:
        self.a, self._blocks = a, None

    def set_seq2(self, b: Sequence) -> None:
        self.b, self._blocks = b, None
        places: dict[Any, list[int]] = {}
        for position, item in enumerate(b):
            places.setdefault(item, []).append(position)
        self.bjunk = set(filter(self.isjunk, places)) if self.isjunk else set()
        most = len(b) // 100 + 1 if self.autojunk and len(b) >= _LONG_SEQUENCE else len(b)
        self.bpopular = {item for item in places if len(places[item]) > most} - self.bjunk
        self.b2j = {item: places[item] for item in places if item not in self.bjunk and item not in self.bpopular}

    def find_longest_match(self, alo: int = 0, ahi: int | None = None, blo: int = 0, bhi: int | None = None) -> Match:
        a, b = self.a, self.b
        ahi, bhi = len(a) if ahi is None else ahi, len(b) if bhi is None else bhi
        i, j, size, runs = alo, blo, 0, {}
        for end in range(alo, ahi):
            # For each place in b that matches a[end]: how long the common run that ends there is.
            runs = {place: runs.get(place - 1, 0) + 1 for place in self.b2j.get(a[end], ()) if blo <= place < bhi}
            for place, length in runs.items():
                if length > size:
                    i, j, size = end - length + 1, place - length + 1, length
        for junk in (False, True):
            while i > alo and j > blo and (b[j - 1] in self.bjunk) == junk and a[i - 1] == b[j - 1]:
                i, j, size = i - 1, j - 1, size + 1
            while (
                i + size < ahi and j + size < bhi and (b[j + size] in self.bjunk) == junk and a[i + size] == b[j + size]
            ):
                size += 1
        return Match(i, j, size)

    def get_matching_blocks(self) -> list[Match]:
        if self._blocks is None:
            found, gaps = [], [(0, len(self.a), 0, len(self.b))]
            for alo, ahi, blo, bhi in gaps:
                i, j, size = match = self.find_longest_match(alo, ahi, blo, bhi)
                if size:
                    found.append(match)
                    gaps += (alo, i, blo, j), (i + size, ahi, j + size, bhi)
            blocks = self._blocks = []
            for match in sorted(found):
                if blocks and (blocks[-1].a + blocks[-1].size, blocks[-1].b + blocks[-1].size) == match[:2]:
                    blocks[-1] = Match(*blocks[-1][:2], blocks[-1].size + match.size)
                else:
                    blocks.append(match)
            blocks.append(Match(len(self.a), len(self.b), 0))
        return self._blocks

    def get_opcodes(self) -> list[tuple]:
        """List the steps (tag, i1, i2, j1, j2) that turn a into b."""
        steps, done_a, done_b = [], 0, 0
        for i, j, size in self.get_matching_blocks():
            if (done_a, done_b) != (i, j):
                steps.append(
                    ("insert" if done_a == i else "delete" if done_b == j else "replace", done_a, i, done_b, j)
                )
            done_a, done_b = i + size, j + size
            if size:
                steps.append(("equal", i, done_a, j, done_b))
        return steps

    def get_grouped_opcodes(self, n: int = 3) -> Iterator[list[tuple]]:
        """Give the changes in clusters, each with up to `n` equal items around it."""
        steps, group = self.get_opcodes(), []
        for position, step in enumerate(steps):
            tag, i1, i2, j1, j2 = step
            is_last = position == len(steps) - 1
            if tag != "equal" or (group and not is_last and i2 - i1 <= 2 * n):
                group.append(step)
                continue
            kept = min(n, i2 - i1)
            if group:
                yield [*group, (tag, i1, i1 + kept, j1, j1 + kept)]
            group = [] if is_last else [(tag, i2 - kept, i2, j2 - kept, j2)]
        if group:
            yield group

    def _share(self, matches: int) -> float:
        total = len(self.a) + len(self.b)
        return 2.0 * matches / total if total else 1.0

    def ratio(self) -> float:
        return self._share(sum([block.size for block in self.get_matching_blocks()]))

    def quick_ratio(self) -> float:
        return self._share((Counter(iter(self.a)) & Counter(iter(self.b))).total())

    def real_quick_ratio(self) -> float:
        return self._share(min(len(self.a), len(self.b)))


def _similarity(matcher: SequenceMatcher, at_least: float) -> float:
    """The ratio, or -1 where a cheap bound shows it to be below `at_least`."""
    return matcher.ratio() if matcher.real_quick_ratio() >= at_least and matcher.quick_ratio() >= at_least else -1


def get_close_matches(word: Sequence, possibilities: Iterable, n: int = 3, cutoff: float = 0.6) -> list:
    """List the `n` possibilities most like `word`, best first."""
    if not n > 0:
        raise ValueError(f"n must be > 0: {n!r}")
    if not 0 <= cutoff <= 1:
        raise ValueError(f"cutoff must be in [0.0, 1.0]: {cutoff!r}")
    scored = [(_similarity(SequenceMatcher(None, each, word), cutoff), each) for each in possibilities]
    return [each for score, each in sorted(scored, reverse=True)[:n] if score >= cutoff]


def IS_LINE_JUNK(line: str) -> bool:
    return line.strip() in ("", "#")


def IS_CHARACTER_JUNK(ch: str) -> bool:
    return ch in " \t"


def _tagged(tag: str, lines: Iterable) -> list[str]:
    return [f"{tag} {line}" for line in lines]


class Differ:
    """Compares lists of lines, marking the changed characters of lines that are alike."""

    def __init__(self, linejunk: Callable | None = None, charjunk: Callable | None = None) -> None:
        self.linejunk, self.charjunk = linejunk, charjunk

    def compare(self, a: Sequence[str], b: Sequence[str]) -> Iterator[str]:
        for tag, i1, i2, j1, j2 in SequenceMatcher(self.linejunk, a, b).get_opcodes():
            yield from _tagged(" ", a[i1:i2]) if tag == "equal" else self._replaced(a[i1:i2], b[j1:j2])

    def _anchor(self, old: Sequence[str], new: Sequence[str]) -> tuple[int, int] | None:
        """Find the most similar pair of different lines or, failing that, the first equal pair."""
        best, best_score, equal = None, 0, None
        for j, new_line in enumerate(new):
            matcher = SequenceMatcher(self.charjunk, "", new_line)
            for i, old_line in enumerate(old):
                matcher.set_seq1(old_line)
                if old_line == new_line:
                    equal = equal or (i, j)
                elif (score := _similarity(matcher, max(best_score, _SIMILAR_LINES))) > best_score:
                    best, best_score = (i, j), score
        return best if best_score >= _SIMILAR_LINES else equal

    def _replaced(self, old: Sequence[str], new: Sequence[str]) -> Iterator[str]:
        while anchor := self._anchor(old, new):
            i, j = anchor
            yield from self._replaced(old[:i], new[:j])
            yield from _tagged(" ", [old[i]]) if old[i] == new[j] else self._marked(old[i], new[j])
            old, new = old[i + 1 :], new[j + 1 :]
        removed, added = _tagged("-", old), _tagged("+", new)
        yield from added + removed if len(new) < len(old) else removed + added

    def _marked(self, old: str, new: str) -> Iterator[str]:
        steps = SequenceMatcher(self.charjunk, old, new).get_opcodes()
        for sign, line, side in (("-", old, 1), ("+", new, 3)):
            yield f"{sign} {line}"
            marks = ""
            for step in steps:
                part = line[step[side] : step[side + 1]]
                blank = "".join([character if character.isspace() else " " for character in part])
                marks += blank if step[0] == "equal" else ("^" if step[0] == "replace" else sign) * len(part)
            if marks.strip():
                yield f"? {marks.rstrip()}\n"


def ndiff(
    a: Sequence[str], b: Sequence[str], linejunk: Callable | None = None, charjunk: Callable | None = IS_CHARACTER_JUNK
) -> Iterator[str]:
    return Differ(linejunk, charjunk).compare(a, b)


def restore(delta: Iterable[str], which: int) -> Iterator[str]:
    """Give back the first or second input of `ndiff`."""
    if which not in (1, 2):
        raise ValueError(f"unknown delta choice (must be 1 or 2): {which!r}")
    yield from (line[2:] for line in delta if line[:2] in ("  ", "- " if which == 1 else "+ "))


def _heading(mark: str, name: str, date: str, lineterm: str) -> str:
    return f"{mark} {name}\t{date}{lineterm}" if date else f"{mark} {name}{lineterm}"


def _span(group: list[tuple], side: int, unified: bool) -> str:
    start, stop = group[0][side], group[-1][side + 1]
    if stop - start == 1 or (stop == start and not unified):
        return str(stop)
    return f"{min(start + 1, stop)},{stop - start if unified else stop}"


def unified_diff(
    a: Sequence[str], b: Sequence[str], fromfile: str = "", tofile: str = "", fromfiledate: str = "",
    tofiledate: str = "", n: int = 3, lineterm: str = "\n",
) -> Iterator[str]:
    for number, group in enumerate(SequenceMatcher(None, a, b).get_grouped_opcodes(n)):
        if not number:
            yield _heading("---", fromfile, fromfiledate, lineterm)
            yield _heading("+++", tofile, tofiledate, lineterm)
        yield f"@@ -{_span(group, 1, True)} +{_span(group, 3, True)} @@{lineterm}"
        for tag, i1, i2, j1, j2 in group:
            yield from [(" " if tag == "equal" else "-") + line for line in a[i1:i2]]
            yield from ["+" + line for line in b[j1:j2] if tag != "equal"]


def context_diff(
    a: Sequence[str], b: Sequence[str], fromfile: str = "", tofile: str = "", fromfiledate: str = "",
    tofiledate: str = "", n: int = 3, lineterm: str = "\n",
) -> Iterator[str]:
    signs = {"equal": " ", "replace": "!", "delete": "-", "insert": "+"}
    for number, group in enumerate(SequenceMatcher(None, a, b).get_grouped_opcodes(n)):
        if not number:
            yield _heading("***", fromfile, fromfiledate, lineterm)
            yield _heading("---", tofile, tofiledate, lineterm)
        yield "*" * 15 + lineterm
        for mark, lines, side, own in (("*", a, 1, "delete"), ("-", b, 3, "insert")):
            yield f"{mark * 3} {_span(group, side, False)} {mark * 4}{lineterm}"
            for step in group if any([step[0] in ("replace", own) for step in group]) else ():
                yield from _tagged(signs[step[0]], lines[step[side] : step[side + 1]])
