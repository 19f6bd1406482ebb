"""Shallow and deep copies."""

from __future__ import annotations

from copyreg import dispatch_table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__all__ = ["Error", "copy", "deepcopy", "replace"]


class Error(Exception):
    pass


error = Error

_METHOD = type((lambda self: None).__get__(0))
_ATOMS = frozenset([
    int, float, bool, complex, str, bytes, range, type, property,
    *map(type, (None, ..., NotImplemented, len, lambda: None, (lambda: None).__code__, int | str)),
])
_SHARED = _ATOMS | {tuple, frozenset, slice}
_SELF_COPYING = frozenset([list, dict, set, bytearray])


def _recipe(x: Any, depth: str) -> Any:
    if type(x) in dispatch_table:
        return dispatch_table[type(x)](x)
    if (reducer := getattr(x, "__reduce_ex__", None)) is not None:
        return reducer(4)
    if (reducer := getattr(x, "__reduce__", None)) is not None:
        return reducer()
    raise Error(f"un({depth})copyable object of type {type(x)}")


def _restore(target: Any, state: Any) -> None:
    if hasattr(target, "__setstate__"):
        target.__setstate__(state)
        return
    attributes, slots = state if isinstance(state, tuple) and len(state) == 2 else (state, None)
    if attributes is not None:
        target.__dict__.update(attributes)
    for name in slots or ():
        setattr(target, name, slots[name])


def _rebuild(x: object, depth: str, part: Callable, memo: dict) -> Any:
    """Follow the recipe of `x`, passing each of its parts through `part`."""
    recipe = _recipe(x, depth)
    if isinstance(recipe, str):
        return x
    if not 2 <= len(recipe) <= 5:
        raise TypeError("a reduction must have 2 to 5 items")
    make, args, state, items, pairs = (*recipe, None, None, None)[:5]
    twin = memo[id(x)] = make(*map(part, args))
    if state is not None:
        _restore(twin, part(state))
    for item in () if items is None else items:
        twin.append(part(item))
    for key, value in () if pairs is None else pairs:
        twin[part(key)] = part(value)
    return twin


def copy(x: Any) -> Any:
    """Return a new object that holds the same parts as `x`."""
    cls = type(x)
    if cls in _SELF_COPYING:
        return x.copy()
    if cls in _SHARED or issubclass(cls, type):
        return x
    if (own := getattr(cls, "__copy__", None)) is not None:
        return own(x)
    return _rebuild(x, "shallow", lambda part: part, {})


def deepcopy(x: Any, memo: dict | None = None) -> Any:
    """Return a new object that holds copies of the parts of `x`."""
    cls = type(x)
    if cls in _ATOMS:
        return x
    if memo is None:
        memo = {}
    elif id(x) in memo:
        return memo[id(x)]
    if cls is list:
        twin = memo[id(x)] = []
        for item in x:
            twin.append(item if type(item) in _ATOMS else deepcopy(item, memo))
    elif cls is dict:
        twin = memo[id(x)] = {}
        for key, value in x.items():
            twin[deepcopy(key, memo)] = deepcopy(value, memo)
    else:
        twin = _deepcopy_other(x, memo)
        if twin is x:
            return x
        memo[id(x)] = twin
    # The memo goes by id, so the original must outlive it.
    memo.setdefault(id(memo), []).append(x)
    return twin


def _deepcopy_other(x: Any, memo: dict) -> Any:
    cls = type(x)
    if cls is tuple:
        items = tuple([deepcopy(item, memo) for item in x])
        # A cycle through the items may have copied this tuple already.
        return memo.get(id(x), x if all([old is new for old, new in zip(x, items)]) else items)
    if cls is _METHOD:
        return cls(x.__func__, deepcopy(x.__self__, memo))
    if issubclass(cls, type):
        return x
    if (own := getattr(x, "__deepcopy__", None)) is not None:
        return own(memo)
    return _rebuild(x, "deep", lambda part: deepcopy(part, memo), memo)


def replace(obj: Any, /, **changes: Any) -> Any:
    """Return a copy of a dataclass, named tuple or the like with some fields changed."""
    cls = obj.__class__
    if getattr(cls, "__replace__", None) is None:
        raise TypeError(f"replace() does not support {cls.__name__} objects")
    return cls.__replace__(obj, **changes)
