"""Tuples and dicts whose fields are declared with annotations."""

from __future__ import annotations

from typing._aliases import Generic, checked_type, get_origin
from typing._forms import Annotated, Any, NotRequired, ReadOnly, Required

from _caller import calling_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Mapping
    from typing import NoReturn

__name__ = "typing"

_RESERVED = "__new__ __init__ __slots__ __getnewargs__ _fields _field_defaults _make _replace _asdict _source".split()


def _named_tuple(name: str, hints: dict, defaults: Iterable, module: str) -> type:
    from collections import namedtuple

    cls = namedtuple(name, hints, defaults=defaults, module=module)
    cls.__annotations__ = cls.__new__.__annotations__ = {
        field: checked_type(hint, f"field {field} annotation must be a type") for field, hint in hints.items()
    }
    return cls


def _field_defaults(hints: dict, body: dict) -> list:
    given = []
    for field in hints:
        if field in body:
            given.append(field)
        elif given:
            raise TypeError(
                f"Non-default namedtuple field {field} cannot follow default field{'s' * (len(given) > 1)} {', '.join(given)}"
            )
    return [body[field] for field in given]


class NamedTupleMeta(type):
    def __new__(meta, typename: str, bases: tuple, body: dict) -> type:
        if not set(bases) <= {_NamedTupleBase, Generic}:
            raise TypeError("can only inherit from a NamedTuple type and Generic")
        hints = body.get("__annotations__", {})
        cls = _named_tuple(typename, hints, _field_defaults(hints, body), body["__module__"])
        if Generic in bases:
            parents = tuple([tuple if base is _NamedTupleBase else base for base in bases])
            generic = {
                "__orig_bases__": body["__orig_bases__"],
                "__class_getitem__": vars(Generic)["__class_getitem__"],
            }
            cls = type(typename, parents, vars(cls) | generic)
        for name, member in body.items():
            if name in _RESERVED:
                raise AttributeError(f"Cannot overwrite NamedTuple attribute {name}")
            if name not in hints and name != "__annotations__":
                setattr(cls, name, member)
            if hasattr(type(member), "__set_name__"):
                member.__set_name__(cls, name)
        return cls


def NamedTuple(typename: str, fields: Iterable | None = None, /, **kwargs: Any) -> type:
    """Inherit from this, or call it with (name, type) pairs, to make a named tuple."""
    if fields is not None and kwargs:
        raise TypeError("Either list of fields or keywords can be provided to NamedTuple, not both")
    cls = _named_tuple(typename, dict(fields or kwargs), (), calling_module())
    cls.__orig_bases__ = (NamedTuple,)
    return cls


_NamedTupleBase = type.__new__(NamedTupleMeta, "NamedTuple", (), {})
NamedTuple.__mro_entries__ = lambda bases: (_NamedTupleBase,)


def _qualifiers(hint: Any) -> list:
    found = []
    while (origin := get_origin(hint)) in (Annotated, Required, NotRequired, ReadOnly):
        found.append(origin)
        hint = hint.__args__[0]
    return found


class _TypedDictMeta(type):
    def __new__(meta, name: str, bases: tuple, body: dict, total: bool = True) -> type:
        parents = [base for base in bases if base is not Generic]
        if not all([type(base) is _TypedDictMeta for base in parents]):
            raise TypeError("cannot inherit from both a TypedDict type and a non-TypedDict base class")
        is_generic = any([issubclass(base, Generic) for base in bases])
        cls = super().__new__(meta, name, (Generic, dict) if is_generic else (dict,), body)
        if "__orig_bases__" not in body:
            cls.__orig_bases__ = bases
        hints, required, read_only = {}, {}, {}
        for base in parents:
            for key, hint in base.__dict__.get("__annotations__", {}).items():
                hints[key] = hint
                required[key], read_only[key] = key in base.__required_keys__, key in base.__readonly_keys__
        for key, hint in body.get("__annotations__", {}).items():
            hints[key] = checked_type(
                hint, "TypedDict('Name', {f0: t0, f1: t1, ...}); each t must be a type", (), cls.__module__
            )
            qualifiers = _qualifiers(hints[key])
            if ReadOnly in qualifiers and read_only.get(key) is False:
                raise TypeError(f"Cannot override mutable key {key!r} with read-only key")
            required[key] = Required in qualifiers or (total and NotRequired not in qualifiers)
            read_only[key] = ReadOnly in qualifiers
        cls.__annotations__, cls.__total__ = hints, total
        cls.__required_keys__ = frozenset(filter(required.get, hints))
        cls.__optional_keys__ = frozenset(hints) - cls.__required_keys__
        cls.__readonly_keys__ = frozenset(filter(read_only.get, hints))
        cls.__mutable_keys__ = frozenset(hints) - cls.__readonly_keys__
        return cls

    __call__ = dict

    def __subclasscheck__(cls, other: object) -> NoReturn:
        raise TypeError("TypedDict does not support instance and class checks")

    __instancecheck__ = __subclasscheck__


def TypedDict(typename: str, fields: Mapping | None = None, /, *, total: bool = True) -> type:
    """Inherit from this, or call it with a dict of types, to describe a dict with fixed keys."""
    body = {"__annotations__": dict(fields or {}), "__module__": calling_module(), "__orig_bases__": (TypedDict,)}
    return _TypedDictMeta(typename, (), body, total=total)


_TypedDictBase = type.__new__(_TypedDictMeta, "TypedDict", (), {})
TypedDict.__mro_entries__ = lambda bases: (_TypedDictBase,)


def is_typeddict(tp: object) -> bool:
    return isinstance(tp, _TypedDictMeta)
