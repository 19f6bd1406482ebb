"""Tuples whose items have names."""

from __future__ import annotations

from _caller import calling_module
from _collections import _tuplegetter
from keyword import iskeyword

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any

__name__ = "collections"


def _check_names(typename: str, fields: list[str], rename: bool) -> None:
    for name in (typename, *fields):
        if not name.isidentifier():
            raise ValueError(f"Type names and field names must be valid identifiers: {name!r}")
        if iskeyword(name):
            raise ValueError(f"Type names and field names cannot be a keyword: {name!r}")
    earlier = set()
    for name in fields:
        if name[0] == "_" and not rename:
            raise ValueError(f"Field names cannot start with an underscore: {name!r}")
        if name in earlier:
            raise ValueError(f"Encountered duplicate field name: {name!r}")
        earlier.add(name)


def _renamed(fields: list[str]) -> list[str]:
    usable: dict[str, None] = {}
    for position, name in enumerate(fields):
        fits = name.isidentifier() and name[0] != "_" and not iskeyword(name) and name not in usable
        usable[name if fits else f"_{position}"] = None
    return list(usable)


def _methods(fields: tuple[str, ...]) -> dict[str, Callable]:
    def _make(cls: type, iterable: Iterable) -> tuple:
        made = tuple.__new__(cls, iterable)
        if len(made) != len(fields):
            raise TypeError(f"Expected {len(fields)} arguments, got {len(made)}")
        return made

    def _replace(self: Any, /, **kwds: Any) -> tuple:
        values = [kwds.pop(name, value) for name, value in zip(fields, self)]
        if kwds:
            raise TypeError(f"Got unexpected field names: {list(kwds)!r}")
        return self._make(values)

    def _asdict(self: tuple) -> dict:
        return dict(zip(fields, self))

    def __repr__(self: tuple) -> str:
        return f"{type(self).__name__}({', '.join([f'{name}={value!r}' for name, value in zip(fields, self)])})"

    def __getnewargs__(self: tuple) -> tuple:
        return tuple(self)

    # Real parameters give wrong calls the messages that any function has.
    listed = "".join([name + ", " for name in fields])
    constructor = eval(f"lambda _cls, {listed}: _new(_cls, ({listed}))", {"_new": tuple.__new__})
    constructor.__name__ = "__new__"
    return {method.__name__: method for method in (constructor, _make, _replace, _asdict, __repr__, __getnewargs__)}


def namedtuple(
    typename: str, field_names: str | Iterable[str], *,
    rename: bool = False, defaults: Iterable | None = None, module: str | None = None,
) -> type:
    """Make a tuple class whose items can also be read by name."""
    typename = str(typename)
    names = field_names.replace(",", " ").split() if isinstance(field_names, str) else list(map(str, field_names))
    if rename:
        names = _renamed(names)
    _check_names(typename, names, rename)
    fields = tuple(names)
    members: dict[str, Any] = _methods(fields)
    for name, method in members.items():
        method.__qualname__ = f"{typename}.{name}"
    if defaults is not None:
        members["__new__"].__defaults__ = defaults = tuple(defaults)
        if len(defaults) > len(fields):
            raise TypeError("Got more default values than field names")
    members.update(
        __doc__=f"{typename}({', '.join(fields)}{',' * (len(fields) == 1)})",
        __module__=calling_module() if module is None else module,
        __slots__=(),
        __match_args__=fields,
        __replace__=members["_replace"],
        _make=classmethod(members["_make"]),
        _fields=fields,
        _field_defaults=dict(zip(fields[-len(defaults) :], defaults)) if defaults else {},
    )
    for position, name in enumerate(fields):
        members[name] = _tuplegetter(position, f"Alias for field number {position}")
    return type(typename, (tuple,), members)
