"""The parameters of callables."""

from __future__ import annotations

import inspect
from collections import OrderedDict, namedtuple
from enum import IntEnum
from functools import partial
from keyword import iskeyword
from types import FunctionType, MappingProxyType

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any, Self

__name__ = "inspect"

FullArgSpec = namedtuple("FullArgSpec", "args varargs varkw defaults kwonlyargs kwonlydefaults annotations")


class _empty:
    """Marks a default or an annotation that is not there."""


class _ParameterKind(IntEnum):
    POSITIONAL_ONLY, POSITIONAL_OR_KEYWORD, VAR_POSITIONAL, KEYWORD_ONLY, VAR_KEYWORD = range(5)

    def __str__(self) -> str:
        return self.name

    @property
    def description(self) -> str:
        return ("positional-only", "positional or keyword", "variadic positional", "keyword-only", "variadic keyword")[
            self
        ]


_ONLY_POSITION, _EITHER, _STAR, _ONLY_KEYWORD, _DOUBLE_STAR = _ParameterKind


def formatannotation(annotation: Any, base_module: str | None = None) -> str:
    if getattr(annotation, "__module__", None) == "typing":
        return repr(annotation).replace("typing.", "")
    if not isinstance(annotation, type):
        return repr(annotation)
    is_at_home = annotation.__module__ in ("builtins", base_module)
    return annotation.__qualname__ if is_at_home else f"{annotation.__module__}.{annotation.__qualname__}"


class Parameter:
    """One parameter of a signature."""

    __slots__ = ("_fields",)
    POSITIONAL_ONLY, POSITIONAL_OR_KEYWORD, VAR_POSITIONAL, KEYWORD_ONLY, VAR_KEYWORD = _ParameterKind
    empty = _empty
    name = property(lambda self: self._fields["name"])
    kind = property(lambda self: self._fields["kind"])
    default = property(lambda self: self._fields["default"])
    annotation = property(lambda self: self._fields["annotation"])

    def __init__(self, name: str, kind: int, *, default: Any = _empty, annotation: Any = _empty) -> None:
        if kind not in _ParameterKind:
            raise ValueError(f"value {kind!r} is not a valid Parameter.kind")
        kind = _ParameterKind(kind)
        if default is not _empty and kind in (_STAR, _DOUBLE_STAR):
            raise ValueError(f"{kind.description} parameters cannot have default values")
        if not isinstance(name, str):
            raise TypeError(f"name must be a str, not a {type(name).__name__}")
        if not name.isidentifier() or (iskeyword(name) and kind is not _ONLY_POSITION):
            raise ValueError(f"{name!r} is not a valid parameter name")
        self._fields = dict(name=name, kind=kind, default=default, annotation=annotation)

    def replace(self, **changes: Any) -> Self:
        fields = self._fields | changes
        return type(self)(fields.pop("name"), fields.pop("kind"), **fields)

    __replace__ = replace

    def __str__(self) -> str:
        text = {_STAR: "*", _DOUBLE_STAR: "**"}.get(self.kind, "") + self.name
        if self.annotation is not _empty:
            text += f": {formatannotation(self.annotation)}"
        if self.default is not _empty:
            text += f"{'=' if self.annotation is _empty else ' = '}{self.default!r}"
        return text

    def __repr__(self) -> str:
        return f'<{type(self).__name__} "{self}">'

    def __eq__(self, other: object) -> bool:
        return self._fields == other._fields if isinstance(other, Parameter) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(self._fields.values()))


class BoundArguments:
    """The arguments of a call, by the name of the parameter that takes each."""

    def __init__(self, signature: Signature, arguments: dict) -> None:
        self.signature, self.arguments = signature, arguments

    def _as_call(self) -> tuple[tuple, dict]:
        args, kwargs, by_position = [], {}, True
        for name, parameter in self.signature.parameters.items():
            by_position = by_position and name in self.arguments and parameter.kind <= _STAR
            if by_position:
                args += self.arguments[name] if parameter.kind is _STAR else [self.arguments[name]]
            elif name in self.arguments:
                kwargs |= self.arguments[name] if parameter.kind is _DOUBLE_STAR else {name: self.arguments[name]}
        return tuple(args), kwargs

    args = property(lambda self: self._as_call()[0])
    kwargs = property(lambda self: self._as_call()[1])

    def apply_defaults(self) -> None:
        complete = {
            name: self.arguments.get(name, {_STAR: (), _DOUBLE_STAR: {}}.get(parameter.kind, parameter.default))
            for name, parameter in self.signature.parameters.items()
        }
        self.arguments = {name: value for name, value in complete.items() if value is not _empty}

    def __eq__(self, other: object) -> bool:
        return vars(self) == vars(other) if isinstance(other, BoundArguments) else NotImplemented

    def __repr__(self) -> str:
        return f"<{type(self).__name__} ({', '.join([f'{name}={value!r}' for name, value in self.arguments.items()])})>"


class Signature:
    """The parameters of a callable, and what it returns."""

    empty = _empty
    parameters = property(lambda self: MappingProxyType(self._parameters))
    return_annotation = property(lambda self: self._returns)

    def __init__(self, parameters: Iterable[Parameter] | None = None, *, return_annotation: Any = _empty) -> None:
        self._parameters, self._returns = OrderedDict(), return_annotation
        last = None
        for parameter in parameters or ():
            if last and parameter.kind < last.kind:
                raise ValueError(
                    f"wrong parameter order: {last.kind.description} parameter before {parameter.kind.description} parameter"
                )
            if last and parameter.kind <= _EITHER and parameter.default is _empty and last.default is not _empty:
                raise ValueError("non-default argument follows default argument")
            if parameter.name in self._parameters:
                raise ValueError(f"duplicate parameter name: {parameter.name!r}")
            last = self._parameters[parameter.name] = parameter

    @classmethod
    def from_callable(cls, obj: Any, *, follow_wrapped: bool = True, **evaluation: Any) -> Self:
        found = _signature_of(obj, follow_wrapped, evaluation)
        return found if type(found) is cls else cls(found._parameters.values(), return_annotation=found._returns)

    def replace(self, **changes: Any) -> Self:
        fields = {"parameters": self._parameters.values(), "return_annotation": self._returns} | changes
        return type(self)(fields.pop("parameters"), **fields)

    __replace__ = replace

    def _of_kind(self, *kinds: int) -> list[Parameter]:
        return [parameter for parameter in self._parameters.values() if parameter.kind in kinds]

    def _bind(self, args: tuple, kwargs: dict, complete: bool) -> BoundArguments:
        positional = self._of_kind(_ONLY_POSITION, _EITHER)
        given = {parameter.name: value for parameter, value in zip(positional, args)}
        for parameter in positional[: len(args)]:
            if parameter.kind is _EITHER and parameter.name in kwargs:
                raise TypeError(f"multiple values for argument {parameter.name!r}")
        if args[len(positional) :]:
            if not self._of_kind(_STAR):
                raise TypeError("too many positional arguments")
            given[self._of_kind(_STAR)[0].name] = args[len(positional) :]
        for parameter in positional[len(args) :] + self._of_kind(_ONLY_KEYWORD):
            name, is_required = parameter.name, complete and parameter.default is _empty
            if name in kwargs and parameter.kind is not _ONLY_POSITION:
                given[name] = kwargs.pop(name)
            elif name in kwargs and (is_required or not self._of_kind(_DOUBLE_STAR)):
                raise TypeError(f"{name!r} parameter is positional only, but was passed as a keyword")
            elif is_required:
                is_first_keyword = (
                    parameter.kind is _ONLY_KEYWORD
                    and len(given) == len(positional) == len(args)
                    and not self._of_kind(_STAR)
                )
                raise TypeError(f"missing a required{' keyword-only' * is_first_keyword} argument: {name!r}")
        if kwargs:
            if not self._of_kind(_DOUBLE_STAR):
                raise TypeError(f"got an unexpected keyword argument {next(iter(kwargs))!r}")
            given[self._of_kind(_DOUBLE_STAR)[0].name] = kwargs
        return BoundArguments(self, given)

    def bind(self, /, *args: Any, **kwargs: Any) -> BoundArguments:
        return self._bind(args, kwargs, True)

    def bind_partial(self, /, *args: Any, **kwargs: Any) -> BoundArguments:
        return self._bind(args, kwargs, False)

    def _key(self) -> tuple:
        return (*self._of_kind(_ONLY_POSITION, _EITHER, _STAR, _DOUBLE_STAR), self._returns), sorted(
            self._of_kind(_ONLY_KEYWORD), key=lambda parameter: parameter.name
        )

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Signature) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(map(tuple, self._key())))

    def format(self, *, max_width: int | None = None) -> str:
        leading, middle, star, keywords, rest = [list(map(str, self._of_kind(kind))) for kind in _ParameterKind]
        parts = leading + ["/"] * bool(leading) + middle + (star or ["*"] * bool(keywords)) + keywords + rest
        text = f"({', '.join(parts)})"
        if max_width is not None and len(text) > max_width:
            text = "(\n    " + ",\n    ".join(parts) + "\n)"
        return text if self._returns is _empty else f"{text} -> {formatannotation(self._returns)}"

    def __str__(self) -> str:
        return self.format()

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self}>"


def _of_function(function: FunctionType, evaluation: dict) -> Signature:
    code, hints = function.__code__, inspect.get_annotations(function, **evaluation)
    kinds = [_ONLY_POSITION] * code.co_posonlyargcount + [_EITHER] * (code.co_argcount - code.co_posonlyargcount)
    kinds += [_ONLY_KEYWORD] * code.co_kwonlyargcount
    kinds += [
        kind
        for kind, flag in ((_STAR, inspect.CO_VARARGS), (_DOUBLE_STAR, inspect.CO_VARKEYWORDS))
        if code.co_flags & flag
    ]
    defaults = dict(zip(code.co_varnames[: code.co_argcount][::-1], (function.__defaults__ or ())[::-1]))
    defaults.update(function.__kwdefaults__ or {})
    parameters = [
        Parameter(name, kind, default=defaults.get(name, _empty), annotation=hints.get(name, _empty))
        for name, kind in zip(code.co_varnames, kinds)
    ]
    return Signature(sorted(parameters, key=lambda each: each.kind), return_annotation=hints.get("return", _empty))


def _without_receiver(whole: Signature) -> Signature:
    parameters = list(whole.parameters.values())
    if not parameters or parameters[0].kind > _STAR:
        raise ValueError("invalid method signature")
    return whole if parameters[0].kind is _STAR else whole.replace(parameters=parameters[1:])


def _after_partial(whole: Signature, call: partial) -> Signature:
    try:
        given = whole.bind_partial(*call.args, **call.keywords).arguments
    except TypeError as error:
        raise ValueError(f"partial object {call!r} has incorrect arguments") from error
    remaining, by_keyword = [], False
    for name, parameter in whole.parameters.items():
        if name in call.keywords and parameter.kind in (_EITHER, _ONLY_KEYWORD):
            by_keyword = by_keyword or parameter.kind is _EITHER
            parameter = parameter.replace(default=given[name])
        elif (name in given and parameter.kind <= _EITHER) or (by_keyword and parameter.kind is _STAR):
            continue
        remaining.append(
            parameter.replace(kind=_ONLY_KEYWORD) if by_keyword and parameter.kind is _EITHER else parameter
        )
    return whole.replace(parameters=remaining)


def _constructor(cls: type) -> Any:
    if isinstance(type(cls).__call__, FunctionType):
        return type(cls).__call__
    for base in cls.__mro__:
        for name in ("__new__", "__init__"):
            if name in vars(base) and isinstance(getattr(cls, name), FunctionType):
                return getattr(cls, name)
    if cls.__init__ is object.__init__ and cls.__new__ is object.__new__:
        return lambda self: None
    raise ValueError(f"no signature found for builtin type {cls!r}")


def _signature_of(obj: Any, follow_wrapped: bool, evaluation: dict) -> Signature:
    def inner(callee: Any) -> Signature:
        return _signature_of(callee, follow_wrapped, evaluation)

    if not callable(obj):
        raise TypeError(f"{obj!r} is not a callable object")
    if follow_wrapped:
        obj = inspect.unwrap(obj, stop=lambda layer: hasattr(layer, "__signature__") or inspect.ismethod(layer))
    if inspect.ismethod(obj):
        return _without_receiver(inner(obj.__func__))
    if isinstance(getattr(obj, "__signature__", None), Signature):
        return obj.__signature__
    if type(obj) is FunctionType:
        return _of_function(obj, evaluation)
    if isinstance(obj, partial):
        return _after_partial(inner(obj.func), obj)
    if isinstance(obj, type):
        return _without_receiver(inner(_constructor(obj)))
    if isinstance(type(obj).__call__, FunctionType):
        return _without_receiver(inner(type(obj).__call__))
    raise ValueError(f"no signature found for builtin {obj!r}")


def signature(obj: Any, *, follow_wrapped: bool = True, **evaluation: Any) -> Signature:
    """Describe the parameters of a callable that is written in Python."""
    return Signature.from_callable(obj, follow_wrapped=follow_wrapped, **evaluation)


def getfullargspec(func: Any) -> FullArgSpec:
    try:
        found = signature(
            _constructor(func) if isinstance(func, type) else getattr(func, "__func__", func), follow_wrapped=False
        )
    except (TypeError, ValueError) as error:
        raise TypeError("unsupported callable") from error
    positional, keywords = found._of_kind(_ONLY_POSITION, _EITHER), found._of_kind(_ONLY_KEYWORD)
    star, double_star = [next((each.name for each in found._of_kind(kind)), None) for kind in (_STAR, _DOUBLE_STAR)]
    hints = {"return": found.return_annotation} | {name: each.annotation for name, each in found.parameters.items()}
    return FullArgSpec(
        [each.name for each in positional], star, double_star,
        tuple([each.default for each in positional if each.default is not _empty]) or None,
        [each.name for each in keywords],
        {each.name: each.default for each in keywords if each.default is not _empty} or None,
        {name: hint for name, hint in hints.items() if hint is not _empty},
    )
