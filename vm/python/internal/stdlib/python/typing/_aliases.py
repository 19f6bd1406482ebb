"""Subscripted types such as `List[int]`, and substituting the type variables in them."""

from __future__ import annotations

import typing
from _operator import getitem

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from types import CodeType
    from typing import Any, NoReturn

__name__ = "typing"

BuiltinAlias = type(list[int])
BuiltinUnion = type(int | str)
NoneType = type(None)


def type_repr(value: Any) -> str:
    if isinstance(value, type):
        return value.__qualname__ if value.__module__ == "builtins" else f"{value.__module__}.{value.__qualname__}"
    if value is ...:
        return "..."
    if isinstance(value, tuple):
        return f"[{', '.join(map(type_repr, value))}]"
    return value.__name__ if isinstance(value, type(type_repr)) else repr(value)


def as_tuple(args: Any) -> tuple:
    return args if isinstance(args, tuple) else (args,)


def as_type(value: Any, module: str | None = None, is_class: bool = False) -> Any:
    """Read None as its type and a string as a forward reference."""
    if value is None:
        return NoneType
    return ForwardRef(value, module=module, is_class=is_class) if isinstance(value, str) else value


def checked_type(value: Any, complaint: str, qualifiers: tuple = (), module: str | None = None) -> Any:
    """`as_type`, refusing what cannot be a type argument; `qualifiers` names those of ClassVar and Final that can."""
    value = as_type(value, module, "ClassVar" in qualifiers)
    if isinstance(value, _GenericAlias):
        name = value.__origin__.__name__ if _is_marker(value.__origin__) else None
        if name in ("Generic", "Protocol", "ClassVar", "Final") and name not in qualifiers:
            raise TypeError(f"{value} is not valid as type argument")
    elif _is_marker(value):
        if value.__name__ not in ("LiteralString", "NoReturn", "Never", "Self", "TypeAlias", *qualifiers):
            raise TypeError(f"Plain {value} is not valid as type argument")
    elif type(value) is tuple:
        raise TypeError(f"{complaint} Got {value!r:.100}.")
    return value


def is_generic_root(cls: Any) -> bool:
    return isinstance(cls, type) and cls.__module__ == "typing" and cls.__name__ in ("Generic", "Protocol")


def _is_marker(value: Any) -> bool:
    return isinstance(value, _SpecialForm) or is_generic_root(value)


def is_variable(value: Any) -> bool:
    return not isinstance(value, type) and hasattr(value, "__typing_subst__")


def is_unpacked_variadic(value: Any) -> bool:
    return not isinstance(value, type) and getattr(value, "__typing_is_unpacked_typevartuple__", False) is True


def stands_for_parameters(value: Any) -> bool:
    return value is ... or isinstance(value, (tuple, list, typing.ParamSpec, _ConcatenateGenericAlias))


def variables_in(args: Iterable) -> tuple:
    """List the type variables in `args`, each once, in order."""
    found = []
    for arg in args:
        if isinstance(arg, tuple):
            found += variables_in(arg)
        elif is_variable(arg):
            found.append(arg)
        elif not isinstance(arg, type):
            found += getattr(arg, "__parameters__", ())
    return tuple(dict.fromkeys(found))


def _spread(args: Iterable) -> tuple:
    """Put the items of each unpacked tuple of fixed length in its place."""
    flat = []
    for arg in args:
        items = getattr(arg, "__typing_unpacked_tuple_args__", None)
        flat += (arg,) if items is None or (items and items[-1] is ...) else items
    return tuple(flat)


def _count_error(owner: Any, actual: int, expected: int, at_least: bool = False) -> TypeError:
    return TypeError(
        f"Too {'many' if actual > expected else 'few'} arguments for {owner}; "
        f"actual {actual}, expected {'at least ' * at_least}{expected}"
    )


def _one_for_each_variable(owner: Any, args: tuple) -> tuple:
    for variable in owner.__parameters__:
        if hasattr(variable, "__typing_prepare_subst__"):
            args = variable.__typing_prepare_subst__(owner, args)
    if len(args) != len(owner.__parameters__):
        raise _count_error(owner, len(args), len(owner.__parameters__))
    return args


def _substituted(args: Iterable, bindings: dict) -> tuple:
    result = []
    for arg in args:
        if isinstance(arg, tuple):
            result.append(_substituted(arg, bindings))
        elif is_unpacked_variadic(arg):
            result += bindings[arg.__parameters__[0]]
        elif is_variable(arg):
            result.append(arg.__typing_subst__(bindings[arg]))
        elif inner := variables_in([arg]):
            values = [bindings[each] if isinstance(each, typing.TypeVarTuple) else [bindings[each]] for each in inner]
            result.append(arg[tuple([value for group in values for value in group])])
        else:
            result.append(arg)
    return tuple(result)


def substituted_arguments(alias: Any, args: Iterable) -> tuple:
    """Return the `__args__` of `alias[args]`. The builtin aliases and unions call this too."""
    values = _one_for_each_variable(alias, _spread(args))
    return _substituted(alias.__args__, dict(zip(alias.__parameters__, values)))


class Unionable:
    """Makes `X | Y` mean `Union[X, Y]`."""

    __slots__ = ()

    def __or__(self, other: Any) -> Any:
        return typing.Union[self, other]

    def __ror__(self, other: Any) -> Any:
        return typing.Union[other, self]


class _Sealed(Unionable):
    __slots__ = ()

    def __init_subclass__(cls) -> None:
        if cls.__module__ != "typing":
            raise TypeError("Cannot subclass special typing classes")


class _SpecialForm(_Sealed):
    """A construct such as `Union`; `subscript(form, args)` says what its brackets mean."""

    __slots__ = ("_name", "_subscript")
    __iter__ = None

    def __init__(self, name: str, subscript: Callable | None = None) -> None:
        self._name, self._subscript = name, subscript

    def __getattr__(self, name: str) -> str:
        if name not in ("__name__", "__qualname__"):
            raise AttributeError(name)
        return self._name

    def __repr__(self) -> str:
        return f"typing.{self._name}"

    def __reduce__(self) -> str:
        return self._name

    def __getitem__(self, args: Any) -> Any:
        if self._subscript is None:
            raise TypeError(f"{self} is not subscriptable")
        return remembered(self._subscript, self, args)

    def __call__(self, *args: Any, **kwds: Any) -> NoReturn:
        raise TypeError(f"Cannot instantiate {self!r}")

    def __mro_entries__(self, bases: tuple) -> NoReturn:
        raise TypeError(f"Cannot subclass {self!r}")

    def __instancecheck__(self, obj: object) -> NoReturn:
        raise TypeError(f"{self} cannot be used with isinstance()")

    def __subclasscheck__(self, cls: type) -> NoReturn:
        raise TypeError(f"{self} cannot be used with issubclass()")


class ForwardRef(_Sealed):
    """A type written as a string."""

    def __init__(
        self, arg: str, is_argument: bool = True, module: str | None = None, *, is_class: bool = False
    ) -> None:
        if not isinstance(arg, str):
            raise TypeError(f"Forward reference must be a string -- got {arg!r}")
        self.__forward_arg__, self.__forward_module__ = arg, module
        self.__forward_is_argument__, self.__forward_is_class__ = is_argument, is_class
        self.__forward_evaluated__, self.__forward_value__ = False, None
        if not arg.isidentifier():
            try:
                self.__forward_code__
            except SyntaxError:
                raise SyntaxError(f"Forward reference must be an expression -- got {arg!r}") from None

    @property
    def __forward_code__(self) -> CodeType:
        text = self.__forward_arg__
        return compile(f"({text},)[0]" if text.startswith("*") else text, "<string>", "eval")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ForwardRef):
            return NotImplemented
        return self.__forward_arg__ == other.__forward_arg__ and self.__forward_module__ == other.__forward_module__

    def __hash__(self) -> int:
        return hash((self.__forward_arg__, self.__forward_module__))

    def __repr__(self) -> str:
        module = "" if self.__forward_module__ is None else f", module={self.__forward_module__!r}"
        return f"ForwardRef({self.__forward_arg__!r}{module})"


def _is_special(name: str) -> bool:
    return name.startswith("__") and name.endswith("__")


class _BaseGenericAlias(_Sealed):
    """Stands in for `__origin__`, which has its ordinary attributes and makes its instances."""

    def __init__(self, origin: Any, name: str | None, instantiable: bool) -> None:
        self.__dict__.update(__origin__=origin, _name=name, _inst=instantiable)

    def __getattr__(self, name: str) -> Any:
        if name in ("__name__", "__qualname__"):
            return self._name or self.__origin__.__name__
        if _is_special(name):
            raise AttributeError(name)
        return getattr(self.__origin__, name)

    def __setattr__(self, name: str, value: object) -> None:
        if _is_special(name):
            self.__dict__[name] = value
        else:
            setattr(self.__origin__, name, value)

    def __dir__(self) -> list[str]:
        return list({*super().__dir__(), *[name for name in dir(self.__origin__) if not _is_special(name)]})

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        if not self._inst:
            raise TypeError(f"Type {self._name} cannot be instantiated; use {self.__origin__.__name__}() instead")
        instance = self.__origin__(*args, **kwargs)
        try:
            instance.__orig_class__ = self
        except Exception:
            pass
        return instance

    def __mro_entries__(self, bases: tuple) -> tuple:
        entries = () if self.__origin__ in bases else (self.__origin__,)
        return entries if _brings_generic(bases[bases.index(self) + 1 :]) else (*entries, Generic)

    def __instancecheck__(self, obj: object) -> bool:
        return self.__subclasscheck__(type(obj))

    def __subclasscheck__(self, cls: type) -> bool:
        raise TypeError("Subscripted generics cannot be used with class and instance checks")


def _brings_generic(bases: tuple) -> bool:
    for base in bases:
        base = base.__origin__ if isinstance(base, BuiltinAlias) else base
        if isinstance(base, _BaseGenericAlias) or (isinstance(base, type) and issubclass(base, Generic)):
            return True
    return False


class _GenericAlias(_BaseGenericAlias):
    """A generic type with its arguments."""

    def __init__(self, origin: Any, args: Any, *, inst: bool = True, name: str | None = None) -> None:
        super().__init__(origin, name, inst)
        self.__dict__.update(__args__=as_tuple(args), __parameters__=variables_in(as_tuple(args)))
        if not name:
            self.__module__ = origin.__module__

    def copy_with(self, args: tuple) -> Any:
        return type(self)(self.__origin__, args, inst=self._inst, name=self._name)

    def __getitem__(self, args: Any) -> Any:
        if is_generic_root(self.__origin__):
            raise TypeError(f"Cannot subscript already-subscripted {self}")
        if not self.__parameters__:
            raise TypeError(f"{self} is not a generic class")
        return self.copy_with(substituted_arguments(self, map(as_type, as_tuple(args))))

    def _comparison_key(self) -> Any:
        return self.__args__

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _GenericAlias):
            return NotImplemented
        return self.__origin__ == other.__origin__ and self._comparison_key() == other._comparison_key()

    def __hash__(self) -> int:
        return hash((self.__origin__, self._comparison_key()))

    def __repr__(self) -> str:
        name = f"typing.{self._name}" if self._name else type_repr(self.__origin__)
        return f"{name}[{', '.join(map(type_repr, self.__args__)) or '()'}]"

    def __reduce__(self) -> tuple:
        is_named = self._name and not isinstance(self.__origin__, _SpecialForm)
        args = get_args(self)
        return getitem, (
            getattr(typing, self._name) if is_named else self.__origin__,
            args[0] if len(args) == 1 else args,
        )

    def __mro_entries__(self, bases: tuple) -> tuple:
        if isinstance(self.__origin__, _SpecialForm):
            raise TypeError(f"Cannot subclass {self!r}")
        if self._name:
            return super().__mro_entries__(bases)
        if self.__origin__ is Generic:
            later = bases[bases.index(self) + 1 :]
            has_protocol = any([is_generic_root(base) and base is not Generic for base in bases])
            if has_protocol or any([isinstance(base, _BaseGenericAlias) and base is not self for base in later]):
                return ()
        return (self.__origin__,)

    def __iter__(self) -> Iterator:
        yield typing.Unpack[self]


class _SpecialGenericAlias(_BaseGenericAlias):
    """An alias without arguments, such as `List`; a count of -1 allows any number of them."""

    __iter__ = None

    def __init__(self, origin: type, count: int, name: str, *, inst: bool = True, defaults: tuple = ()) -> None:
        super().__init__(origin, name, inst)
        self.__dict__.update(_count=count, _defaults=defaults)

    def copy_with(self, args: tuple) -> _GenericAlias:
        return _GenericAlias(self.__origin__, args, inst=self._inst, name=self._name)

    def __getitem__(self, args: Any) -> Any:
        return remembered(_SpecialGenericAlias._subscript, self, args)

    def _subscript(self, args: Any) -> _GenericAlias:
        args = tuple([checked_type(arg, "Parameters to generic types must be types.") for arg in as_tuple(args)])
        if not self._count:
            raise TypeError(f"{self} is not a generic class")
        required = self._count - len(self._defaults)
        if self._count > 0 and not required <= len(args) <= self._count:
            too_few = len(args) < required
            raise _count_error(self, len(args), required if too_few else self._count, too_few and bool(self._defaults))
        return self.copy_with(args + self._defaults[len(args) - required :])

    def __repr__(self) -> str:
        return f"typing.{self._name}"

    def __reduce__(self) -> str:
        return self._name

    def __subclasscheck__(self, cls: Any) -> bool:
        if isinstance(cls, _GenericAlias):
            return super().__subclasscheck__(cls)
        return issubclass(cls.__origin__ if isinstance(cls, _SpecialGenericAlias) else cls, self.__origin__)


class _CallableGenericAlias(_GenericAlias):
    """`Callable[[A, B], R]`, whose `__args__` are `(A, B, R)`."""

    __iter__ = None

    def copy_with(self, args: tuple) -> Any:
        return super().copy_with((*args[0], *args[1:]) if isinstance(args[0], tuple) else args)

    def __repr__(self) -> str:
        parameters, result = get_args(self)
        shown = type_repr(tuple(parameters) if isinstance(parameters, list) else parameters)
        return f"typing.Callable[{shown}, {type_repr(result)}]"


class _UnionGenericAlias(_GenericAlias):
    __iter__ = None

    def copy_with(self, args: tuple) -> Any:
        return typing.Union[args]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, (_UnionGenericAlias, BuiltinUnion)):
            return NotImplemented
        return len(self.__args__) == len(other.__args__) and all([arg in other.__args__ for arg in self.__args__])

    def __hash__(self) -> int:
        return hash(frozenset(self.__args__))

    def __repr__(self) -> str:
        if self._name:
            return f"typing.Optional[{type_repr(self.__args__[self.__args__[0] is NoneType])}]"
        return super().__repr__()

    def __instancecheck__(self, obj: object) -> bool:
        return isinstance(obj, self.__args__)

    def __subclasscheck__(self, cls: type) -> bool:
        return issubclass(cls, self.__args__)


class _LiteralGenericAlias(_GenericAlias):
    def _comparison_key(self) -> Any:
        return frozenset([(value, type(value)) for value in self.__args__])


class _ConcatenateGenericAlias(_GenericAlias):
    def copy_with(self, args: tuple) -> Any:
        *leading, last = args
        if isinstance(last, (list, tuple)):
            return (*leading, *last)
        return super().copy_with((*leading, *last.__args__) if isinstance(last, _ConcatenateGenericAlias) else args)


class _UnpackGenericAlias(_GenericAlias):
    def __getitem__(self, args: Any) -> Any:
        return args if self.__typing_is_unpacked_typevartuple__ else super().__getitem__(args)

    @property
    def __typing_is_unpacked_typevartuple__(self) -> bool:
        return isinstance(self.__args__[0], typing.TypeVarTuple)

    @property
    def __typing_unpacked_tuple_args__(self) -> tuple | None:
        packed = self.__args__[0]
        if not isinstance(packed, (_GenericAlias, BuiltinAlias)):
            return None
        if packed.__origin__ is not tuple:
            raise TypeError("Unpack[...] must be used with a tuple type")
        return packed.__args__


class _AnnotatedAlias(_GenericAlias):
    """A type, in `__origin__`, with remarks in `__metadata__`."""

    __iter__ = None

    def __init__(self, origin: Any, metadata: tuple) -> None:
        if isinstance(origin, _AnnotatedAlias):
            origin, metadata = origin.__origin__, origin.__metadata__ + metadata
        super().__init__(origin, (origin,), name="Annotated")
        self.__metadata__ = metadata

    def copy_with(self, args: tuple) -> Any:
        return _AnnotatedAlias(args[0], self.__metadata__)

    def _comparison_key(self) -> Any:
        return "Annotated", self.__metadata__

    def __repr__(self) -> str:
        return f"typing.Annotated[{', '.join([type_repr(self.__origin__), *map(repr, self.__metadata__)])}]"

    def __mro_entries__(self, bases: tuple) -> tuple:
        return (self.__origin__,)


def _declared_variables(cls: type, args: tuple) -> tuple:
    if not args:
        raise TypeError(f"Parameter list to {cls.__qualname__}[...] cannot be empty")
    if not all([isinstance(arg, (typing.TypeVar, typing.ParamSpec)) or is_unpacked_variadic(arg) for arg in args]):
        raise TypeError(
            f"Parameters to {cls.__name__}[...] must all be type variables or parameter specification variables."
        )
    if len(set(args)) < len(args):
        raise TypeError(f"Parameters to {cls.__name__}[...] must all be unique")
    variables = variables_in(args)
    for earlier, later in zip(variables, variables[1:]):
        if isinstance(earlier, typing.TypeVarTuple) and isinstance(later, typing.TypeVar) and later.has_default():
            raise TypeError("Type parameter with a default follows TypeVarTuple")
        if earlier.has_default() and not later.has_default():
            raise TypeError(f"Type parameter {later!r} without a default follows type parameter with a default")
    return args


def _arguments_for(cls: type, args: tuple) -> tuple:
    if not cls.__parameters__:
        raise TypeError(f"{cls} is not a generic class")
    flat = []
    for variable, value in zip(cls.__parameters__, _one_for_each_variable(cls, args)):
        flat += value if isinstance(variable, typing.TypeVarTuple) else (value,)
    return tuple(flat)


# Equal subscripts give the same alias, as `is` can tell.
_made: dict[tuple, Any] = {}


def remembered(make: Callable, owner: Any, args: Any) -> Any:
    key = owner, args, tuple(map(type, as_tuple(args)))
    try:
        if key in _made:
            return _made[key]
    except TypeError:
        return make(owner, args)
    return _made.setdefault(key, make(owner, args))


def _subscript_class(cls: type, args: Any) -> _GenericAlias:
    check = _declared_variables if is_generic_root(cls) else _arguments_for
    return _GenericAlias(cls, check(cls, tuple(map(as_type, as_tuple(args)))))


class Generic:
    """Inherit from `Generic[T]` to make a class that takes type arguments."""

    __slots__ = ()

    def __class_getitem__(cls, params: Any) -> _GenericAlias:
        return remembered(_subscript_class, cls, params)

    def __init_subclass__(cls, *args: Any, **kwargs: Any) -> None:
        super().__init_subclass__(*args, **kwargs)
        written = cls.__dict__.get("__orig_bases__", cls.__bases__)
        if Generic in written and not is_generic_root(cls) and type(cls).__name__ != "_TypedDictMeta":
            raise TypeError("Cannot inherit from plain Generic")
        used = variables_in(written)
        declared = [base for base in written if isinstance(base, _GenericAlias) and base.__origin__ is Generic]
        if declared[1:]:
            raise TypeError("Cannot inherit from Generic[...] multiple times.")
        cls.__parameters__ = declared[0].__parameters__ if declared else used
        if unlisted := [str(variable) for variable in used if variable not in cls.__parameters__]:
            listed = ", ".join(map(str, cls.__parameters__))
            raise TypeError(f"Some type variables ({', '.join(unlisted)}) are not listed in Generic[{listed}]")


def _intrinsic_generic_base(type_params: tuple) -> _GenericAlias:
    """The base that `class C[T]` implies."""
    return _GenericAlias(
        Generic, tuple([typing.Unpack[each] if isinstance(each, typing.TypeVarTuple) else each for each in type_params])
    )


def get_origin(tp: Any) -> Any:
    """Return the `X` of `X[...]`, or None."""
    if isinstance(tp, _AnnotatedAlias):
        return typing.Annotated
    if isinstance(tp, (_BaseGenericAlias, BuiltinAlias, typing.ParamSpecArgs, typing.ParamSpecKwargs)):
        return tp.__origin__
    if isinstance(tp, BuiltinUnion):
        return BuiltinUnion
    return Generic if tp is Generic else None


def get_args(tp: Any) -> tuple:
    """Return what stands in the brackets of `X[...]`."""
    if isinstance(tp, _AnnotatedAlias):
        return (tp.__origin__, *tp.__metadata__)
    if not isinstance(tp, (_GenericAlias, BuiltinAlias, BuiltinUnion)):
        return ()
    args = tp.__args__
    if type(tp).__name__ == "_CallableGenericAlias" and not (len(args) == 2 and stands_for_parameters(args[0])):
        return list(args[:-1]), args[-1]
    return args
