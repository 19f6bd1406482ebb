"""`repr` with limits on size and depth."""

from __future__ import annotations

import builtins
from itertools import islice

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any

__all__ = ["Repr", "repr", "recursive_repr"]


def recursive_repr(fillvalue: str = "...") -> Callable:
    """Decorate a `__repr__` so that it gives `fillvalue` when it reaches itself."""

    def decorate(method: Callable) -> Callable:
        active = set()

        def guarded(self: object) -> str:
            if id(self) in active:
                return fillvalue
            active.add(id(self))
            try:
                return method(self)
            finally:
                active.remove(id(self))

        for name in ("__module__", "__doc__", "__name__", "__qualname__", "__annotations__", "__type_params__"):
            if hasattr(method, name):
                setattr(guarded, name, getattr(method, name))
        guarded.__wrapped__ = method
        return guarded

    return decorate


def _in_order(items: Iterable) -> list:
    try:
        return sorted(items)
    except Exception:
        return list(items)


class Repr:
    """Makes shortened reprs; a method `repr_TYPE` handles each type."""

    def __init__(
        self, *, maxlevel: int = 6, maxtuple: int = 6, maxlist: int = 6, maxarray: int = 5, maxdict: int = 4,
        maxset: int = 6, maxfrozenset: int = 6, maxdeque: int = 6, maxstring: int = 30, maxlong: int = 40,
        maxother: int = 30, fillvalue: str = "...", indent: int | str | None = None,
    ) -> None:
        self.maxlevel, self.maxtuple, self.maxlist, self.maxarray = maxlevel, maxtuple, maxlist, maxarray
        self.maxdict, self.maxset, self.maxfrozenset, self.maxdeque = maxdict, maxset, maxfrozenset, maxdeque
        self.maxstring, self.maxlong, self.maxother = maxstring, maxlong, maxother
        self.fillvalue, self.indent = fillvalue, indent

    def repr(self, x: object) -> str:
        return self.repr1(x, self.maxlevel)

    def repr1(self, x: object, level: int) -> str:
        return getattr(self, "repr_" + type(x).__name__.replace(" ", "_"), self.repr_instance)(x, level)

    def _indent_unit(self) -> str:
        if isinstance(self.indent, str):
            return self.indent
        if not isinstance(self.indent, int):
            raise TypeError(f"Repr.indent must be a str, int or None, not {type(self.indent)}")
        if self.indent < 0:
            raise ValueError(f"Repr.indent cannot be negative int (was {self.indent!r})")
        return " " * self.indent

    def _listing(self, items: Any, level: int, limit: int, show: Callable | None = None) -> str:
        if not items:
            return ""
        if level <= 0:
            return self.fillvalue
        pieces = [(show or self.repr1)(item, level - 1) for item in islice(items, limit)]
        if len(items) > limit:
            pieces.append(self.fillvalue)
        if self.indent is None:
            return ", ".join(pieces)
        unit = self._indent_unit()
        margin = "\n" + unit * (self.maxlevel - level)
        return "".join([f"{margin}{unit}{piece}," for piece in pieces]) + margin

    def _elide(self, text: str, limit: int) -> str:
        if len(text) <= limit:
            return text
        room = max(0, limit - 3)
        return text[: room // 2] + self.fillvalue + text[len(text) - (room - room // 2) :]

    def repr_tuple(self, x: tuple, level: int) -> str:
        comma = "," if len(x) == 1 and level > 0 and self.indent is None else ""
        return f"({self._listing(x, level, self.maxtuple)}{comma})"

    def repr_list(self, x: list, level: int) -> str:
        return f"[{self._listing(x, level, self.maxlist)}]"

    def repr_array(self, x: Any, level: int) -> str:
        return f"array({x.typecode!r}" + (f", [{self._listing(x, level, self.maxarray)}])" if x else ")")

    def repr_deque(self, x: Any, level: int) -> str:
        return f"deque([{self._listing(x, level, self.maxdeque)}])"

    def repr_set(self, x: set, level: int) -> str:
        return "{" + self._listing(_in_order(x), level, self.maxset) + "}" if x else "set()"

    def repr_frozenset(self, x: frozenset, level: int) -> str:
        return "frozenset({" + self._listing(_in_order(x), level, self.maxfrozenset) + "})" if x else "frozenset()"

    def repr_dict(self, x: dict, level: int) -> str:
        def entry(key: object, inner: int) -> str:
            return f"{self.repr1(key, inner)}: {self.repr1(x[key], inner)}"

        return "{" + self._listing(_in_order(x), level, self.maxdict, entry) + "}"

    def repr_str(self, x: str, level: int) -> str:
        if len(x) > 2 * self.maxstring:
            x = x[: self.maxstring] + x[len(x) - self.maxstring :]
        return self._elide(builtins.repr(x), self.maxstring)

    def repr_int(self, x: int, level: int) -> str:
        return self._elide(builtins.repr(x), self.maxlong)

    def repr_instance(self, x: object, level: int) -> str:
        try:
            return self._elide(builtins.repr(x), self.maxother)
        except Exception:
            return f"<{x.__class__.__name__} instance at {id(x):#x}>"


aRepr = Repr()
repr = aRepr.repr
