"""Matching names against shell wildcards."""

from __future__ import annotations

import re

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

__all__ = ["filter", "fnmatch", "fnmatchcase", "translate"]

_TOKEN = re.compile(r"\*+|\[!?+\]?+[^\]]*\]|.", re.DOTALL)
_SET_ITEM = re.compile(r"(.)(?:-(.))?", re.DOTALL)


def _character_set(body: str) -> str:
    negated = body.startswith("!")
    items = [
        re.escape(low) + (high and "-" + re.escape(high))
        for low, high in _SET_ITEM.findall(body[negated:])
        if not high or low <= high
    ]
    if not items:
        return "." if negated else "(?!)"
    return f"[{'^' * negated}{''.join(items)}]"


def translate(pat: str) -> str:
    """Turn a wildcard pattern into a regular expression."""
    fixed = [""]
    for token in _TOKEN.findall(pat):
        if token[0] == "*":
            fixed.append("")
        else:
            fixed[-1] += "." if token == "?" else _character_set(token[1:-1]) if token[1:] else re.escape(token)
    # Between two stars the first match is as good as any, and never going back on it keeps matching linear.
    middle = "".join([f"(?>.*?{part})" for part in fixed[1:-1]])
    return rf"(?s:{fixed[0]}{middle}{'.*' + fixed[-1] if fixed[1:] else ''})\Z"


def fnmatchcase(name: Any, pat: Any) -> bool:
    """Say whether a name fits a pattern."""
    expression = translate(pat.decode("latin-1")).encode("latin-1") if isinstance(pat, bytes) else translate(pat)
    return re.match(expression, name) is not None


fnmatch = fnmatchcase


def filter(names: Iterable, pat: Any) -> list:
    """List the names that fit a pattern."""
    return [name for name in names if fnmatchcase(name, pat)]
