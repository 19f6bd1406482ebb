"""Writing JSON."""

from __future__ import annotations

import _json

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any


class JSONEncoder:
    """Turns Python values into JSON. Override default() to teach it more types."""

    item_separator = ", "
    key_separator = ": "

    def __init__(
        self, *, skipkeys: bool = False, ensure_ascii: bool = True, check_circular: bool = True, allow_nan: bool = True,
        sort_keys: bool = False, indent: int | str | None = None, separators: tuple[str, str] | None = None,
        default: Callable | None = None,
    ) -> None:
        self.skipkeys, self.ensure_ascii, self.check_circular = skipkeys, ensure_ascii, check_circular
        self.allow_nan, self.sort_keys, self.indent = allow_nan, sort_keys, indent
        if separators is not None:
            self.item_separator, self.key_separator = separators
        elif indent is not None:
            self.item_separator = ","
        if default is not None:
            self.default = default

    def default(self, o: Any) -> Any:
        """What to write in place of a value that JSON has no form for."""
        raise TypeError(f"Object of type {o.__class__.__name__} is not JSON serializable")

    def encode(self, o: Any) -> str:
        return "".join(self.iterencode(o, _one_shot=True))

    def iterencode(self, o: Any, _one_shot: bool = False) -> Iterator[str]:
        """The text in pieces; here there is only one."""
        return iter((_json.encode(self, o),))


def encode_basestring(s: str) -> str:
    return JSONEncoder(ensure_ascii=False).encode(s)


def encode_basestring_ascii(s: str) -> str:
    return JSONEncoder().encode(s)
