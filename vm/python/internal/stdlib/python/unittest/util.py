"""Showing values in failure messages."""

from __future__ import annotations

_MAX_LENGTH = 80
_PLACEHOLDER_LENGTH = 12
_MARGIN = 5


def strclass(cls: type) -> str:
    return f"{cls.__module__}.{cls.__qualname__}"


def safe_repr(obj: object, short: bool = False) -> str:
    try:
        text = repr(obj)
    except Exception:
        text = object.__repr__(obj)
    return text[:_MAX_LENGTH] + " [truncated]..." if short and len(text) >= _MAX_LENGTH else text


def _elided(text: str, head: int, tail: int) -> str:
    hidden = len(text) - head - tail
    return f"{text[:head]}[{hidden} chars]{text[len(text) - tail :]}" if hidden > _PLACEHOLDER_LENGTH else text


def side_by_side(first: object, second: object) -> tuple[str, str]:
    """Return two reprs, shortened so that their first difference stays in view."""
    texts = safe_repr(first), safe_repr(second)
    longest = max(map(len, texts))
    if longest <= _MAX_LENGTH:
        return texts
    shared = next((i for i, (a, b) in enumerate(zip(*texts)) if a != b), min(map(len, texts)))
    lead_in = _MAX_LENGTH - (longest - shared) - _MARGIN - _PLACEHOLDER_LENGTH
    start, rests = _elided(texts[0][:shared], _MARGIN, max(lead_in, _MARGIN)), [text[shared:] for text in texts]
    if lead_in <= _MARGIN:
        rests = [_elided(rest, _MAX_LENGTH - 3 * _MARGIN - 2 * _PLACEHOLDER_LENGTH, _MARGIN) for rest in rests]
    return start + rests[0], start + rests[1]


def unequal(first: object, second: object) -> str:
    return " != ".join(side_by_side(first, second))
