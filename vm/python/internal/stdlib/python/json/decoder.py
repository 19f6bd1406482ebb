"""Reading JSON."""

from __future__ import annotations

import _json

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__all__ = ["JSONDecoder", "JSONDecodeError"]


class JSONDecodeError(ValueError):
    """Says what is wrong with a document, and where."""

    def __init__(self, msg: str, doc: str, pos: int) -> None:
        self.msg, self.doc, self.pos = msg, doc, pos
        lines = doc[:pos].split("\n")
        self.lineno, self.colno = len(lines), len(lines[-1]) + 1
        super().__init__(f"{msg}: line {self.lineno} column {self.colno} (char {pos})")

    def __reduce__(self) -> tuple:
        return type(self), (self.msg, self.doc, self.pos)


class JSONDecoder:
    """Turns JSON into Python values. The hooks replace what it makes of objects and numbers."""

    def __init__(
        self, *, object_hook: Callable | None = None, parse_float: Callable | None = None, parse_int: Callable | None = None,
        parse_constant: Callable | None = None, strict: bool = True, object_pairs_hook: Callable | None = None,
    ) -> None:
        self.object_hook, self.object_pairs_hook, self.strict = object_hook, object_pairs_hook, strict
        self.parse_float, self.parse_int, self.parse_constant = parse_float or float, parse_int or int, parse_constant or float

    def decode(self, s: str) -> Any:
        """The value of a whole document."""
        value, end = self.raw_decode(s, idx=len(s) - len(s.lstrip(" \t\n\r")))
        if extra := s[end:].lstrip(" \t\n\r"):
            raise JSONDecodeError("Extra data", s, len(s) - len(extra))
        return value

    def raw_decode(self, s: str, idx: int = 0) -> tuple[Any, int]:
        """The value that starts at an index, and the index after it."""
        return _json.decode(self, s, idx)


def scanstring(s: str, end: int, strict: bool = True) -> tuple[str, int]:
    """The string that starts at an index, just after its quotation mark, and the index after it."""
    return JSONDecoder(strict=strict).raw_decode(s, end - 1)
