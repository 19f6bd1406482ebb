"""References that do not keep an object alive. Instances of classes can die; functions, classes and sets never do."""

from __future__ import annotations

from _classes import make_builtin
from _weakcell import watch
from collections.abc import MutableMapping, MutableSet
from copy import deepcopy

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from typing import Any, Self

__all__ = [
    "ref", "ReferenceType", "WeakKeyDictionary", "WeakValueDictionary", "WeakSet", "WeakMethod", "proxy", "ProxyType",
    "finalize", "getweakrefcount", "getweakrefs",
]

_UNREFERENCEABLE = (float, complex, str, bytearray, list, dict, range, object, type(None))
# By the id of each live target: its references, oldest first.
_references: dict[int, list] = {}


def _is_referenceable(target: object) -> bool:
    cls = type(target)
    only_slots = "__slots__" in vars(cls) and not hasattr(cls, "__weakref__")
    return not (cls in _UNREFERENCEABLE or only_slots or issubclass(cls, (int, bytes, tuple)))


def getweakrefs(target: object, /) -> list:
    return list(_references.get(id(target), ()))


def getweakrefcount(target: object, /) -> int:
    return len(_references.get(id(target), ()))


def _description(reference: object, kind: str, target: object) -> str:
    if target is None:
        return f"<{kind} at {id(reference):#x}; dead>"
    cls = type(target)
    name = cls.__qualname__ if cls.__module__ in ("builtins", "__main__") else f"{cls.__module__}.{cls.__qualname__}"
    return f"<{kind} at {id(reference):#x}; to '{name}' at {id(target):#x}>"


def _watch(reference: object, target: object, callback: Callable | None) -> Any:
    if not _is_referenceable(target):
        raise TypeError(f"cannot create weak reference to '{type(target).__name__}' object")
    key = id(target)
    _references.setdefault(key, []).append(reference)

    def died() -> None:
        _references.pop(key, None)
        if callback is not None:
            callback(reference)

    return watch(target, died)


class ReferenceType:
    """Call it to get the object, or None once that has gone."""

    __slots__ = ("_cell", "_hash", "__callback__")
    __class_getitem__ = classmethod(type(list[int]))

    def __new__(cls, target: Any, callback: Callable | None = None, /, **kwargs: Any) -> Self:
        for known in _references.get(id(target), ()) if cls is ref and callback is None else ():
            if type(known) is ref and known.__callback__ is None:
                return known
        made = object.__new__(cls)
        made._cell, made._hash, made.__callback__ = _watch(made, target, callback), None, callback
        return made

    def __init__(self, target: Any, callback: Callable | None = None, /) -> None:
        """Accept what `__new__` has used."""

    def __call__(self) -> Any:
        return self._cell.get()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ReferenceType):
            return NotImplemented
        return self is other or (self() is not None and other() is not None and self() == other())

    def __hash__(self) -> int:
        if self._hash is None:
            if self() is None:
                raise TypeError("weak object has gone away")
            self._hash = hash(self())
        return self._hash

    def __repr__(self) -> str:
        return _description(self, "weakref", self._cell.get())

    def __copy__(self, memo: dict | None = None) -> Self:
        return self

    __deepcopy__ = __copy__


ref = ReferenceType


class WeakMethod(ref):
    """A reference to a bound method, which lasts as long as its object."""

    def __new__(cls, method: Any, callback: Callable | None = None) -> Self:
        if not hasattr(method, "__func__"):
            raise TypeError(f"argument should be a bound method, not {type(method)}")
        made = super().__new__(cls, method.__self__, callback)
        made._function = method.__func__
        return made

    def __call__(self) -> Any:
        receiver = super().__call__()
        return None if receiver is None else self._function.__get__(receiver)


def _behind(value: Any) -> Any:
    if type(value) is not ProxyType:
        return value
    if (target := object.__getattribute__(value, "_cell").get()) is None:
        raise ReferenceError("weakly-referenced object no longer exists")
    return target


class ProxyType:
    """Stands in for an object for as long as that lives."""

    __slots__ = ("_cell",)
    __hash__ = None

    def __repr__(self) -> str:
        return _description(self, "weakproxy", object.__getattribute__(self, "_cell").get())


def _pass_on(name: str, operation: Callable) -> None:
    setattr(ProxyType, f"__{name}__", lambda *args, **kwargs: operation(*map(_behind, args), **kwargs))


def _define_proxy() -> None:
    import _operator

    for operation in (setattr, delattr, str, bool, len, iter, next, reversed, int, float):
        _pass_on(operation.__name__, operation)
    for (
        name
    ) in "call getitem setitem delitem contains eq ne lt le gt ge add sub mul truediv floordiv mod pow neg abs".split():
        _pass_on(name, getattr(_operator, name))
    _pass_on("getattribute", getattr)
    make_builtin(ProxyType)
    make_builtin(ReferenceType)


_define_proxy()


def proxy(target: Any, callback: Callable | None = None, /) -> Any:
    made = object.__new__(ProxyType)
    object.__setattr__(made, "_cell", _watch(made, target, callback))
    return made


class finalize:
    """Calls a function once: when an object goes, when this is called, or at exit."""

    def __init__(self, obj: object, func: Callable, /, *args: Any, **kwargs: Any) -> None:
        import atexit

        self._reference, self._call, self.atexit = ref(obj, self), (func, args, kwargs), True
        atexit.register(lambda: self.atexit and self())

    @property
    def alive(self) -> bool:
        return self._call is not None

    def __call__(self, _: object = None) -> Any:
        call, self._call = self._call, None
        return call and call[0](*call[1], **call[2])

    def peek(self) -> tuple | None:
        return self._call and (self._reference(), *self._call)

    def detach(self) -> tuple | None:
        details, self._call = self.peek(), None
        return details


class _WeakMapping(MutableMapping):
    def __init__(self, other: Any = None, /, **kwargs: Any) -> None:
        self.data: dict = {}
        self.update(other or (), **kwargs)

    def __len__(self) -> int:
        return len(self.data)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} at {id(self):#x}>"

    def keys(self) -> Iterator:
        return iter(self)

    def values(self) -> Iterator:
        return (self[key] for key in self)

    def items(self) -> Iterator[tuple]:
        return ((key, self[key]) for key in self)

    def copy(self) -> Self:
        return type(self)(self)

    __copy__ = copy


def _living(references: Iterable[ref]) -> Iterator:
    return (each() for each in list(references) if each() is not None)


class WeakKeyDictionary(_WeakMapping):
    """Drops an entry when its key goes."""

    def __getitem__(self, key: object) -> Any:
        return self.data[ref(key)]

    def __setitem__(self, key: object, value: object) -> None:
        self.data[ref(key, lambda dead: self.data.pop(dead, None))] = value

    def __delitem__(self, key: object) -> None:
        del self.data[ref(key)]

    def __contains__(self, key: object) -> bool:
        return _is_referenceable(key) and ref(key) in self.data

    def __iter__(self) -> Iterator:
        return _living(self.data)

    def __deepcopy__(self, memo: dict) -> Self:
        return type(self)({key: deepcopy(value, memo) for key, value in self.items()})


class WeakValueDictionary(_WeakMapping):
    """Drops an entry when its value goes."""

    def __getitem__(self, key: object) -> Any:
        return self.data[key]()

    def __setitem__(self, key: object, value: object) -> None:
        self.data[key] = ref(value, lambda dead: self.data.get(key) is dead and self.data.pop(key))

    def __delitem__(self, key: object) -> None:
        del self.data[key]

    def __iter__(self) -> Iterator:
        return (key for key in list(self.data) if key in self.data)

    def __deepcopy__(self, memo: dict) -> Self:
        return type(self)({deepcopy(key, memo): value for key, value in self.items()})


class WeakSet(MutableSet):
    """Drops an element when it goes."""

    def __init__(self, data: Iterable | None = None) -> None:
        self.data: set = set()
        self.update(data or ())

    __contains__ = WeakKeyDictionary.__contains__

    def __iter__(self) -> Iterator:
        return _living(self.data)

    def __len__(self) -> int:
        return len(self.data)

    def __repr__(self) -> str:
        return repr(self.data)

    def add(self, item: object) -> None:
        self.data.add(ref(item, self.data.discard))

    def discard(self, item: object) -> None:
        self.data.discard(ref(item))

    def update(self, other: Iterable) -> None:
        for item in other:
            self.add(item)

    def copy(self) -> Self:
        return type(self)(self)
