"""Wrapping, filling and indenting text."""

from __future__ import annotations

from itertools import groupby

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

__all__ = ["TextWrapper", "wrap", "fill", "dedent", "indent", "shorten"]

_BLANKS = "\t\n\v\f\r "


def _is_word_character(character: str) -> bool:
    return character.isalnum() or character == "_"


def _shape(word: str) -> str:
    """Reduce a word to what matters for breaking it: `a` letter, `0` digit, `!` closing punctuation, `-`, `?`."""
    return "".join([
        "0" if c.isdecimal() else "a" if _is_word_character(c) else "!" if c in "!\"'&.,?" else "-" if c == "-" else "?"
        for c in word
    ])


def _split_at_hyphens(word: str) -> Iterator[str]:
    """Break after the hyphen of a compound word, and on both sides of a dash."""
    shape, start, position = _shape(word), 0, 0
    while (position := shape.find("-", position)) >= 0:
        end = position
        while shape.startswith("-", end):
            end += 1
        cuts = ()
        if end - position > 1:
            if shape.endswith(("a", "0", "!"), 0, position) and shape.startswith(("a", "0"), end):
                cuts = position, end
        elif shape.endswith(("aa", "a-a"), 0, position) and shape.startswith(("aa", "a-a"), end):
            cuts = (end,)
        for cut in cuts:
            yield word[start:cut]
            start = cut
        position = end
    yield word[start:]


def _ends_sentence(word: str) -> bool:
    if word.endswith(("'", '"')):
        word = word[:-1]
    return word.endswith((".", "!", "?")) and "a" <= word[-2:-1] <= "z"


class TextWrapper:
    """Wraps paragraphs by the options in its attributes."""

    def __init__(
        self, width: int = 70, initial_indent: str = "", subsequent_indent: str = "", expand_tabs: bool = True,
        replace_whitespace: bool = True, fix_sentence_endings: bool = False, break_long_words: bool = True,
        drop_whitespace: bool = True, break_on_hyphens: bool = True, tabsize: int = 8, *,
        max_lines: int | None = None, placeholder: str = " [...]",
    ) -> None:
        self.width, self.initial_indent, self.subsequent_indent = width, initial_indent, subsequent_indent
        self.expand_tabs, self.tabsize = expand_tabs, tabsize
        self.replace_whitespace, self.drop_whitespace = replace_whitespace, drop_whitespace
        self.break_long_words, self.break_on_hyphens = break_long_words, break_on_hyphens
        self.fix_sentence_endings, self.max_lines, self.placeholder = fix_sentence_endings, max_lines, placeholder

    def _split(self, text: str) -> list[str]:
        """Cut text into the pieces between which a line may end."""
        pieces = []
        for _, run in groupby(text, _BLANKS.__contains__):
            piece = "".join(run)
            pieces += _split_at_hyphens(piece) if self.break_on_hyphens is True and "-" in piece else (piece,)
        return pieces

    def _pieces(self, text: str) -> list[str]:
        if self.expand_tabs:
            text = text.expandtabs(self.tabsize)
        if self.replace_whitespace:
            text = text.translate(dict.fromkeys(map(ord, _BLANKS), " "))
        pieces = self._split(text)
        for position in range(1, len(pieces)) if self.fix_sentence_endings else ():
            if pieces[position] == " " and _ends_sentence(pieces[position - 1]):
                pieces[position] = "  "
        return pieces

    def _take_line(self, waiting: list[str], width: int) -> list[str]:
        """Pop as many pieces as fit, and the start of one that no line could hold."""
        line, room = [], width
        while waiting and len(waiting[-1]) <= room:
            room -= len(waiting[-1])
            line.append(waiting.pop())
        if waiting and len(waiting[-1]) > width:
            if self.break_long_words:
                word, cut = waiting[-1], room if width >= 1 else 1
                hyphen = word.rfind("-", 0, cut) if self.break_on_hyphens else -1
                if hyphen > 0 and word[:hyphen].strip("-"):
                    cut = hyphen + 1
                line.append(word[:cut])
                waiting[-1] = word[cut:]
            elif not line:
                line.append(waiting.pop())
        if self.drop_whitespace and line and not line[-1].strip():
            line.pop()
        return line

    def _end_with_placeholder(self, lines: list[str], line: list[str], margin: str) -> None:
        while line and not (line[-1].strip() and len(margin + "".join(line) + self.placeholder) <= self.width):
            line.pop()
        if line:
            lines.append(margin + "".join(line) + self.placeholder)
        elif lines and len(lines[-1].rstrip() + self.placeholder) <= self.width:
            lines[-1] = lines[-1].rstrip() + self.placeholder
        else:
            lines.append(margin + self.placeholder.lstrip())

    def wrap(self, text: str) -> list[str]:
        """Return the lines of a wrapped paragraph."""
        waiting, lines = self._pieces(text)[::-1], []
        if self.width <= 0:
            raise ValueError(f"invalid width {self.width!r} (must be > 0)")
        if self.max_lines is not None:
            last_margin = self.subsequent_indent if self.max_lines > 1 else self.initial_indent
            if len(last_margin + self.placeholder.lstrip()) > self.width:
                raise ValueError("placeholder too large for max width")
        while waiting:
            margin = self.subsequent_indent if lines else self.initial_indent
            if lines and self.drop_whitespace and not waiting[-1].strip():
                waiting.pop()
            line = self._take_line(waiting, self.width - len(margin))
            if not line:
                continue
            whole = margin + "".join(line)
            if self.max_lines is not None and len(lines) + 1 >= self.max_lines:
                more = waiting[1:] or (waiting and (waiting[0].strip() or not self.drop_whitespace))
                if more or len(whole) > self.width:
                    self._end_with_placeholder(lines, line, margin)
                    break
            lines.append(whole)
        return lines

    def fill(self, text: str) -> str:
        """Return a wrapped paragraph as one string."""
        return "\n".join(self.wrap(text))


def wrap(text: str, width: int = 70, **kwargs: Any) -> list[str]:
    """Return the lines of a paragraph wrapped to `width`."""
    return TextWrapper(width, **kwargs).wrap(text)


def fill(text: str, width: int = 70, **kwargs: Any) -> str:
    """Return a paragraph wrapped to `width`, as one string."""
    return TextWrapper(width, **kwargs).fill(text)


def shorten(text: str, width: int, **kwargs: Any) -> str:
    """Collapse white space, then drop words from the end until the text fits."""
    return fill(" ".join(text.split()), width, max_lines=1, **kwargs)


def dedent(text: str) -> str:
    """Remove the indentation that all lines share."""
    lines = [line if line.strip(" \t") else "" for line in text.split("\n")]
    margins = [line[: len(line) - len(line.lstrip(" \t"))] for line in lines if line]
    shared, last = min(margins, default=""), max(margins, default="")
    while not last.startswith(shared):
        shared = shared[:-1]
    return "\n".join([line[len(shared) :] for line in lines])


def indent(text: str, prefix: str, predicate: Callable | None = None) -> str:
    """Put `prefix` before each line that is not blank, or that `predicate` picks."""
    picks = str.strip if predicate is None else predicate
    return "".join([prefix + line if picks(line) else line for line in text.splitlines(True)])
