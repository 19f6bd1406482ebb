"""Guesses the format of a sample of text."""

from __future__ import annotations

from collections import Counter
from csv import QUOTE_MINIMAL, Dialect, Error, reader
from itertools import islice

__name__ = "csv"

_QUOTES = "\"'"


def _may_delimit(char: str) -> bool:
    return not char.isalnum() and char not in "_\r\n\"'"


def _quoted_fields(sample: str) -> list[tuple[str, str, bool]]:
    """Find what looks like a quoted field: its quote, the delimiter beside it if any, and whether a space precedes."""
    found, text, start = [], f"\n{sample}\n".replace("\r", "\n"), 0
    unclosed = set()
    while (start := start + 1) < len(text):
        quote = text[start]
        if quote not in _QUOTES:
            continue
        spaced = text[start - 1] == " " and _may_delimit(text[start - 2])
        before = text[start - 1 - spaced]
        if (quote, before) in unclosed or before != "\n" and not _may_delimit(before):
            continue
        end = text.find(quote, start + 1)
        while end > 0 and text[end + 1] not in (before, "\n") and not (before == "\n" and _may_delimit(text[end + 1])):
            end = text.find(quote, end + 1)
        if end < 0:
            unclosed.add((quote, before))
            continue
        delimiter = text[end + 1] if before == "\n" else before
        found.append((quote, delimiter.strip("\n"), spaced or before == "\n" and text[end + 1 : end + 3] == delimiter + " "))
        start = end
    return found


def _steady_characters(lines: list[str]) -> list[tuple[int, str]]:
    """Find the characters that nearly every line has equally often, with how often. Only the steadiest count."""
    tallies = [Counter(line) for line in lines]
    steadiness = {}
    for char in {char for tally in tallies for char in tally if char < "\x7f"}:
        times, agreeing = Counter([tally[char] for tally in tallies]).most_common(1)[0]
        if times and agreeing >= 0.95 * len(lines):
            steadiness[times, char] = agreeing
    return [found for found, agreeing in steadiness.items() if agreeing == max(steadiness.values())]


def _kind(field: str) -> int | None:
    """Return None for a number, and otherwise the length."""
    try:
        complex(field)
    except (ValueError, OverflowError):
        return len(field)
    return None


class Sniffer:
    def __init__(self) -> None:
        self.preferred = [",", "\t", ";", " ", ":"]

    def sniff(self, sample: str, delimiters: str | None = None) -> type[Dialect]:
        """Return the dialect that `sample` seems to be written in."""
        fields = _quoted_fields(sample)
        quote = Counter([field[0] for field in fields]).most_common(1)[0][0] if fields else '"'
        votes = Counter([field[1] for field in fields if field[1] and (delimiters is None or field[1] in delimiters)])
        if votes:
            delimiter = votes.most_common(1)[0][0]
            spaced = all([field[2] for field in fields if field[1] == delimiter])
        else:
            delimiter, spaced = self._by_frequency(sample, delimiters)
        options = {"delimiter": delimiter, "quotechar": quote, "skipinitialspace": spaced}
        doubled = bool(votes) and any([quote in field for row in reader(sample.splitlines(), **options) for field in row])
        return type("dialect", (Dialect,), {
            **options, "doublequote": doubled, "lineterminator": "\r\n", "quoting": QUOTE_MINIMAL,
            "_name": "sniffed", "__qualname__": "Sniffer.sniff.<locals>.dialect",
        })

    def _by_frequency(self, sample: str, delimiters: str | None) -> tuple[str, bool]:
        lines = [line for line in sample.split("\n") if line]
        for count in (10, len(lines)):
            steady = [found for found in _steady_characters(lines[:count]) if delimiters is None or found[1] in delimiters]
            if steady:
                chars = [char for _, char in steady]
                delimiter = next((char for char in self.preferred if char in chars), max(steady)[1])
                return delimiter, lines[0].count(delimiter) == lines[0].count(delimiter + " ")
        raise Error("Could not determine delimiter")

    def has_header(self, sample: str) -> bool:
        """Tell whether the first row differs in kind from those that follow."""
        rows = reader(sample.splitlines(keepends=True), self.sniff(sample))
        first = next(rows)
        body = [row for row in islice(rows, 21) if len(row) == len(first)]
        score = 0
        for column, title in enumerate(first):
            kinds = {_kind(row[column]) for row in body}
            if len(kinds) <= 1:
                alike = _kind(title) is None if None in kinds else len(title) in kinds
                score += -1 if alike else 1
        return score > 0
