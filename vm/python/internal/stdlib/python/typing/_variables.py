"""Type variables and `type` aliases. The `_intrinsic` functions are what `def f[T]` and `type X = ...` call."""

from __future__ import annotations

import typing
from typing._aliases import (
    BuiltinAlias, Unionable, _count_error, _spread, as_tuple, checked_type, stands_for_parameters,
)

from _caller import calling_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any, NoReturn, Self

__name__ = "typing"


class NoDefaultType:
    __slots__ = ()

    def __new__(cls) -> NoDefaultType:
        return NoDefault

    def __repr__(self) -> str:
        return "typing.NoDefault"

    def __reduce__(self) -> str:
        return "NoDefault"


NoDefault = object.__new__(NoDefaultType)


class _Deferred:
    """A read-only attribute that is given as a value, or as a function to call when it is first read."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, instance: Any, owner: type | None = None) -> Any:
        if instance is None:
            return self
        if self._name in instance._pending:
            instance._known[self._name] = instance._pending[self._name]()
            instance._pending.pop(self._name, None)
        return instance._known[self._name]

    def __set__(self, instance: object, value: object) -> None:
        raise AttributeError(f"attribute '{self._name}' of 'typing.{type(instance).__name__}' objects is not writable")


class _Named:
    """A thing that is known by its name: copied as itself, and never a base."""

    def __init__(self, name: str, **known: Any) -> None:
        if not isinstance(name, str):
            raise TypeError(f"{type(self).__name__.lower()}() argument 'name' must be str, not {type(name).__name__}")
        self.__name__ = name
        self._known = {f"__{attribute}__": value for attribute, value in known.items()}
        self._pending: dict[str, Callable] = {}

    def __init_subclass__(cls) -> None:
        if cls.__module__ != "typing":
            raise TypeError(f"type 'typing.{cls.__base__.__name__}' is not an acceptable base type")

    def __repr__(self) -> str:
        return self.__name__

    def __reduce__(self) -> str:
        return self.__name__

    def __mro_entries__(self, bases: tuple) -> NoReturn:
        raise TypeError(f"Cannot subclass an instance of {type(self).__name__}")

    def _defer(self, **functions: Callable | None) -> Self:
        self._pending = {f"__{name}__": function for name, function in functions.items() if function is not None}
        return self


class _Variable(_Named):
    __default__ = _Deferred()

    def has_default(self) -> bool:
        return "__default__" in self._pending or self.__default__ is not NoDefault

    def _with_default(self, alias: Any, args: tuple) -> tuple:
        position = alias.__parameters__.index(self)
        if position < len(args):
            return args
        if position == len(args) and self.has_default():
            return (*args, self.__default__)
        raise _count_error(alias, len(args), position + 1, at_least=True)


class _VariantVariable(_Variable, Unionable):
    __bound__ = _Deferred()

    def _set_variance(self, covariant: bool, contravariant: bool, infer_variance: bool) -> None:
        if covariant and contravariant:
            raise ValueError("Bivariant types are not supported.")
        if infer_variance and (covariant or contravariant):
            raise ValueError("Variance cannot be specified with infer_variance.")
        self.__covariant__, self.__contravariant__ = bool(covariant), bool(contravariant)
        self.__infer_variance__ = bool(infer_variance)

    def __repr__(self) -> str:
        sign = "+" if self.__covariant__ else "-" if self.__contravariant__ else "" if self.__infer_variance__ else "~"
        return sign + self.__name__


def _checked_bound(bound: Any) -> Any:
    return None if bound is None else checked_type(bound, "Bound must be a type.")


class TypeVar(_VariantVariable):
    """Stands for one type."""

    __constraints__ = _Deferred()

    def __init__(
        self, name: str, *constraints: Any, bound: Any = None, default: Any = NoDefault, covariant: bool = False,
        contravariant: bool = False, infer_variance: bool = False,
    ) -> None:
        super().__init__(name, constraints=constraints, bound=_checked_bound(bound), default=default)
        self._set_variance(covariant, contravariant, infer_variance)
        if len(constraints) == 1:
            raise TypeError("A single constraint is not allowed")
        if constraints and bound is not None:
            raise TypeError("Constraints cannot be combined with bound=...")
        self.__module__ = calling_module()

    __typing_prepare_subst__ = _Variable._with_default

    def __typing_subst__(self, arg: Any) -> Any:
        arg = checked_type(arg, "Parameters to generic types must be types.")
        if typing.get_origin(arg) is typing.Unpack or (isinstance(arg, BuiltinAlias) and arg.__unpacked__):
            raise TypeError(f"{arg} is not valid as type argument")
        return arg


class TypeVarTuple(_Variable):
    """Stands for any number of types."""

    def __init__(self, name: str, *, default: Any = NoDefault) -> None:
        super().__init__(name, default=default)
        self.__module__ = calling_module()

    def __iter__(self) -> Iterator:
        yield typing.Unpack[self]

    def __typing_subst__(self, arg: Any) -> NoReturn:
        raise TypeError("Substitution of bare TypeVarTuple is not supported")

    def __typing_prepare_subst__(self, alias: Any, args: tuple) -> tuple:
        """Gather the arguments that the other variables leave over into one tuple."""
        variables = alias.__parameters__
        if sum([isinstance(variable, TypeVarTuple) for variable in variables]) > 1:
            raise TypeError(f"More than one TypeVarTuple parameter in {alias}")
        before = variables.index(self)
        after = len(variables) - before - 1
        endless = [position for position, arg in enumerate(args) if _repeated_type(arg)]
        if endless[1:]:
            raise TypeError("More than one unpacked arbitrary-length tuple argument")
        if endless:
            # `*tuple[X, ...]` supplies an X to each variable that would go without.
            at, filler = endless[0], _repeated_type(args[endless[0]])
            args = (
                *args[:at],
                *filler * (before - at),
                args[at],
                *filler * (after - len(args) + at + 1),
                *args[at + 1 :],
            )
        if len(args) < before + after:
            raise _count_error(alias, len(args), before + after, at_least=True)
        own = args[before : len(args) - after]
        if not own and self.has_default():
            own = _spread([self.__default__])
        return (*args[:before], own, *args[len(args) - after :])


def _repeated_type(arg: Any) -> tuple:
    items = None if isinstance(arg, type) else getattr(arg, "__typing_unpacked_tuple_args__", None)
    return items[:1] if items and items[-1] is ... else ()


class _ParamSpecPart:
    _suffix: str

    def __init__(self, origin: ParamSpec) -> None:
        self.__origin__ = origin

    def __repr__(self) -> str:
        return f"{getattr(self.__origin__, '__name__', self.__origin__)}.{self._suffix}"

    def __eq__(self, other: object) -> bool:
        return self.__origin__ == other.__origin__ if type(other) is type(self) else NotImplemented

    __mro_entries__ = _Named.__mro_entries__


class ParamSpecArgs(_ParamSpecPart):
    _suffix = "args"


class ParamSpecKwargs(_ParamSpecPart):
    _suffix = "kwargs"


class ParamSpec(_VariantVariable):
    """Stands for the parameters of a function."""

    args = property(ParamSpecArgs)
    kwargs = property(ParamSpecKwargs)

    def __init__(
        self, name: str, *, bound: Any = None, default: Any = NoDefault, covariant: bool = False,
        contravariant: bool = False, infer_variance: bool = False,
    ) -> None:
        super().__init__(name, bound=_checked_bound(bound), default=default)
        self._set_variance(covariant, contravariant, infer_variance)
        self.__module__ = calling_module()

    def __typing_prepare_subst__(self, alias: Any, args: tuple) -> tuple:
        args, position = self._with_default(alias, args), alias.__parameters__.index(self)
        if len(alias.__parameters__) == 1 and not stands_for_parameters(args[0]):
            return (args,)
        own = args[position]
        return (*args[:position], tuple(own) if isinstance(own, list) else own, *args[position + 1 :])

    def __typing_subst__(self, arg: Any) -> Any:
        if not stands_for_parameters(arg):
            raise TypeError(f"Expected a list of types, an ellipsis, ParamSpec, or Concatenate. Got {arg}")
        return (
            tuple([checked_type(each, "Expected a type.") for each in arg]) if isinstance(arg, (list, tuple)) else arg
        )


class TypeAliasType(_Named, Unionable):
    """What a `type` statement makes."""

    __value__ = _Deferred()
    __type_params__ = _Deferred()

    def __init__(self, name: str, value: Any, *, type_params: tuple = ()) -> None:
        if not isinstance(type_params, tuple):
            raise TypeError("type_params must be a tuple")
        super().__init__(name, value=value, type_params=type_params)
        self.__module__ = calling_module()

    @property
    def __parameters__(self) -> tuple:
        return typing._intrinsic_generic_base(self.__type_params__).__args__

    def __getitem__(self, args: Any) -> Any:
        if not self.__type_params__:
            raise TypeError("Only generic type aliases are subscriptable")
        return BuiltinAlias(self, as_tuple(args))


def _intrinsic_type_var(name: str, bound: Callable | None, is_constraints: bool, default: Callable | None) -> TypeVar:
    limits = {"constraints" if is_constraints else "bound": bound}
    return TypeVar(name, infer_variance=True)._defer(default=default, **limits)


def _intrinsic_type_var_tuple(name: str, default: Callable | None) -> TypeVarTuple:
    return TypeVarTuple(name)._defer(default=default)


def _intrinsic_param_spec(name: str, default: Callable | None) -> ParamSpec:
    return ParamSpec(name, infer_variance=True)._defer(default=default)


def _intrinsic_type_alias(name: str, type_params: tuple | None, value: Callable) -> TypeAliasType:
    alias = TypeAliasType(name, None, type_params=type_params or ())._defer(value=value)
    alias.__module__ = calling_module()
    return alias
