"""Type hints. Nothing here checks a type while the program runs."""

from __future__ import annotations

from _lazy import load_on_demand
from typing._aliases import (
    ForwardRef, Generic, _AnnotatedAlias, _GenericAlias, _SpecialGenericAlias, _UnionGenericAlias,
    _intrinsic_generic_base, get_args, get_origin,
)
from typing._forms import (
    Annotated, Any, ClassVar, Concatenate, Dict, Final, FrozenSet, List, Literal, LiteralString, Never, NewType,
    NoReturn, NotRequired, Optional, ReadOnly, Required, Self, Set, Tuple, Type, TypeAlias, TypeGuard, TypeIs, Union,
    Unpack,
)
from typing._variables import (
    NoDefault, ParamSpec, ParamSpecArgs, ParamSpecKwargs, TypeAliasType, TypeVar, TypeVarTuple,
    _intrinsic_param_spec, _intrinsic_type_alias, _intrinsic_type_var, _intrinsic_type_var_tuple,
)

TYPE_CHECKING = False
Text = str
AnyStr = TypeVar("AnyStr", bytes, str)
T, KT, VT = TypeVar("T"), TypeVar("KT"), TypeVar("VT")

_PARTS = {
    "_containers": "AbstractSet AsyncContextManager AsyncGenerator AsyncIterable AsyncIterator Awaitable ByteString "
                   "Callable ChainMap Collection Container ContextManager Coroutine Counter DefaultDict Deque "
                   "Generator Hashable ItemsView Iterable Iterator KeysView Mapping MappingView Match MutableMapping "
                   "MutableSequence MutableSet OrderedDict Pattern Reversible Sequence Sized ValuesView",
    "_hints": "get_type_hints",
    "_protocol": "Protocol SupportsAbs SupportsBytes SupportsComplex SupportsFloat SupportsIndex SupportsInt "
                 "SupportsRound get_protocol_members is_protocol runtime_checkable",
    "_records": "NamedTuple TypedDict is_typeddict",
    "_streams": "BinaryIO IO TextIO",
}
_overloads: dict[tuple[str, str], dict[int, Any]] = {}


def _mark(target: Any, name: str) -> Any:
    try:
        setattr(target, name, True)
    except (AttributeError, TypeError):
        pass
    return target


def _identity_of(func: Any) -> tuple[str, str]:
    func = getattr(func, "__func__", func)
    return func.__module__, func.__qualname__


def _overload_dummy(*args: Any, **kwds: Any) -> NoReturn:
    raise NotImplementedError(
        "You should not call an overloaded function. A series of @overload-decorated functions outside a stub "
        "module should always be followed by an implementation that is not @overload-ed."
    )


def overload(func: Any) -> Any:
    """Declare one signature of the function that is defined next."""
    code = getattr(getattr(func, "__func__", func), "__code__", None)
    if code is not None:
        _overloads.setdefault(_identity_of(func), {})[code.co_firstlineno] = func
    return _overload_dummy


def get_overloads(func: Any) -> list:
    return list(_overloads.get(_identity_of(func), {}).values())


def clear_overloads() -> None:
    _overloads.clear()


def final(f: Any) -> Any:
    """Say that a method is not to be overridden, or a class not to be subclassed."""
    return _mark(f, "__final__")


def override(method: Any, /) -> Any:
    """Say that a method overrides one of a base class."""
    return _mark(method, "__override__")


def no_type_check(arg: Any) -> Any:
    """Say that the annotations of a function, or of a class and its methods, are not type hints."""
    for name, member in vars(arg).items() if isinstance(arg, type) else ():
        member = getattr(member, "__func__", member)
        if getattr(member, "__qualname__", None) == f"{arg.__qualname__}.{name}":
            no_type_check(member)
    return _mark(arg, "__no_type_check__")


def no_type_check_decorator(decorator: Any) -> Any:
    import functools

    return functools.wraps(decorator)(lambda *args, **kwds: no_type_check(decorator(*args, **kwds)))


def dataclass_transform(
    *, eq_default: bool = True, order_default: bool = False, kw_only_default: bool = False,
    frozen_default: bool = False, field_specifiers: tuple = (), **kwargs: Any,
) -> Any:
    """Say that a decorator or class makes classes behave like dataclasses."""
    settings = dict(
        eq_default=eq_default, order_default=order_default, kw_only_default=kw_only_default,
        frozen_default=frozen_default, field_specifiers=field_specifiers, kwargs=kwargs,
    )

    def decorate(target: Any) -> Any:
        target.__dataclass_transform__ = settings
        return target

    return decorate


def cast(typ: Any, val: Any) -> Any:
    """Return `val` as it is."""
    return val


def assert_type(val: Any, typ: Any, /) -> Any:
    return val


def assert_never(arg: Never, /) -> Never:
    shown = repr(arg)
    raise AssertionError(f"Expected code to be unreachable, but got: {shown[:100]}{'...' * (len(shown) > 100)}")


def reveal_type(obj: Any, /) -> Any:
    import sys

    print(f"Runtime type is {type(obj).__name__!r}", file=sys.stderr)
    return obj


__all__ = [
    *[name for name in globals() if name[0] != "_" and name not in ("annotations", "load_on_demand", "T", "KT", "VT")],
    *" ".join(_PARTS.values()).split(),
]
load_on_demand(globals(), _PARTS)
