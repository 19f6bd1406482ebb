"""Containers that keep their items in other containers."""

from __future__ import annotations

import _operator
from collections.abc import Mapping, MutableMapping, MutableSequence, Sequence
from reprlib import recursive_repr

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from typing import Any, NoReturn, Self

__name__ = "collections"


class ChainMap(MutableMapping):
    """Several mappings searched in order; changes go to the first."""

    def __init__(self, *maps: Mapping) -> None:
        self.maps = [*maps] if maps else [{}]

    def __missing__(self, key: object) -> NoReturn:
        raise KeyError(key)

    def __getitem__(self, key: object) -> Any:
        for layer in self.maps:
            try:
                return layer[key]
            except KeyError:
                continue
        return self.__missing__(key)

    def get(self, key: object, default: object = None) -> Any:
        return default if key not in self else self[key]

    def __contains__(self, key: object) -> bool:
        return any(key in layer for layer in self.maps)

    def __iter__(self) -> Iterator:
        return iter({key: None for layer in self.maps[::-1] for key in layer})

    def __len__(self) -> int:
        return len({key for layer in self.maps for key in layer})

    def __bool__(self) -> bool:
        return any(self.maps)

    @recursive_repr()
    def __repr__(self) -> str:
        return f"{type(self).__name__}({repr(self.maps)[1:-1]})"

    @classmethod
    def fromkeys(cls, iterable: Iterable, value: object = None, /) -> Self:
        return cls(dict.fromkeys(iterable, value))

    def copy(self) -> Self:
        first, *rest = self.maps
        return type(self)(first.copy(), *rest)

    __copy__ = copy

    def new_child(self, m: Any = None, **kwargs: Any) -> Self:
        """Return this chain with one more mapping in front."""
        front = {} if m is None else m
        if kwargs:
            front.update(kwargs)
        return type(self)(front, *self.maps)

    @property
    def parents(self) -> Self:
        """This chain without its first mapping."""
        return type(self)(*self.maps[1:])

    def __setitem__(self, key: object, value: object) -> None:
        self.maps[0][key] = value

    def __delitem__(self, key: object) -> None:
        self.pop(key)

    def pop(self, key: object, *args: Any) -> Any:
        if not args and key not in self.maps[0]:
            raise KeyError(f"Key not found in the first mapping: {key!r}")
        return self.maps[0].pop(key, *args)

    def popitem(self) -> tuple:
        if not self.maps[0]:
            raise KeyError("No keys found in the first mapping.")
        return self.maps[0].popitem()

    def clear(self) -> None:
        self.maps[0].clear()

    def __ior__(self, other: Any) -> Self:
        self.maps[0].update(other)
        return self

    def __or__(self, other: Mapping) -> Self:
        return self.copy().__ior__(other) if isinstance(other, Mapping) else NotImplemented

    def __ror__(self, other: Mapping) -> Self:
        return type(self)({**other, **self}) if isinstance(other, Mapping) else NotImplemented


def _shallow_copy(wrapper: Any) -> Any:
    twin = type(wrapper).__new__(type(wrapper))
    twin.__dict__.update(wrapper.__dict__, data=wrapper.__dict__["data"].copy())
    return twin


def _unwrapped(value: Any, kind: type) -> Any:
    return value.data if isinstance(value, kind) else value


def _forward(cls: type, names: str, call: Callable) -> None:
    """Give `cls` a method for each name, whose work `call(self, name, args, kwargs)` does."""

    def define(name: str) -> None:
        def method(self: Any, /, *args: Any, **kwargs: Any) -> Any:
            return call(self, name, args, kwargs)

        method.__name__, method.__qualname__ = name, f"{cls.__name__}.{name}"
        setattr(cls, name, method)

    for name in names.split():
        define(name)


def _forward_comparisons(cls: type) -> None:
    def compare(self: Any, name: str, args: tuple, kwargs: dict) -> bool:
        return getattr(_operator, name.strip("_"))(self.data, _unwrapped(args[0], cls))

    _forward(cls, "__lt__ __le__ __eq__ __gt__ __ge__", compare)


class UserDict(MutableMapping):
    """A dict to subclass; the items are in `data`."""

    def __init__(self, dict: Any = None, /, **kwargs: Any) -> None:
        self.data = {}
        for source in (dict, kwargs or None):
            if source is not None:
                self.update(source)

    def __getitem__(self, key: object) -> Any:
        if key in self.data:
            return self.data[key]
        if not hasattr(type(self), "__missing__"):
            raise KeyError(key)
        return type(self).__missing__(self, key)

    def __setitem__(self, key: object, item: object) -> None:
        self.data[key] = item

    def __delitem__(self, key: object) -> None:
        del self.data[key]

    def __contains__(self, key: object) -> bool:
        return key in self.data

    def __iter__(self) -> Iterator:
        return iter(self.data)

    def __len__(self) -> int:
        return len(self.data)

    def __repr__(self) -> str:
        return repr(self.data)

    get = ChainMap.get
    __copy__ = _shallow_copy

    def __or__(self, other: Any) -> Self:
        other = _unwrapped(other, UserDict)
        return type(self)(self.data | other) if isinstance(other, dict) else NotImplemented

    def __ror__(self, other: Any) -> Self:
        other = _unwrapped(other, UserDict)
        return type(self)(other | self.data) if isinstance(other, dict) else NotImplemented

    def __ior__(self, other: Any) -> Self:
        self.data |= _unwrapped(other, UserDict)
        return self

    def copy(self) -> Self:
        twin = _shallow_copy(self)
        twin.data = {}
        twin.update(self)
        return twin

    @classmethod
    def fromkeys(cls, iterable: Iterable, value: object = None) -> Self:
        made = cls()
        MutableMapping.update(made, [(key, value) for key in iterable])
        return made


class UserList(MutableSequence):
    """A list to subclass; the items are in `data`."""

    __hash__ = None
    __copy__ = _shallow_copy

    def __init__(self, initlist: Iterable | None = None) -> None:
        self.data = [] if initlist is None else list(_unwrapped(initlist, UserList))

    def __repr__(self) -> str:
        return repr(self.data)

    def __len__(self) -> int:
        return len(self.data)

    def __getitem__(self, i: int | slice) -> Any:
        return type(self)(self.data[i]) if isinstance(i, slice) else self.data[i]

    def __setitem__(self, i: int | slice, item: object) -> None:
        self.data[i] = item

    def __delitem__(self, i: int | slice) -> None:
        del self.data[i]

    def __add__(self, other: Iterable) -> Self:
        return type(self)([*self.data, *_unwrapped(other, UserList)])

    def __radd__(self, other: Iterable) -> Self:
        return type(self)([*_unwrapped(other, UserList), *self.data])

    def __iadd__(self, other: Iterable) -> Self:
        self.data += _unwrapped(other, UserList)
        return self

    def __mul__(self, n: int) -> Self:
        return type(self)(self.data * n)

    __rmul__ = __mul__

    def __imul__(self, n: int) -> Self:
        self.data *= n
        return self

    def insert(self, i: int, item: object) -> None:
        self.data.insert(i, item)

    def extend(self, other: Iterable) -> None:
        self.data.extend(_unwrapped(other, UserList))

    def copy(self) -> Self:
        return type(self)(self)


class UserString(Sequence):
    """A str to subclass; the text is in `data`."""

    maketrans = str.maketrans

    def __init__(self, seq: object) -> None:
        self.data = seq if isinstance(seq, str) else str(_unwrapped(seq, UserString))

    def __str__(self) -> str:
        return str(self.data)

    def __repr__(self) -> str:
        return repr(self.data)

    def __int__(self) -> int:
        return int(self.data)

    def __float__(self) -> float:
        return float(self.data)

    def __complex__(self) -> complex:
        return complex(self.data)

    def __hash__(self) -> int:
        return hash(self.data)

    def __len__(self) -> int:
        return len(self.data)

    def __getitem__(self, index: int | slice) -> Self:
        return type(self)(self.data[index])

    def __add__(self, other: object) -> Self:
        return type(self)(self.data + str(other))

    def __radd__(self, other: object) -> Self:
        return type(self)(str(other) + self.data)

    def __mul__(self, n: int) -> Self:
        return type(self)(self.data * n)

    __rmul__ = __mul__

    def __mod__(self, args: object) -> Self:
        return type(self)(self.data % args)

    def __rmod__(self, template: object) -> Self:
        return type(self)(str(template) % self)

    def encode(self, encoding: str | None = "utf-8", errors: str | None = "strict") -> bytes:
        return self.data.encode(encoding or "utf-8", errors or "strict")


def _call_on_data(wrapper: Any, name: str, args: tuple, kwargs: dict) -> Any:
    return getattr(wrapper.data, name)(*args, **kwargs)


def _call_on_text(wrapper: UserString, name: str, args: tuple, kwargs: dict) -> Any:
    return _call_on_data(wrapper, name, tuple([_unwrapped(arg, UserString) for arg in args]), kwargs)


_forward_comparisons(UserList)
_forward(UserList, "__contains__ append clear count index pop remove reverse sort", _call_on_data)
_forward_comparisons(UserString)
_forward(
    UserString,
    "__contains__ __getnewargs__ count endswith find format format_map index isalnum isalpha isascii isdecimal "
    "isdigit isidentifier islower isnumeric isprintable isspace istitle isupper join partition rfind rindex "
    "rpartition rsplit split splitlines startswith",
    _call_on_text,
)
_forward(
    UserString,
    "capitalize casefold center expandtabs ljust lower lstrip removeprefix removesuffix replace rjust rstrip "
    "strip swapcase title translate upper zfill",
    lambda wrapper, *call: type(wrapper)(_call_on_text(wrapper, *call)),
)
