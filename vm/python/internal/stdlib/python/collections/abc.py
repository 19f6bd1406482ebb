"""Abstract base classes for containers, iterators and callables."""

from __future__ import annotations

from _classes import match_like
from _collections import deque
from abc import ABCMeta, abstractmethod

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Self

__all__ = [
    "Awaitable", "Coroutine", "AsyncIterable", "AsyncIterator", "AsyncGenerator", "Hashable", "Iterable",
    "Iterator", "Generator", "Reversible", "Sized", "Container", "Callable", "Collection", "Set", "MutableSet",
    "Mapping", "MutableMapping", "MappingView", "KeysView", "ItemsView", "ValuesView", "Sequence",
    "MutableSequence", "ByteString", "Buffer",
]

_Alias = type(list[int])
_subscriptable = classmethod(_Alias)
_NOT_GIVEN = object()


def _defines(cls: type, name: str) -> bool:
    for base in cls.__mro__:
        if name in base.__dict__:
            return base.__dict__[name] is not None
    return False


def _recognised_by(*names: str) -> Any:
    """Decorate an ABC so that any class with these methods is its subclass."""

    def decorate(interface: type) -> type:
        def __subclasshook__(cls: type, candidate: type) -> Any:
            return (cls is interface and all([_defines(candidate, name) for name in names])) or NotImplemented

        interface.__subclasshook__ = classmethod(__subclasshook__)
        return interface

    return decorate


def _thrown(typ: Any, val: Any, tb: Any) -> Any:
    error = typ if val is None else val
    if tb is None:
        return error
    return (error() if val is None else error).with_traceback(tb)


def _close(resumable: Any, kind: str) -> None:
    try:
        resumable.throw(GeneratorExit)
    except (GeneratorExit, StopIteration):
        return
    raise RuntimeError(f"{kind} ignored GeneratorExit")


@_recognised_by("__hash__")
class Hashable(metaclass=ABCMeta):
    __slots__ = ()

    @abstractmethod
    def __hash__(self) -> int:
        return 0


@_recognised_by("__len__")
class Sized(metaclass=ABCMeta):
    __slots__ = ()

    @abstractmethod
    def __len__(self) -> int:
        return 0


@_recognised_by("__contains__")
class Container(metaclass=ABCMeta):
    __slots__ = ()
    __class_getitem__ = _subscriptable

    @abstractmethod
    def __contains__(self, x: object) -> bool:
        return False


@_recognised_by("__buffer__")
class Buffer(metaclass=ABCMeta):
    __slots__ = ()

    @abstractmethod
    def __buffer__(self, flags: int, /) -> memoryview:
        raise NotImplementedError


@_recognised_by("__iter__")
class Iterable(metaclass=ABCMeta):
    __slots__ = ()
    __class_getitem__ = _subscriptable

    @abstractmethod
    def __iter__(self) -> Iterator:
        yield from ()


@_recognised_by("__iter__", "__next__")
class Iterator(Iterable):
    __slots__ = ()

    @abstractmethod
    def __next__(self) -> Any:
        raise StopIteration

    def __iter__(self) -> Self:
        return self


@_recognised_by("__iter__", "__reversed__")
class Reversible(Iterable):
    __slots__ = ()

    @abstractmethod
    def __reversed__(self) -> Iterator:
        yield from ()


@_recognised_by("__iter__", "__next__", "send", "throw", "close")
class Generator(Iterator):
    __slots__ = ()

    @abstractmethod
    def send(self, value: object) -> Any:
        raise StopIteration

    @abstractmethod
    def throw(self, typ: Any, val: Any = None, tb: Any = None) -> Any:
        raise _thrown(typ, val, tb)

    def __next__(self) -> Any:
        return self.send(None)

    def close(self) -> None:
        _close(self, "generator")


@_recognised_by("__await__")
class Awaitable(metaclass=ABCMeta):
    __slots__ = ()
    __class_getitem__ = _subscriptable

    @abstractmethod
    def __await__(self) -> Generator:
        yield


@_recognised_by("__await__", "send", "throw", "close")
class Coroutine(Awaitable):
    __slots__ = ()
    send = Generator.send
    throw = Generator.throw

    def close(self) -> None:
        _close(self, "coroutine")


@_recognised_by("__aiter__")
class AsyncIterable(metaclass=ABCMeta):
    __slots__ = ()
    __class_getitem__ = _subscriptable

    @abstractmethod
    def __aiter__(self) -> AsyncIterator:
        return AsyncIterator()


@_recognised_by("__aiter__", "__anext__")
class AsyncIterator(AsyncIterable):
    __slots__ = ()

    @abstractmethod
    async def __anext__(self) -> Any:
        raise StopAsyncIteration

    def __aiter__(self) -> Self:
        return self


@_recognised_by("__aiter__", "__anext__", "asend", "athrow", "aclose")
class AsyncGenerator(AsyncIterator):
    __slots__ = ()

    @abstractmethod
    async def asend(self, value: object) -> Any:
        raise StopAsyncIteration

    @abstractmethod
    async def athrow(self, typ: Any, val: Any = None, tb: Any = None) -> Any:
        raise _thrown(typ, val, tb)

    async def __anext__(self) -> Any:
        return await self.asend(None)

    async def aclose(self) -> None:
        try:
            await self.athrow(GeneratorExit)
        except (GeneratorExit, StopAsyncIteration):
            return
        raise RuntimeError("asynchronous generator ignored GeneratorExit")


def _stands_for_parameters(value: object) -> bool:
    return value is ... or type(value).__name__ in ("list", "ParamSpec", "_ConcatenateGenericAlias")


class _CallableGenericAlias(_Alias):
    """`Callable[[A, B], R]`, whose `__args__` are `(A, B, R)`."""

    __slots__ = ()

    def __new__(cls, origin: type, args: tuple) -> Self:
        if not isinstance(args, tuple) or len(args) != 2:
            raise TypeError("Callable must be used as Callable[[arg, ...], result].")
        if isinstance(args[0], (list, tuple)):
            args = (*args[0], args[1])
        elif not _stands_for_parameters(args[0]):
            raise TypeError(f"Expected a list of types, an ellipsis, ParamSpec, or Concatenate. Got {args[0]}")
        return super().__new__(cls, origin, args)

    @staticmethod
    def _regrouped(flat: tuple) -> tuple:
        if len(flat) == 2 and (isinstance(flat[0], tuple) or _stands_for_parameters(flat[0])):
            return flat
        return list(flat[:-1]), flat[-1]

    def __repr__(self) -> str:
        return repr(_Alias(Callable, _CallableGenericAlias._regrouped(self.__args__)))

    def __reduce__(self) -> tuple:
        return _CallableGenericAlias, (Callable, _CallableGenericAlias._regrouped(self.__args__))

    def __getitem__(self, item: object) -> Self:
        return _CallableGenericAlias(Callable, _CallableGenericAlias._regrouped(super().__getitem__(item).__args__))


@_recognised_by("__call__")
class Callable(metaclass=ABCMeta):
    __slots__ = ()
    __class_getitem__ = classmethod(_CallableGenericAlias)

    @abstractmethod
    def __call__(self, *args: Any, **kwds: Any) -> Any:
        return False


@_recognised_by("__len__", "__iter__", "__contains__")
class Collection(Sized, Iterable, Container):
    __slots__ = ()


class Set(Collection):
    """Set algebra on top of `__contains__`, `__iter__` and `__len__`."""

    __slots__ = ()

    @classmethod
    def _from_iterable(cls, it: Iterable) -> Any:
        return cls(it)

    def __as_set(self, other: Iterable) -> Set:
        return other if isinstance(other, Set) else self._from_iterable(other)

    def __le__(self, other: Set) -> bool:
        if not isinstance(other, Set):
            return NotImplemented
        return len(self) <= len(other) and all(item in other for item in self)

    def __ge__(self, other: Set) -> bool:
        return Set.__le__(other, self) if isinstance(other, Set) else NotImplemented

    def __lt__(self, other: Set) -> bool:
        return len(self) < len(other) and self.__le__(other) if isinstance(other, Set) else NotImplemented

    def __gt__(self, other: Set) -> bool:
        return len(self) > len(other) and self.__ge__(other) if isinstance(other, Set) else NotImplemented

    def __eq__(self, other: object) -> bool:
        return len(self) == len(other) and self.__le__(other) if isinstance(other, Set) else NotImplemented

    def isdisjoint(self, other: Iterable) -> bool:
        return not any(item in self for item in other)

    def __and__(self, other: Iterable) -> Set:
        if isinstance(other, Iterable):
            return self._from_iterable(item for item in other if item in self)
        return NotImplemented

    def __or__(self, other: Iterable) -> Set:
        if isinstance(other, Iterable):
            return self._from_iterable(iter([*self, *other]))
        return NotImplemented

    def __sub__(self, other: Iterable) -> Set:
        if isinstance(other, Iterable):
            unwanted = self.__as_set(other)
            return self._from_iterable(item for item in self if item not in unwanted)
        return NotImplemented

    def __rsub__(self, other: Iterable) -> Set:
        if isinstance(other, Iterable):
            return self._from_iterable(item for item in self.__as_set(other) if item not in self)
        return NotImplemented

    def __xor__(self, other: Iterable) -> Set:
        if isinstance(other, Iterable):
            other = self.__as_set(other)
            return (self - other) | (other - self)
        return NotImplemented

    __rand__, __ror__, __rxor__ = __and__, __or__, __xor__

    def _hash(self) -> int:
        return hash(frozenset(self))


class MutableSet(Set):
    """In-place set algebra on top of `add` and `discard`."""

    __slots__ = ()

    @abstractmethod
    def add(self, value: object) -> None:
        raise NotImplementedError

    @abstractmethod
    def discard(self, value: object) -> None:
        raise NotImplementedError

    def remove(self, value: object) -> None:
        if value not in self:
            raise KeyError(value)
        self.discard(value)

    def pop(self) -> Any:
        for item in self:
            self.discard(item)
            return item
        raise KeyError

    def clear(self) -> None:
        _drain(self.pop, KeyError)

    def __ior__(self, it: Iterable) -> Self:
        for item in it:
            self.add(item)
        return self

    def __isub__(self, it: Iterable) -> Self:
        for item in list(it) if it is self else it:
            self.discard(item)
        return self

    def __iand__(self, it: Iterable) -> Self:
        return MutableSet.__isub__(self, self - it)

    def __ixor__(self, it: Iterable) -> Self:
        for item in list(it if isinstance(it, Set) else self._from_iterable(it)):
            (self.discard if item in self else self.add)(item)
        return self


def _drain(take: Callable, when_empty: type) -> None:
    try:
        while True:
            take()
    except when_empty:
        return


def _value_or(mapping: Mapping, key: object, default: object) -> Any:
    try:
        return mapping[key]
    except KeyError:
        return default


class Mapping(Collection):
    """A read-only dict on top of `__getitem__`, `__iter__` and `__len__`."""

    __slots__ = ()
    __reversed__ = None

    @abstractmethod
    def __getitem__(self, key: object) -> Any:
        raise KeyError

    def get(self, key: object, default: object = None) -> Any:
        return _value_or(self, key, default)

    def __contains__(self, key: object) -> bool:
        return _value_or(self, key, _NOT_GIVEN) is not _NOT_GIVEN

    def __eq__(self, other: object) -> bool:
        return dict(self.items()) == dict(other.items()) if isinstance(other, Mapping) else NotImplemented

    def keys(self) -> KeysView:
        return KeysView(self)

    def values(self) -> ValuesView:
        return ValuesView(self)

    def items(self) -> ItemsView:
        return ItemsView(self)


match_like(Mapping, dict)


class MutableMapping(Mapping):
    """The changing methods of dict on top of `__setitem__` and `__delitem__`."""

    __slots__ = ()

    @abstractmethod
    def __setitem__(self, key: object, value: object) -> None:
        raise KeyError

    @abstractmethod
    def __delitem__(self, key: object) -> None:
        raise KeyError

    def pop(self, key: object, default: object = _NOT_GIVEN) -> Any:
        value = self[key] if default is _NOT_GIVEN else _value_or(self, key, _NOT_GIVEN)
        if value is _NOT_GIVEN:
            return default
        del self[key]
        return value

    def popitem(self) -> tuple:
        for key in self:
            return key, MutableMapping.pop(self, key)
        raise KeyError

    def clear(self) -> None:
        _drain(self.popitem, KeyError)

    def update(self, other: Any = (), /, **kwds: Any) -> None:
        if hasattr(other, "keys"):
            source = other
            other = ((key, source[key]) for key in (source if isinstance(source, Mapping) else source.keys()))
        for pairs in (other, kwds.items()):
            for key, value in pairs:
                self[key] = value

    def setdefault(self, key: object, default: object = None) -> Any:
        value = _value_or(self, key, _NOT_GIVEN)
        if value is _NOT_GIVEN:
            value = self[key] = default
        return value


class MappingView(Sized):
    __slots__ = ("_mapping",)
    __class_getitem__ = _subscriptable

    def __init__(self, mapping: Mapping) -> None:
        self._mapping = mapping

    def __len__(self) -> int:
        return len(self._mapping)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._mapping!r})"


class KeysView(MappingView, Set):
    __slots__ = ()
    _from_iterable = set

    def __contains__(self, key: object) -> bool:
        return key in self._mapping

    def __iter__(self) -> Iterator:
        yield from self._mapping


class ItemsView(MappingView, Set):
    __slots__ = ()
    _from_iterable = set

    def __contains__(self, item: tuple) -> bool:
        key, value = item
        found = _value_or(self._mapping, key, _NOT_GIVEN)
        return found is not _NOT_GIVEN and value in (found,)

    def __iter__(self) -> Iterator:
        return ((key, self._mapping[key]) for key in self._mapping)


class ValuesView(MappingView, Collection):
    __slots__ = ()

    def __contains__(self, value: object) -> bool:
        return value in iter(self)

    def __iter__(self) -> Iterator:
        return (self._mapping[key] for key in self._mapping)


def _items_from(sequence: Sequence, position: int, stop: int | None) -> Iterator:
    while stop is None or position < stop:
        try:
            item = sequence[position]
        except IndexError:
            return
        yield item
        position += 1


class Sequence(Reversible, Collection):
    """A read-only list on top of `__getitem__` and `__len__`."""

    __slots__ = ()

    @abstractmethod
    def __getitem__(self, index: Any) -> Any:
        raise IndexError

    def __iter__(self) -> Iterator:
        return _items_from(self, 0, None)

    def __reversed__(self) -> Iterator:
        return (self[position] for position in range(len(self) - 1, -1, -1))

    def __contains__(self, value: object) -> bool:
        return value in iter(self)

    def index(self, value: object, start: int = 0, stop: int | None = None) -> int:
        if start < 0:
            start = max(0, start + len(self))
        if stop is not None and stop < 0:
            stop += len(self)
        for position, item in enumerate(_items_from(self, start, stop), start):
            if item is value or item == value:
                return position
        raise ValueError

    def count(self, value: object) -> int:
        return list(iter(self)).count(value)


match_like(Sequence, list)


class MutableSequence(Sequence):
    """The changing methods of list on top of `__setitem__`, `__delitem__` and `insert`."""

    __slots__ = ()

    @abstractmethod
    def __setitem__(self, index: Any, value: object) -> None:
        raise IndexError

    @abstractmethod
    def __delitem__(self, index: Any) -> None:
        raise IndexError

    @abstractmethod
    def insert(self, index: int, value: object) -> None:
        raise IndexError

    def append(self, value: object) -> None:
        self.insert(len(self), value)

    def extend(self, values: Iterable) -> None:
        for value in list(values) if values is self else values:
            self.append(value)

    def __iadd__(self, values: Iterable) -> Self:
        self.extend(values)
        return self

    def pop(self, index: int = -1) -> Any:
        item = self[index]
        del self[index]
        return item

    def remove(self, value: object) -> None:
        del self[self.index(value)]

    def clear(self) -> None:
        _drain(self.pop, IndexError)

    def reverse(self) -> None:
        low, high = 0, len(self) - 1
        while low < high:
            self[low], self[high] = self[high], self[low]
            low, high = low + 1, high - 1


class ByteString(Sequence):
    __slots__ = ()


def _register_builtins() -> None:
    for interface, classes in (
        (Set, [frozenset]),
        (MutableSet, [set]),
        (Mapping, [type(type.__dict__)]),
        (MutableMapping, [dict]),
        (KeysView, [type({}.keys())]),
        (ItemsView, [type({}.items())]),
        (ValuesView, [type({}.values())]),
        (Sequence, [tuple, str, range, memoryview]),
        (MutableSequence, [list, bytearray, deque]),
        (ByteString, [bytes, bytearray]),
        (Buffer, [bytes, bytearray, memoryview]),
    ):
        for cls in classes:
            interface.register(cls)


_register_builtins()
