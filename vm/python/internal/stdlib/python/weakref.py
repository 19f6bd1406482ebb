"""Weak references. Objects here live until the program ends, so every reference stays alive."""

from __future__ import annotations

from collections.abc import MutableMapping, MutableSet
from copy import deepcopy

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from typing import Any, Self

__all__ = ["ref", "ReferenceType", "WeakKeyDictionary", "WeakValueDictionary", "WeakSet", "WeakMethod", "proxy"]

_UNREFERENCEABLE = (int, float, complex, bool, str, bytes, bytearray, tuple, list, dict, range, object, type(None))


def _checked(target: Any) -> Any:
    cls = type(target)
    only_slots = cls.__mro__[1:] and all(["__weakref__" not in vars(base).get("__slots__", ["__weakref__"]) for base in cls.__mro__[:-1]])
    if cls in _UNREFERENCEABLE or only_slots or isinstance(target, (int, bytes, tuple)):
        raise TypeError(f"cannot create weak reference to '{cls.__name__}' object")
    return target


class ReferenceType:
    """Call it to get the object."""

    __class_getitem__ = classmethod(type(list[int]))

    def __init__(self, target: Any, callback: Callable | None = None, /) -> None:
        self._target, self.__callback__ = _checked(target), callback

    def __call__(self) -> Any:
        return self._target

    def __eq__(self, other: object) -> bool:
        return self._target == other._target if isinstance(other, ReferenceType) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._target)

    def __repr__(self) -> str:
        return f"<weakref at {id(self):#x}; to '{type(self._target).__name__}' at {id(self._target):#x}>"

    def __copy__(self, memo: dict | None = None) -> Self:
        return self

    __deepcopy__ = __copy__


ref = ReferenceType


class WeakMethod(ReferenceType):
    pass


def proxy(target: Any, callback: Callable | None = None, /) -> Any:
    """Return the object itself, which does all that a proxy of a live object does."""
    return _checked(target)


class _WeakMapping(MutableMapping):
    def __init__(self, other: Any = None, /, **kwargs: Any) -> None:
        self.data: dict = {}
        self.update(other or (), **kwargs)

    def __getitem__(self, key: object) -> Any:
        return self.data[key]

    def __delitem__(self, key: object) -> None:
        del self.data[key]

    def __iter__(self) -> Iterator:
        return iter(self.data)

    def __len__(self) -> int:
        return len(self.data)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} at {id(self):#x}>"

    def copy(self) -> Self:
        return type(self)(self.data)

    __copy__ = copy


class WeakKeyDictionary(_WeakMapping):
    def __setitem__(self, key: object, value: object) -> None:
        self.data[_checked(key)] = value

    def __deepcopy__(self, memo: dict) -> Self:
        return type(self)({key: deepcopy(value, memo) for key, value in self.data.items()})


class WeakValueDictionary(_WeakMapping):
    def __setitem__(self, key: object, value: object) -> None:
        self.data[key] = _checked(value)

    def __deepcopy__(self, memo: dict) -> Self:
        return type(self)({deepcopy(key, memo): value for key, value in self.data.items()})


class WeakSet(MutableSet):
    def __init__(self, data: Iterable | None = None) -> None:
        self.data: set = set()
        self.update(data or ())

    def __contains__(self, item: object) -> bool:
        return item in self.data

    def __iter__(self) -> Iterator:
        return iter(self.data)

    def __len__(self) -> int:
        return len(self.data)

    def add(self, item: object) -> None:
        self.data.add(_checked(item))

    def discard(self, item: object) -> None:
        self.data.discard(item)

    def update(self, other: Iterable) -> None:
        self.data.update(map(_checked, other))

    def copy(self) -> Self:
        return type(self)(self.data)
