"""Tools for functions that take or make functions."""

from __future__ import annotations

from _functools import _lru_cache_wrapper, cmp_to_key, partial, reduce

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any

__all__ = [
    "update_wrapper", "wraps", "WRAPPER_ASSIGNMENTS", "WRAPPER_UPDATES", "total_ordering", "cache", "cmp_to_key",
    "lru_cache", "reduce", "partial", "partialmethod", "singledispatch", "singledispatchmethod", "cached_property",
]

WRAPPER_ASSIGNMENTS = ("__module__", "__name__", "__qualname__", "__doc__", "__annotations__", "__type_params__")
WRAPPER_UPDATES = ("__dict__",)

_ABSENT = object()
_subscriptable = classmethod(type(list[int]))


def update_wrapper(
    wrapper: Any, wrapped: Any, assigned: Iterable = WRAPPER_ASSIGNMENTS, updated: Iterable = WRAPPER_UPDATES
) -> Any:
    """Give `wrapper` the name, docstring and attributes of `wrapped`."""
    for name in assigned:
        if (value := getattr(wrapped, name, _ABSENT)) is not _ABSENT:
            setattr(wrapper, name, value)
    for name in updated:
        getattr(wrapper, name).update(getattr(wrapped, name, ()))
    wrapper.__wrapped__ = wrapped
    return wrapper


def wraps(wrapped: Any, assigned: Iterable = WRAPPER_ASSIGNMENTS, updated: Iterable = WRAPPER_UPDATES) -> Callable:
    """`update_wrapper` as a decorator."""
    return partial(update_wrapper, wrapped=wrapped, assigned=assigned, updated=updated)


def _derived_comparison(name: str, known: str) -> Callable:
    # Names are "__lt__" and its like: the third letter is the direction, the fourth says whether equality counts.
    opposite = name[2] != known[2]
    wants_equal = name[3] == "e"
    has_equal = (known[3] == "e") != opposite

    def compare(self: object, other: object) -> bool:
        result = getattr(type(self), known)(self, other)
        if result is NotImplemented:
            return result
        if opposite:
            result = not result
        if wants_equal == has_equal:
            return result
        return (result or self == other) if wants_equal else (result and self != other)

    return compare


def total_ordering(cls: type) -> type:
    """Fill in the ordering methods that a class lacks, from one that it has."""
    names = ("__lt__", "__le__", "__gt__", "__ge__")
    defined = [name for name in names if getattr(cls, name, None) is not getattr(object, name, None)]
    if not defined:
        raise ValueError("must define at least one ordering operation: < > <= >=")
    for name in names:
        if name not in defined:
            method = _derived_comparison(name, defined[0])
            method.__name__, method.__qualname__, method.__module__ = name, f"{cls.__qualname__}.{name}", cls.__module__
            setattr(cls, name, method)
    return cls


_cache_info_types: list[type] = []


def _cache_info(hits: int, misses: int, maxsize: int | None, currsize: int) -> tuple:
    # Few programs ask, so the class is made on demand.
    if not _cache_info_types:
        from collections import namedtuple

        _cache_info_types.append(namedtuple("CacheInfo", "hits misses maxsize currsize"))
    return _cache_info_types[0](hits, misses, maxsize, currsize)


def lru_cache(maxsize: Any = 128, typed: bool = False) -> Callable:
    """Remember a function's latest `maxsize` results."""
    if isinstance(maxsize, int):
        maxsize = max(maxsize, 0)
    elif callable(maxsize):
        return lru_cache(128, typed)(maxsize)
    elif maxsize is not None:
        raise TypeError("Expected first argument to be an integer, a callable, or None")

    def decorating_function(user_function: Callable) -> Callable:
        cached = _lru_cache_wrapper(user_function, maxsize, typed, _cache_info)
        cached.cache_parameters = partial(dict, maxsize=maxsize, typed=typed)
        return update_wrapper(cached, user_function)

    return decorating_function


def cache(user_function: Callable, /) -> Callable:
    """Remember all of a function's results."""
    return lru_cache(None)(user_function)


class cached_property:
    """A property that is computed once, then stored on the instance."""

    __class_getitem__ = _subscriptable

    def __init__(self, func: Callable) -> None:
        self.func = func
        self.attrname: str | None = None
        self.__doc__, self.__module__ = func.__doc__, func.__module__

    def __set_name__(self, owner: type, name: str) -> None:
        if self.attrname not in (None, name):
            raise TypeError(
                f"Cannot assign the same cached_property to two different names ({self.attrname!r} and {name!r})."
            )
        self.attrname = name

    def __get__(self, instance: object, owner: type | None = None) -> Any:
        if instance is None:
            return self
        name, kind = self.attrname, type(instance).__name__
        if name is None:
            raise TypeError("Cannot use cached_property instance without calling __set_name__ on it.")
        store = getattr(instance, "__dict__", None)
        if store is None:
            raise TypeError(f"No '__dict__' attribute on {kind!r} instance to cache {name!r} property.")
        if not hasattr(store, "__setitem__"):
            raise TypeError(
                f"The '__dict__' attribute on {kind!r} instance does not support item assignment "
                f"for caching {name!r} property."
            )
        if name not in store:
            store[name] = self.func(instance)
        return store[name]


class _MethodMaker:
    """What the descriptors that wrap `func` have in common."""

    __class_getitem__ = _subscriptable
    func: Any

    def _check(self, func: object) -> None:
        if not (callable(func) or hasattr(func, "__get__")):
            raise TypeError(f"{func!r} is not callable or a descriptor")

    @property
    def __isabstractmethod__(self) -> bool:
        return getattr(self.func, "__isabstractmethod__", False)


class partialmethod(_MethodMaker):
    """A method with some arguments already given."""

    def __init__(self, func: Any, /, *args: Any, **keywords: Any) -> None:
        self._check(func)
        if isinstance(func, partialmethod):
            func, args, keywords = func.func, func.args + args, func.keywords | keywords
        self.func, self.args, self.keywords = func, args, keywords

    def __repr__(self) -> str:
        shown = [*map(repr, (self.func, *self.args)), *[f"{name}={value!r}" for name, value in self.keywords.items()]]
        return f"{type(self).__module__}.{type(self).__qualname__}({', '.join(shown)})"

    def __get__(self, obj: object, cls: type | None = None) -> Callable:
        binds = hasattr(self.func, "__get__") and not isinstance(self.func, partial)
        bound = self.func.__get__(obj, cls) if binds else self.func
        if bound is not self.func:
            method = partial(bound, *self.args, **self.keywords)
            if hasattr(bound, "__self__"):
                method.__self__ = bound.__self__
            return method

        def unbound(receiver: object, /, *args: Any, **keywords: Any) -> Any:
            return self.func(receiver, *self.args, *args, **(self.keywords | keywords))

        unbound.__isabstractmethod__ = self.__isabstractmethod__
        return unbound if obj is None else unbound.__get__(obj, cls)


def _dispatch_classes(hint: Any) -> tuple[type, ...]:
    """The classes that `hint` names, or none if it is not a class or a union of them."""
    if isinstance(hint, type):
        return (hint,)
    is_union = type(hint).__name__ in ("UnionType", "_UnionGenericAlias")
    return hint.__args__ if is_union and all([isinstance(arg, type) for arg in hint.__args__]) else ()


def _annotated_classes(func: Any) -> tuple[type, ...]:
    func = getattr(func, "__func__", func)
    if not getattr(func, "__annotations__", None):
        raise TypeError(
            f"Invalid first argument to `register()`: {func!r}. "
            "Use either `@register(some_class)` or plain `@register` on an annotated function."
        )
    import typing

    name, hint = next(iter(typing.get_type_hints(func).items()))
    classes = _dispatch_classes(hint)
    if not classes:
        is_union = typing.get_origin(hint) in (typing.Union, type(int | str))
        problem = "not all arguments are classes" if is_union else "is not a class"
        raise TypeError(f"Invalid annotation for {name!r}. {hint!r} {problem}.")
    return classes


def _closest(cls: type, candidates: Iterable[type]) -> type:
    """Pick the most specific of the candidates that `cls` descends from, really or virtually."""
    order = cls.__mro__

    def distance(base: type) -> tuple[int, int]:
        if base in order:
            return order.index(base), 0
        # A virtual base stands just behind the most general class that has it.
        return max([depth for depth, ancestor in enumerate(order) if issubclass(ancestor, base)]), 1

    fitting = [base for base in candidates if issubclass(cls, base)]
    specific = [base for base in fitting if not any(other is not base and base in other.__mro__ for other in fitting)]
    best, *rest = sorted(specific, key=distance)
    if rest and distance(rest[0]) == distance(best):
        raise RuntimeError(f"Ambiguous dispatch: {best} or {rest[0]}")
    return best


def singledispatch(func: Callable) -> Callable:
    """Make a function whose body is chosen by the type of its first argument."""
    from abc import get_cache_token

    registry = {object: func}
    chosen: dict[tuple, Callable] = {}

    def dispatch(cls: type) -> Callable:
        key = cls, get_cache_token()
        if key not in chosen:
            chosen[key] = registry[_closest(cls, registry)]
        return chosen[key]

    def register(cls: Any, func: Callable | None = None) -> Callable:
        classes = _dispatch_classes(cls)
        if classes and func is None:
            return partial(register, cls)
        if not classes:
            if func is not None:
                raise TypeError(f"Invalid first argument to `register()`. {cls!r} is not a class or union type.")
            func, classes = cls, _annotated_classes(cls)
        registry.update(dict.fromkeys(classes, func))
        chosen.clear()
        return func

    def wrapper(*args: Any, **kw: Any) -> Any:
        return dispatch(_first_class(func, args, "singledispatch function"))(*args, **kw)

    wrapper.register, wrapper.dispatch = register, dispatch
    wrapper.registry = type(type.__dict__)(registry)
    return update_wrapper(wrapper, func)


def _first_class(func: Callable, args: tuple, fallback_name: str) -> type:
    if not args:
        raise TypeError(f"{getattr(func, '__name__', fallback_name)} requires at least 1 positional argument")
    return args[0].__class__


class singledispatchmethod(_MethodMaker):
    """A method whose body is chosen by the type of its first argument after `self`."""

    def __init__(self, func: Any) -> None:
        self._check(func)
        self.func, self.dispatcher = func, singledispatch(func)

    def register(self, cls: Any, method: Callable | None = None) -> Callable:
        return self.dispatcher.register(cls, method)

    def __get__(self, obj: object, cls: type | None = None) -> Callable:
        def method(*args: Any, **kwargs: Any) -> Any:
            body = self.dispatcher.dispatch(_first_class(self.func, args, "singledispatchmethod method"))
            return body.__get__(obj, cls)(*args, **kwargs)

        method.register, method.__isabstractmethod__ = self.register, self.__isabstractmethod__
        return update_wrapper(method, self.func)
