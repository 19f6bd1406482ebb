"""Aliases of the classes that other modules define, each made when it is first named."""

from __future__ import annotations

from typing._aliases import NoneType, _CallableGenericAlias, _SpecialGenericAlias, checked_type

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "typing"


class _CallableType(_SpecialGenericAlias):
    def __getitem__(self, args: Any) -> _CallableGenericAlias:
        if not isinstance(args, tuple) or len(args) != 2:
            raise TypeError("Callable must be used as Callable[[arg, ...], result].")
        parameters, result = args
        parameters = parameters if isinstance(parameters, (list, tuple)) else [parameters]
        flat = [checked_type(each, "Callable[[arg, ...], result]: each arg must be a type.") for each in parameters]
        flat.append(checked_type(result, "Callable[args, result]: result must be a type."))
        return _CallableGenericAlias(self.__origin__, tuple(flat), name="Callable")


# Where the classes live that are not in collections.abc under the alias's name.
_ORIGINS = {
    "AbstractSet": "collections.abc.Set", "ChainMap": "collections.ChainMap", "Counter": "collections.Counter",
    "DefaultDict": "collections.defaultdict", "Deque": "collections.deque", "OrderedDict": "collections.OrderedDict",
    "ContextManager": "contextlib.AbstractContextManager",
    "AsyncContextManager": "contextlib.AbstractAsyncContextManager",
    "Match": "re.Match", "Pattern": "re.Pattern",
}
# How many arguments an alias takes, where that is not one.
_COUNTS = {
    "Hashable": 0, "Sized": 0, "ByteString": 0, "Callable": 2, "ChainMap": 2, "DefaultDict": 2, "ItemsView": 2,
    "Mapping": 2, "MutableMapping": 2, "OrderedDict": 2, "AsyncGenerator": 2, "ContextManager": 2,
    "AsyncContextManager": 2, "Coroutine": 3, "Generator": 3,
}
_DEFAULTS = {
    "Generator": (NoneType, NoneType), "AsyncGenerator": (NoneType,),
    "ContextManager": (bool | None,), "AsyncContextManager": (bool | None,),
}


def __getattr__(name: str) -> _SpecialGenericAlias:
    if name.startswith("_"):
        raise AttributeError(name)
    module, _, class_name = _ORIGINS.get(name, f"collections.abc.{name}").rpartition(".")
    origin = getattr(__import__(module, None, None, [class_name]), class_name)
    kind = _CallableType if name == "Callable" else _SpecialGenericAlias
    alias = globals()[name] = kind(origin, _COUNTS.get(name, 1), name, defaults=_DEFAULTS.get(name, ()))
    return alias
