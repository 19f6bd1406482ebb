"""Printing nested data so that it fits a width."""

from __future__ import annotations

import sys
from _collections import OrderedDict, defaultdict, deque
from types import MappingProxyType, SimpleNamespace

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any, TextIO

__all__ = ["pprint", "pformat", "isreadable", "isrecursive", "saferepr", "PrettyPrinter", "pp"]

_SCALARS = frozenset([str, bytes, bytearray, float, complex, bool, type(None)])


class _AnyOrder:
    """A sort key that puts values which cannot be compared in order of type."""

    def __init__(self, value: object) -> None:
        self.value = value

    def __lt__(self, other: _AnyOrder) -> bool:
        try:
            return self.value < other.value
        except TypeError:
            return (str(type(self.value)), id(self.value)) < (str(type(other.value)), id(other.value))


def _recursion(value: object) -> str:
    return f"<Recursion on {type(value).__name__} with id={id(value)}>"


def _packed(parts: list, fits: Callable, empty: Any) -> list:
    """Join neighbouring parts for as long as `fits(joined, is_the_end)`."""
    rows = [empty]
    for number, part in enumerate(parts, 1):
        if not rows[-1] or fits(rows[-1] + part, number == len(parts)):
            rows[-1] += part
        else:
            rows.append(part)
    return rows


def _words(line: str) -> list[str]:
    starts = [0, *[i for i in range(1, len(line)) if line[i - 1].isspace() and not line[i].isspace()], len(line)]
    return [line[start:end] for start, end in zip(starts, starts[1:])]


class _Layout:
    """One run of a printer. Each method returns text that starts at column `left` and leaves `spare` columns free."""

    def __init__(self, printer: PrettyPrinter) -> None:
        self.printer, self.width, self.step = printer, printer._width, printer._indent_per_level
        self.open: dict[int, int] = {}

    def flat(self, value: object) -> str:
        return self.printer.format(value, dict(self.open), self.printer._depth, len(self.open))[0]

    def any(self, value: Any, left: int, spare: int) -> str:
        if id(value) in self.open:
            return _recursion(value)
        text = self.flat(value)
        method = self.method_for(type(value)) if len(text) > self.width - left - spare else None
        if method is None:
            return text
        self.open[id(value)] = 1
        try:
            return method(self, value, left, spare)
        finally:
            del self.open[id(value)]

    def method_for(self, cls: type) -> Callable | None:
        owner = next(base for base in cls.__mro__ if "__repr__" in base.__dict__)
        if owner in _METHODS:
            return _METHODS[owner]
        if owner.__module__ == "collections":
            return _METHODS.get(owner.__name__)
        is_generated = getattr(cls.__repr__, "__globals__", {}).get("__name__") == "dataclasses"
        return _Layout.dataclass if is_generated and hasattr(cls, "__dataclass_fields__") else None

    def items(self, values: Iterable, left: int, spare: int) -> str:
        values, rows = list(values), []
        left += self.step
        row_is_open = False
        for number, value in enumerate(values, 1):
            trailing = spare if number == len(values) else 1
            if self.printer._compact:
                text, room = self.flat(value), self.width - left - trailing + (number < len(values)) - 1
                if row_is_open and len(rows[-1]) + 2 + len(text) <= room:
                    rows[-1] += ", " + text
                    continue
                row_is_open = len(text) <= room
            rows.append(text if row_is_open else self.any(value, left, trailing))
        return " " * (self.step - 1) + (",\n" + " " * left).join(rows)

    def labelled(self, pairs: list[tuple[str, object]], left: int, spare: int, cycle: str | None = None) -> str:
        rows = []
        for number, (label, value) in enumerate(pairs, 1):
            shown = cycle if id(value) in self.open else None
            rows.append(label + (shown or self.any(value, left + len(label), spare if number == len(pairs) else 1)))
        return (",\n" + " " * left).join(rows)

    def entries(self, pairs: Iterable[tuple], left: int, spare: int) -> str:
        labelled = [(self.flat(key) + ": ", value) for key, value in pairs]
        return "{" + " " * (self.step - 1) + self.labelled(labelled, left + self.step, spare + 1) + "}"

    def dict(self, value: dict, left: int, spare: int) -> str:
        return self.entries(self.printer._entries(value), left, spare)

    def list(self, value: list, left: int, spare: int) -> str:
        return f"[{self.items(value, left, spare + 1)}]"

    def tuple(self, value: tuple, left: int, spare: int) -> str:
        end = ",)" if len(value) == 1 else ")"
        return "(" + self.items(value, left, spare + len(end)) + end

    def set(self, value: set, left: int, spare: int) -> str:
        if not value:
            return repr(value)
        start, end = ("{", "}") if type(value) is set else (type(value).__name__ + "({", "})")
        return start + self.items(sorted(value, key=_AnyOrder), left + len(start) - 1, spare + len(end)) + end

    def pieces(self, rows: list, left: int, bracketed: bool) -> str:
        text = ("\n" + " " * left).join(map(repr, rows))
        return f"({text})" if bracketed else text

    def str(self, value: str, left: int, spare: int) -> str:
        is_outermost = len(self.open) == 1
        left, spare = left + is_outermost, spare + is_outermost
        lines, rows = value.splitlines(True), []
        for number, line in enumerate(lines, 1):
            tail = spare if number == len(lines) else 0
            if len(repr(line)) <= self.width - left - tail:
                rows.append(line)
            else:
                rows += _packed(_words(line), lambda row, ends: len(repr(row)) <= self.width - left - tail * ends, "")
        return self.pieces(rows, left, is_outermost) if rows[1:] else repr(value)

    def bytes(self, value: bytes, left: int, spare: int, may_bracket: bool = True) -> str:
        if len(value) <= 4:
            return repr(value)
        bracketed = may_bracket and len(self.open) == 1
        left, spare = left + bracketed, (spare + bracketed) * (len(value) % 4 > 0)
        words = [value[start : start + 4] for start in range(0, len(value), 4)]
        rows = _packed(words, lambda row, ends: len(repr(row)) <= self.width - left - spare * ends, b"")
        return self.pieces(rows, left, bracketed)

    def bytearray(self, value: bytearray, left: int, spare: int) -> str:
        return f"bytearray({self.bytes(bytes(value), left + len('bytearray('), spare + 1, False)})"

    def call(self, value: object, left: int, arguments: Callable, name: str | None = None) -> str:
        name = name or type(value).__name__
        return f"{name}({arguments(left + len(name) + 1)})"

    def mapping_proxy(self, value: MappingProxyType, left: int, spare: int) -> str:
        return self.call(value, left, lambda column: self.any(value.copy(), column, spare + 1))

    def ordered_dict(self, value: OrderedDict, left: int, spare: int) -> str:
        return (
            self.call(value, left, lambda column: self.any(list(value.items()), column, spare + 1))
            if value
            else repr(value)
        )

    def default_dict(self, value: defaultdict, left: int, spare: int) -> str:
        def arguments(column: int) -> str:
            return f"{self.flat(value.default_factory)},\n{' ' * column}{self.dict(value, column, spare + 1)}"

        return self.call(value, left, arguments) if value else repr(value)

    def counter(self, value: Any, left: int, spare: int) -> str:
        return (
            self.call(value, left, lambda column: self.entries(value.most_common(), column, spare + 1))
            if value
            else repr(value)
        )

    def chain_map(self, value: Any, left: int, spare: int) -> str:
        return self.call(
            value, left, lambda column: self.labelled([("", each) for each in value.maps], column, spare + 1)
        )

    def deque(self, value: deque, left: int, spare: int) -> str:
        def arguments(column: int) -> str:
            if value.maxlen is None:
                return self.list(value, column, spare + 1)
            return f"{self.list(value, column, 1)},\n{' ' * column}maxlen={value.maxlen}"

        return self.call(value, left, arguments) if value else repr(value)

    def wrapper(self, value: Any, left: int, spare: int) -> str:
        del self.open[id(value)]
        text = self.any(value.data, left, spare)
        self.open[id(value)] = 1
        return text

    def attributes(self, value: object, names: Iterable[str], left: int, spare: int, name: str | None = None) -> str:
        pairs = [(f"{attribute}=", getattr(value, attribute)) for attribute in names]
        return self.call(value, left, lambda column: self.labelled(pairs, column, spare, "..."), name)

    def namespace(self, value: SimpleNamespace, left: int, spare: int) -> str:
        return self.attributes(value, vars(value), left, spare, "namespace" if type(value) is SimpleNamespace else None)

    def dataclass(self, value: Any, left: int, spare: int) -> str:
        import dataclasses

        return self.attributes(value, [spec.name for spec in dataclasses.fields(value) if spec.repr], left, spare)


# The classes that `collections` loads on demand are given by name.
_METHODS = {
    dict: _Layout.dict, list: _Layout.list, tuple: _Layout.tuple, set: _Layout.set, frozenset: _Layout.set,
    str: _Layout.str, bytes: _Layout.bytes, bytearray: _Layout.bytearray, MappingProxyType: _Layout.mapping_proxy,
    SimpleNamespace: _Layout.namespace, OrderedDict: _Layout.ordered_dict, defaultdict: _Layout.default_dict,
    deque: _Layout.deque, "Counter": _Layout.counter, "ChainMap": _Layout.chain_map, "UserDict": _Layout.wrapper,
    "UserList": _Layout.wrapper, "UserString": _Layout.wrapper,
}


class PrettyPrinter:
    """Prints values on one line if they fit, and an item to a line if not."""

    def __init__(
        self, indent: int = 1, width: int = 80, depth: int | None = None, stream: TextIO | None = None, *,
        compact: bool = False, sort_dicts: bool = True, underscore_numbers: bool = False,
    ) -> None:
        self._indent_per_level, self._width, self._depth = int(indent), int(width), depth
        if self._indent_per_level < 0:
            raise ValueError("indent must be >= 0")
        if depth is not None and depth <= 0:
            raise ValueError("depth must be > 0")
        if not self._width:
            raise ValueError("width must be != 0")
        self._stream = sys.stdout if stream is None else stream
        self._compact, self._sort_dicts, self._underscore_numbers = compact, sort_dicts, underscore_numbers

    def pformat(self, object: object) -> str:
        return _Layout(self).any(object, 0, 0)

    def pprint(self, object: object) -> None:
        if self._stream is not None:
            self._stream.write(self.pformat(object) + "\n")

    def isrecursive(self, object: object) -> bool:
        return self.format(object, {}, 0, 0)[2]

    def isreadable(self, object: object) -> bool:
        return self.format(object, {}, 0, 0)[1]

    def _entries(self, mapping: dict) -> Iterable[tuple]:
        return sorted(mapping.items(), key=lambda pair: _AnyOrder(pair[0])) if self._sort_dicts else mapping.items()

    def format(self, object: Any, context: dict, maxlevels: int | None, level: int) -> tuple[str, bool, bool]:
        """Return a value on one line, whether `eval` could read that back, and whether the value holds itself."""
        cls = type(object)
        if cls in _SCALARS:
            return repr(object), True, False
        if isinstance(object, int) and cls.__repr__ is int.__repr__:
            return f"{object:_d}" if self._underscore_numbers else repr(object), True, False
        kind = next(
            (kind for kind in (dict, list, tuple) if isinstance(object, kind) and cls.__repr__ is kind.__repr__), None
        )
        if kind is None:
            text = repr(object)
            return text, text[:1] not in ("", "<"), False
        start, end = repr(kind())
        if not object:
            return start + end, True, False
        if kind is tuple and len(object) == 1:
            end = ",)"
        if maxlevels and level >= maxlevels:
            return f"{start}...{end}", False, id(object) in context
        if id(object) in context:
            return _recursion(object), False, True
        context[id(object)] = 1
        items = [part for pair in self._entries(object) for part in pair] if kind is dict else object
        texts, readable, recursive = zip(*[self.format(item, context, maxlevels, level + 1) for item in items])
        del context[id(object)]
        if kind is dict:
            texts = map("{}: {}".format, texts[::2], texts[1::2])
        return start + ", ".join(texts) + end, all(readable), any(recursive)


def pprint(
    object: object, stream: TextIO | None = None, indent: int = 1, width: int = 80, depth: int | None = None,
    **options: bool,
) -> None:
    """Print a value so that it fits the width, with dicts sorted by key."""
    PrettyPrinter(indent, width, depth, stream, **options).pprint(object)


def pformat(object: object, indent: int = 1, width: int = 80, depth: int | None = None, **options: bool) -> str:
    """Return what `pprint` would print."""
    return PrettyPrinter(indent, width, depth, **options).pformat(object)


def pp(object: object, *args: Any, sort_dicts: bool = False, **kwargs: Any) -> None:
    """`pprint`, with dicts in their own order."""
    pprint(object, *args, sort_dicts=sort_dicts, **kwargs)


def saferepr(object: object) -> str:
    return PrettyPrinter().format(object, {}, None, 0)[0]


def isreadable(object: object) -> bool:
    return PrettyPrinter().isreadable(object)


def isrecursive(object: object) -> bool:
    return PrettyPrinter().isrecursive(object)
