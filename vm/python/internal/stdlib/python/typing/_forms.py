"""The special forms, and the aliases of builtin containers."""

from __future__ import annotations

from typing._aliases import (
    BuiltinUnion, NoneType, Unionable, _AnnotatedAlias, _ConcatenateGenericAlias, _GenericAlias, _LiteralGenericAlias,
    _SpecialForm, _SpecialGenericAlias, _UnionGenericAlias, _UnpackGenericAlias, as_tuple, checked_type,
    is_unpacked_variadic,
)
from typing._variables import ParamSpec

from _caller import calling_module

__name__ = "typing"


class _AnyMeta(type):
    def __instancecheck__(cls, obj: object) -> bool:
        if cls is Any:
            raise TypeError("typing.Any cannot be used with isinstance()")
        return super().__instancecheck__(obj)

    def __repr__(cls) -> str:
        return "typing.Any" if cls is Any else super().__repr__()


class Any(metaclass=_AnyMeta):
    """The type that fits every type."""

    def __new__(cls, *args: object, **kwargs: object) -> Any:
        if cls is Any:
            raise TypeError("Any cannot be instantiated")
        return super().__new__(cls)


def _wrapper(name: str, complaint: str, *qualifiers: str, alias: type = _GenericAlias) -> _SpecialForm:
    """Make a form that takes one type."""
    return _SpecialForm(name, lambda form, arg: alias(form, (checked_type(arg, f"{form} {complaint}", qualifiers),)))


def _union(form: _SpecialForm, args: Any) -> Any:
    if args == ():
        raise TypeError("Cannot take a Union of no types.")
    members = []
    for arg in as_tuple(args):
        arg = checked_type(arg, "Union[arg, ...]: each arg must be a type.")
        for member in arg.__args__ if isinstance(arg, (_UnionGenericAlias, BuiltinUnion)) else (arg,):
            if member not in members:
                members.append(member)
    if len(members) == 1:
        return members[0]
    return _UnionGenericAlias(
        form, tuple(members), name="Optional" if len(members) == 2 and NoneType in members else None
    )


def _optional(form: _SpecialForm, arg: Any) -> Any:
    return Union[checked_type(arg, f"{form} requires a single type."), None]


def _literal(form: _SpecialForm, args: Any) -> Any:
    typed = []
    for arg in as_tuple(args):
        for value in arg.__args__ if isinstance(arg, _LiteralGenericAlias) else (arg,):
            if (type(value), value) not in typed:
                typed.append((type(value), value))
    return _LiteralGenericAlias(form, tuple([value for _, value in typed]))


def _concatenate(form: _SpecialForm, args: Any) -> Any:
    if args == ():
        raise TypeError("Cannot take a Concatenate of no types.")
    *leading, last = as_tuple(args)
    if last is not ... and not isinstance(last, ParamSpec):
        raise TypeError("The last parameter to Concatenate should be a ParamSpec variable or ellipsis.")
    leading = [checked_type(arg, "Concatenate[arg, ...]: each arg must be a type.") for arg in leading]
    return _ConcatenateGenericAlias(form, (*leading, last))


def _annotated(form: _SpecialForm, args: Any) -> Any:
    if len(as_tuple(args)) < 2:
        raise TypeError("Annotated[...] should be used with at least two arguments (a type and an annotation).")
    if is_unpacked_variadic(args[0]):
        raise TypeError("Annotated[...] should not be used with an unpacked TypeVarTuple")
    return _AnnotatedAlias(
        checked_type(args[0], "Annotated[t, ...]: t must be a type.", ("ClassVar", "Final")), args[1:]
    )


NoReturn, Never, Self, LiteralString, TypeAlias = map(
    _SpecialForm, ("NoReturn", "Never", "Self", "LiteralString", "TypeAlias")
)
Union = _SpecialForm("Union", _union)
Optional = _SpecialForm("Optional", _optional)
Literal = _SpecialForm("Literal", _literal)
Concatenate = _SpecialForm("Concatenate", _concatenate)
Annotated = _SpecialForm("Annotated", _annotated)
ClassVar = _wrapper("ClassVar", "accepts only single type.", "ClassVar", "Final")
Final = _wrapper("Final", "accepts only single type.", "ClassVar", "Final")
TypeGuard = _wrapper("TypeGuard", "accepts only single type.")
TypeIs = _wrapper("TypeIs", "accepts only single type.")
Unpack = _wrapper("Unpack", "accepts only single type.", alias=_UnpackGenericAlias)
Required = _wrapper("Required", "accepts only a single type.")
NotRequired = _wrapper("NotRequired", "accepts only a single type.")
ReadOnly = _wrapper("ReadOnly", "accepts only a single type.")

List = _SpecialGenericAlias(list, 1, "List", inst=False)
Dict = _SpecialGenericAlias(dict, 2, "Dict", inst=False)
Set = _SpecialGenericAlias(set, 1, "Set", inst=False)
FrozenSet = _SpecialGenericAlias(frozenset, 1, "FrozenSet", inst=False)
Tuple = _SpecialGenericAlias(tuple, -1, "Tuple", inst=False)
Type = _SpecialGenericAlias(type, 1, "Type", inst=False)


class NewType(Unionable):
    """A distinct name for a type; calling it returns its argument."""

    def __init__(self, name: str, tp: Any) -> None:
        self.__qualname__, self.__name__ = name, name.rpartition(".")[2]
        self.__supertype__, self.__module__ = tp, calling_module()

    def __call__(self, value: Any, /) -> Any:
        return value

    def __repr__(self) -> str:
        return f"{self.__module__}.{self.__qualname__}"

    def __reduce__(self) -> str:
        return self.__qualname__

    def __mro_entries__(self, bases: tuple) -> tuple:
        parent = self.__name__

        class Refusal:
            def __init_subclass__(cls) -> None:
                raise TypeError(
                    "Cannot subclass an instance of NewType. Perhaps you were looking for: "
                    f"`{cls.__name__} = NewType({cls.__name__!r}, {parent})`"
                )

        return (Refusal,)
