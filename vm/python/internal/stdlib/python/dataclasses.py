"""Classes whose `__init__`, `__repr__` and comparisons follow from their annotations."""

from __future__ import annotations

import sys

from _caller import calling_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Mapping
    from typing import Any

__all__ = [
    "dataclass", "field", "Field", "FrozenInstanceError", "InitVar", "KW_ONLY", "MISSING", "fields", "asdict",
    "astuple", "make_dataclass", "replace", "is_dataclass",
]


class FrozenInstanceError(AttributeError):
    pass


class _MISSING_TYPE:
    pass


class _KW_ONLY_TYPE:
    pass


class _Marker:
    def __init__(self, label: str) -> None:
        self.label = label

    def __repr__(self) -> str:
        return self.label


MISSING = _MISSING_TYPE()
KW_ONLY = _KW_ONLY_TYPE()
_FROM_FACTORY = _Marker("<factory>")
_FIELD, _FIELD_CLASSVAR, _FIELD_INITVAR = map(_Marker, ("_FIELD", "_FIELD_CLASSVAR", "_FIELD_INITVAR"))
_ReadOnlyMapping = type(type.__dict__)
_being_shown: set[int] = set()


def _show(obj: object, prefix: str, names: Iterable[str], separator: str) -> str:
    if id(obj) in _being_shown:
        return "..."
    _being_shown.add(id(obj))
    try:
        return f"{prefix}({separator.join([f'{name}={getattr(obj, name)!r}' for name in names])})"
    finally:
        _being_shown.remove(id(obj))


class InitVar:
    """Annotates an argument of `__init__` that goes to `__post_init__` and is not stored."""

    __slots__ = ("type",)

    def __init__(self, type: Any) -> None:
        self.type = type

    def __class_getitem__(cls, type: Any) -> InitVar:
        return InitVar(type)

    def __repr__(self) -> str:
        return f"dataclasses.InitVar[{self.type.__name__ if isinstance(self.type, type) else repr(self.type)}]"


class Field:
    """All that is known of one field; made by `field`."""

    __slots__ = (
        "name", "type", "default", "default_factory", "init", "repr", "hash", "compare", "metadata", "kw_only",
        "_field_type",
    )
    __class_getitem__ = classmethod(type(list[int]))

    def __init__(
        self, default: Any, default_factory: Any, init: bool, repr: bool, hash: bool | None, compare: bool,
        metadata: Mapping | None, kw_only: Any,
    ) -> None:
        self.name = self.type = self._field_type = None
        self.default, self.default_factory, self.kw_only = default, default_factory, kw_only
        self.init, self.repr, self.hash, self.compare = init, repr, hash, compare
        self.metadata = _ReadOnlyMapping({} if metadata is None else metadata)

    def __repr__(self) -> str:
        return _show(self, "Field", Field.__slots__, ",")

    def __set_name__(self, owner: type, name: str) -> None:
        if hasattr(type(self.default), "__set_name__"):
            type(self.default).__set_name__(self.default, owner, name)


class _DataclassParams:
    __slots__ = (
        "init", "repr", "eq", "order", "unsafe_hash", "frozen", "match_args", "kw_only", "slots", "weakref_slot",
    )

    def __init__(self, *options: bool) -> None:
        for name, option in zip(self.__slots__, options):
            setattr(self, name, option)

    def __repr__(self) -> str:
        return _show(self, "_DataclassParams", self.__slots__, ",")


def field(
    *, default: Any = MISSING, default_factory: Any = MISSING, init: bool = True, repr: bool = True,
    hash: bool | None = None, compare: bool = True, metadata: Mapping | None = None, kw_only: Any = MISSING,
) -> Any:
    """Describe a field that needs more than a default value."""
    if default is not MISSING and default_factory is not MISSING:
        raise ValueError("cannot specify both default and default_factory")
    return Field(default, default_factory, init, repr, hash, compare, metadata, kw_only)


def _annotation_head(annotation: Any, cls: type) -> Any:
    """What an annotation starts with, looked up in the class's module if the annotation is a string."""
    if isinstance(annotation, str):
        path = annotation.partition("[")[0].split(".")
        annotation = sys.modules.get(cls.__module__)
        for name in path:
            annotation = getattr(annotation, "__dict__", {}).get(name.strip().partition(" ")[0].rstrip("("))
    if type(annotation) is InitVar:
        return InitVar
    return getattr(annotation, "__origin__", annotation) if type(annotation).__module__ == "typing" else annotation


def _describe(cls: type, name: str, annotation: Any, head: Any, kw_only: bool) -> Field:
    spec = getattr(cls, name, MISSING)
    if not isinstance(spec, Field):
        is_slot = type(spec) is type(Field.name)
        spec = field(default=MISSING if is_slot else spec)
    spec.name, spec.type = name, annotation
    if "typing" in sys.modules and head is sys.modules["typing"].ClassVar:
        spec._field_type = _FIELD_CLASSVAR
    else:
        spec._field_type = _FIELD_INITVAR if head is InitVar else _FIELD
    if spec._field_type is not _FIELD and spec.default_factory is not MISSING:
        raise TypeError(f"field {name} cannot have a default factory")
    if spec._field_type is _FIELD_CLASSVAR:
        if spec.kw_only is not MISSING:
            raise TypeError(f"field {name} is a ClassVar but specifies kw_only")
    elif spec.kw_only is MISSING:
        spec.kw_only = kw_only
    if spec._field_type is _FIELD and spec.default.__class__.__hash__ is None:
        raise ValueError(f"mutable default {type(spec.default)} for field {name} is not allowed: use default_factory")
    return spec


def _own_fields(cls: type, kw_only: bool) -> dict[str, Field]:
    """Read the class's annotations, leaving plain defaults where `field(...)` stood."""
    own, marked = {}, False
    for name, annotation in (cls.__annotations__ or {}).items():
        head = _annotation_head(annotation, cls)
        if head is not KW_ONLY:
            own[name] = _describe(cls, name, annotation, head, kw_only or marked)
        elif marked:
            raise TypeError(f"{name!r} is KW_ONLY, but KW_ONLY has already been specified")
        else:
            marked = True
    for name, spec in own.items():
        if getattr(cls, name, None) is spec:
            delattr(cls, name) if spec.default is MISSING else setattr(cls, name, spec.default)
    for name, value in cls.__dict__.items():
        if isinstance(value, Field) and name not in own:
            raise TypeError(f"{name!r} is a field but has no type annotation")
    return own


def _inherited_fields(cls: type, frozen: bool) -> dict[str, Field]:
    inherited = {}
    parents = [base for base in cls.__mro__[:0:-1] if hasattr(base, "__dataclass_fields__")]
    for base in parents:
        inherited.update(base.__dataclass_fields__)
    parents_frozen = {bool(base.__dataclass_params__.frozen) for base in parents}
    if frozen and False in parents_frozen:
        raise TypeError("cannot inherit frozen dataclass from a non-frozen one")
    if not frozen and True in parents_frozen:
        raise TypeError("cannot inherit non-frozen dataclass from a frozen one")
    return inherited


def _parameter_default(spec: Field) -> Any:
    return spec.default if spec.default_factory is MISSING else _FROM_FACTORY


def _parameters(specs: list[Field], show: Callable) -> list[str]:
    positional = [show(spec) for spec in specs if spec.init and not spec.kw_only]
    keyword = [show(spec) for spec in specs if spec.init and spec.kw_only]
    return positional + ["*"] * bool(keyword) + keyword


def _check_default_order(specs: list[Field]) -> None:
    defaulted = None
    for spec in specs:
        if spec.init and not spec.kw_only:
            if _parameter_default(spec) is not MISSING:
                defaulted = spec.name
            elif defaulted:
                raise TypeError(f"non-default argument {spec.name!r} follows default argument {defaulted!r}")


def _make_init(cls: type, specs: list[Field], options: _DataclassParams) -> Callable:
    """Compile `__init__`, so that wrong calls get the messages that any function has."""
    _check_default_order(specs)
    receiver = "__dataclass_self__" if "self" in cls.__dataclass_fields__ else "self"
    scope = {"__name__": cls.__module__, "__unset__": _FROM_FACTORY, "__store__": object.__setattr__}
    body = []
    for spec in specs:
        name = value = spec.name
        scope[f"__default_{name}__"], scope[f"__factory_{name}__"] = _parameter_default(spec), spec.default_factory
        if spec.default_factory is not MISSING:
            value = f"__factory_{name}__()" + (f" if {name} is __unset__ else {name}" if spec.init else "")
        elif not spec.init:
            value = f"__default_{name}__" if options.slots and spec.default is not MISSING else None
        if value and spec._field_type is _FIELD:
            body.append(
                f"__store__({receiver}, {name!r}, {value})" if options.frozen else f"{receiver}.{name} = {value}"
            )
    if hasattr(cls, "__post_init__"):
        passed = [spec.name for spec in specs if spec._field_type is _FIELD_INITVAR]
        body.append(f"{receiver}.__post_init__({', '.join(passed)})")

    def parameter(spec: Field) -> str:
        return spec.name if _parameter_default(spec) is MISSING else f"{spec.name}=__default_{spec.name}__"

    exec(f"def __init__({', '.join([receiver, *_parameters(specs, parameter)])}): {'; '.join(body) or 'pass'}", scope)
    init = scope["__init__"]
    init.__annotations__ = {**{spec.name: spec.type for spec in specs if spec.init}, "return": None}
    return init


def _documented_parameter(spec: Field) -> str:
    hint, default = spec.type, _parameter_default(spec)
    if isinstance(hint, type):
        shown = hint.__qualname__ if hint.__module__ == "builtins" else f"{hint.__module__}.{hint.__qualname__}"
    else:
        shown = repr(hint) if isinstance(hint, str) else repr(hint).replace("typing.", "")
    return f"{spec.name}: {shown}" + ("" if default is MISSING else f" = {default!r}")


def _compiled(parameters: str, result: str) -> Callable:
    return eval(f"lambda {parameters}: {result}", {})


def _tuple_of(owner: str, names: list[str]) -> str:
    return "(" + "".join([f"{owner}.{name}," for name in names]) + ")"


def _make_repr(names: list[str]) -> Callable:
    return lambda self: _show(self, self.__class__.__qualname__, names, ", ")


def _make_comparison(result: str) -> Callable:
    return _compiled("self, other", f"{result} if other.__class__ is self.__class__ else NotImplemented")


def _make_eq(names: list[str]) -> Callable:
    all_equal = " and ".join([f"self.{name} == other.{name}" for name in names])
    return _make_comparison(f"True if self is other else {all_equal or True}")


def _make_frozen_guard(cls: type, method: str, verb: str) -> Callable:
    def guard(self: object, name: str, *value: Any) -> None:
        if type(self) is cls or name in cls.__dataclass_fields__:
            raise FrozenInstanceError(f"cannot {verb} field {name!r}")
        getattr(super(cls, self), method)(name, *value)

    return guard


def _install(cls: type, name: str, method: Callable) -> None:
    method.__name__, method.__qualname__ = name, f"{cls.__qualname__}.{name}"
    if name != "__replace__":
        method.__module__ = cls.__module__
    setattr(cls, name, method)


def _offer(cls: type, name: str, method: Callable) -> None:
    if name not in cls.__dict__:
        _install(cls, name, method)


def _insist(cls: type, name: str, method: Callable, advice: str = "") -> None:
    if name in cls.__dict__:
        raise TypeError(f"Cannot overwrite attribute {name} in class {cls.__name__}{advice}")
    _install(cls, name, method)


def _add_comparisons(cls: type, options: _DataclassParams) -> None:
    # A class that defines __eq__ gets `__hash__ = None` unasked, which is not a choice of its author.
    own = cls.__dict__
    chose_hash = "__hash__" in own and not (own["__hash__"] is None and "__eq__" in own)
    compared = [spec.name for spec in fields(cls) if spec.compare]
    if options.eq:
        _offer(cls, "__eq__", _make_eq(compared))
    for name, sign in (("lt", "<"), ("le", "<="), ("gt", ">"), ("ge", ">=")) if options.order else ():
        method = _make_comparison(_tuple_of("self", compared) + sign + _tuple_of("other", compared))
        _insist(cls, f"__{name}__", method, ". Consider using functools.total_ordering")
    hashed = [spec.name for spec in fields(cls) if (spec.compare if spec.hash is None else spec.hash)]
    if chose_hash:
        if options.unsafe_hash:
            raise TypeError(f"Cannot overwrite attribute __hash__ in class {cls.__name__}")
    elif options.unsafe_hash or (options.eq and options.frozen):
        _install(cls, "__hash__", _compiled("self", f"hash({_tuple_of('self', hashed)})"))
    elif options.eq:
        cls.__hash__ = None


def _frozen_getstate(self: Any) -> list:
    return [getattr(self, spec.name) for spec in fields(self)]


def _frozen_setstate(self: Any, state: list) -> None:
    for spec, value in zip(fields(self), state):
        object.__setattr__(self, spec.name, value)


def _with_slots(cls: type, options: _DataclassParams) -> type:
    """Make the class again, as slots cannot be added to one that exists."""
    if "__slots__" in cls.__dict__:
        raise TypeError(f"{cls.__name__} already specifies __slots__")
    inherited = set()
    for base in cls.__mro__[1:-1]:
        slots = base.__dict__.get("__slots__", ["__weakref__"] if "__weakref__" in base.__dict__ else [])
        if hasattr(slots, "__next__"):
            raise TypeError(f"Slots of '{base.__name__}' cannot be determined")
        inherited.update([slots] if isinstance(slots, str) else slots)
    names = [spec.name for spec in fields(cls)] + ["__weakref__"] * bool(options.weakref_slot)
    dropped = {*names, "__dict__", "__weakref__"}
    members = {name: value for name, value in cls.__dict__.items() if name not in dropped}
    members["__slots__"] = tuple([name for name in names if name not in inherited])
    if options.frozen:
        members.setdefault("__getstate__", _frozen_getstate)
        members.setdefault("__setstate__", _frozen_setstate)
    slotted = type(cls)(cls.__name__, cls.__bases__, members)
    slotted.__qualname__ = cls.__qualname__
    return slotted


def _convert(cls: type, options: _DataclassParams) -> type:
    own = _own_fields(cls, options.kw_only)
    cls.__dataclass_fields__ = _inherited_fields(cls, options.frozen) | own
    cls.__dataclass_params__ = options
    if options.order and not options.eq:
        raise ValueError("eq must be true if order is true")
    specs = [spec for spec in cls.__dataclass_fields__.values() if spec._field_type is not _FIELD_CLASSVAR]
    generates_init = options.init and "__init__" not in cls.__dict__
    if options.init:
        _offer(cls, "__init__", _make_init(cls, specs, options))
    _offer(cls, "__replace__", lambda self, /, **changes: replace(self, **changes))
    if options.repr:
        _offer(cls, "__repr__", _make_repr([spec.name for spec in fields(cls) if spec.repr]))
    _add_comparisons(cls, options)
    if options.frozen:
        _insist(cls, "__setattr__", _make_frozen_guard(cls, "__setattr__", "assign to"))
        _insist(cls, "__delattr__", _make_frozen_guard(cls, "__delattr__", "delete"))
    if not cls.__doc__:
        cls.__doc__ = (
            f"{cls.__name__}({', '.join(_parameters(specs, _documented_parameter) if generates_init else ())})"
        )
    if options.match_args and "__match_args__" not in cls.__dict__:
        cls.__match_args__ = tuple([spec.name for spec in specs if spec.init and not spec.kw_only])
    if options.slots:
        cls = _with_slots(cls, options)
    elif options.weakref_slot:
        raise TypeError("weakref_slot is True but slots is False")
    if getattr(cls, "__abstractmethods__", None):
        import abc

        abc.update_abstractmethods(cls)
    return cls


def dataclass(
    cls: type | None = None, /, *, init: bool = True, repr: bool = True, eq: bool = True, order: bool = False,
    unsafe_hash: bool = False, frozen: bool = False, match_args: bool = True, kw_only: bool = False,
    slots: bool = False, weakref_slot: bool = False,
) -> Any:
    """Add the special methods that a class's annotated fields call for."""
    options = _DataclassParams(init, repr, eq, order, unsafe_hash, frozen, match_args, kw_only, slots, weakref_slot)
    return (lambda cls: _convert(cls, options)) if cls is None else _convert(cls, options)


def fields(class_or_instance: Any) -> tuple[Field, ...]:
    """List the fields of a dataclass."""
    if not hasattr(class_or_instance, "__dataclass_fields__"):
        raise TypeError("must be called with a dataclass type or instance")
    return tuple([spec for spec in class_or_instance.__dataclass_fields__.values() if spec._field_type is _FIELD])


def is_dataclass(obj: object) -> bool:
    """Say whether `obj` is a dataclass or an instance of one."""
    return hasattr(obj if isinstance(obj, type) else type(obj), "__dataclass_fields__")


def _require_instance(obj: object, function: str) -> None:
    if not hasattr(type(obj), "__dataclass_fields__"):
        raise TypeError(f"{function}() should be called on dataclass instances")


def _exported(value: Any, record: Callable) -> Any:
    """Copy `value` deeply, with `record(pairs)` in place of each dataclass instance."""
    cls = type(value)
    if value is None or cls in (int, str, float, bool):
        return value
    if hasattr(cls, "__dataclass_fields__"):
        return record([(spec.name, _exported(getattr(value, spec.name), record)) for spec in fields(value)])
    if isinstance(value, (list, tuple)):
        items = [_exported(item, record) for item in value]
        return cls(*items) if isinstance(value, tuple) and hasattr(value, "_fields") else cls(items)
    if isinstance(value, dict):
        pairs = [(_exported(key, record), _exported(item, record)) for key, item in value.items()]
        return cls(value.default_factory, pairs) if hasattr(cls, "default_factory") else cls(pairs)
    import copy

    return copy.deepcopy(value)


def asdict(obj: Any, *, dict_factory: Callable = dict) -> Any:
    """Turn a dataclass instance, and those inside it, into dicts."""
    _require_instance(obj, "asdict")
    return _exported(obj, dict_factory)


def astuple(obj: Any, *, tuple_factory: Callable = tuple) -> Any:
    """Turn a dataclass instance, and those inside it, into tuples."""
    _require_instance(obj, "astuple")
    return _exported(obj, lambda pairs: tuple_factory([value for _, value in pairs]))


def replace(obj: Any, /, **changes: Any) -> Any:
    """Return a new instance with some fields changed."""
    _require_instance(obj, "replace")
    for name, spec in obj.__dataclass_fields__.items():
        if spec._field_type is _FIELD_CLASSVAR:
            continue
        if name in changes:
            if not spec.init:
                raise TypeError(f"field {name} is declared with init=False, it cannot be specified with replace()")
        elif spec.init:
            if spec._field_type is _FIELD_INITVAR and spec.default is MISSING:
                raise TypeError(f"InitVar {name!r} must be specified with replace()")
            changes[name] = getattr(obj, name)
    return obj.__class__(**changes)


def make_dataclass(
    cls_name: str, fields: Iterable, *, bases: tuple = (), namespace: dict | None = None, module: str | None = None,
    **options: bool,
) -> type:
    """Make a dataclass from `name`, `(name, type)` or `(name, type, field)` items."""
    import keyword
    import types

    members, hints = dict(namespace or {}), {}
    for item in fields:
        if not isinstance(item, str) and len(item) not in (2, 3):
            raise TypeError(f"Invalid field: {item!r}")
        name, hint, *spec = (item, "typing.Any") if isinstance(item, str) else item
        if not (isinstance(name, str) and name.isidentifier()):
            raise TypeError(f"Field names must be valid identifiers: {name!r}")
        if keyword.iskeyword(name):
            raise TypeError(f"Field names must not be keywords: {name!r}")
        if name in hints:
            raise TypeError(f"Field name duplicated: {name!r}")
        hints[name] = hint
        if spec:
            members[name] = spec[0]
    members.update(__annotations__=hints, __module__=module or calling_module())
    return dataclass(types.new_class(cls_name, bases, None, lambda body: body.update(members)), **options)
