"""Reading annotations as types."""

from __future__ import annotations

import sys
from typing._aliases import (
    BuiltinAlias, BuiltinUnion, ForwardRef, _AnnotatedAlias, _GenericAlias, as_type, checked_type, get_args,
)
from typing._forms import Any, NotRequired, ReadOnly, Required, Unpack

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Mapping

__name__ = "typing"


def _with_each_argument(hint: Any, change: Callable) -> Any:
    if not isinstance(hint, (_GenericAlias, BuiltinAlias, BuiltinUnion)):
        return hint
    args = tuple(map(change, hint.__args__))
    if all([new is old for new, old in zip(args, hint.__args__)]):
        return hint
    if isinstance(hint, _GenericAlias):
        return hint.copy_with(args)
    if isinstance(hint, BuiltinUnion):
        union = args[0]
        for member in args[1:]:
            union |= member
        return union
    is_callable = type(hint) is not BuiltinAlias and isinstance(get_args(hint)[0], list)
    return hint.__origin__[(list(args[:-1]), args[-1]) if is_callable else args]


def _without_extras(hint: Any) -> Any:
    if isinstance(hint, _AnnotatedAlias) or getattr(hint, "__origin__", None) in (Required, NotRequired, ReadOnly):
        return _without_extras(hint.__args__[0])
    return _with_each_argument(hint, _without_extras)


def _resolved(hint: Any, outer: dict, inner: Mapping, open_references: tuple = ()) -> Any:
    """Evaluate the forward references in `hint`, except inside themselves."""
    if isinstance(hint, ForwardRef):
        text = hint.__forward_arg__
        if text in open_references:
            return hint
        outer = getattr(sys.modules.get(hint.__forward_module__), "__dict__", outer)
        qualifiers = ("ClassVar", "Final") if hint.__forward_is_class__ else ()
        value = checked_type(
            eval(hint.__forward_code__, outer, inner), "Forward references must evaluate to types.", qualifiers
        )
        return _resolved(value, outer, inner, (*open_references, text))
    if isinstance(hint, BuiltinAlias):
        if hint.__unpacked__:
            return Unpack[_resolved(hint.__origin__[hint.__args__], outer, inner, open_references)]
        hint = _with_each_argument(hint, lambda arg: as_type(arg) if isinstance(arg, str) else arg)
    return _with_each_argument(hint, lambda arg: _resolved(arg, outer, inner, open_references))


def _hints_of(owner: Any, annotations: Mapping, outer: dict, inner: Mapping) -> dict:
    inner = {**{variable.__name__: variable for variable in _type_params(owner)}, **inner}
    is_class = isinstance(owner, (type, type(sys)))
    return {name: _resolved(as_type(hint, None, is_class), outer, inner) for name, hint in annotations.items()}


def _type_params(owner: Any) -> tuple:
    variables = getattr(owner, "__type_params__", ())
    return variables if isinstance(variables, tuple) else ()


def _class_hints(cls: type, globalns: dict | None, localns: Mapping | None) -> dict:
    hints = {}
    for base in cls.__mro__[::-1]:
        annotations = base.__dict__.get("__annotations__")
        if isinstance(annotations, dict):
            module = getattr(sys.modules.get(base.__module__), "__dict__", {})
            if globalns is None and localns is None:
                # The module's names win, so that `date: "date" = None` means the type.
                variables = {variable.__name__: variable for variable in _type_params(base)}
                outer, inner = dict(vars(base)), module | variables
            else:
                outer, inner = module if globalns is None else globalns, vars(base) if localns is None else localns
            hints.update(_hints_of(base, annotations, outer, inner))
    return hints


def _globals_of(obj: Any) -> dict:
    if isinstance(obj, type(sys)):
        return vars(obj)
    while hasattr(obj, "__wrapped__"):
        obj = obj.__wrapped__
    # A generated function, such as a dataclass's __init__, names its module without sharing its globals.
    names = getattr(obj, "__globals__", {})
    return getattr(sys.modules.get(names.get("__name__")), "__dict__", {}) | names


def get_type_hints(
    obj: Any, globalns: dict | None = None, localns: Mapping | None = None, include_extras: bool = False
) -> dict:
    """Return the annotations of a function, class or module, with strings evaluated."""
    if getattr(obj, "__no_type_check__", False):
        return {}
    if isinstance(obj, type):
        hints = _class_hints(obj, globalns, localns)
    elif getattr(obj, "__annotations__", None) is not None:
        hints = _hints_of(obj, obj.__annotations__, _globals_of(obj) if globalns is None else globalns, localns or {})
    elif isinstance(obj, type(sys)) or (callable(obj) and hasattr(obj, "__name__")):
        hints = {}
    else:
        raise TypeError(f"{obj!r} is not a module, class, method, or function.")
    return hints if include_extras else {name: _without_extras(hint) for name, hint in hints.items()}
