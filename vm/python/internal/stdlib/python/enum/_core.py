"""The metaclass of enums, and the plain kinds of enum."""

from __future__ import annotations

from enum._body import EnumDict, is_descriptor
from enum._body import property as member_property
from types import DynamicClassAttribute, MappingProxyType

from _caller import calling_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Mapping
    from typing import Any, Self

__name__ = "enum"

_NOT_GIVEN = object()


def _holds_data(cls: type) -> bool:
    return "__new__" in cls.__dict__ or "__dataclass_fields__" in cls.__dict__


def _data_type(name: str, bases: tuple) -> type:
    """The mixed-in type, such as int, that members are instances of."""
    found = set()
    for base in bases:
        plain = None
        for ancestor in base.__mro__[:-1]:
            if isinstance(ancestor, EnumType):
                if ancestor._member_type_ is not object:
                    found.add(ancestor._member_type_)
                    break
            else:
                plain = plain or ancestor
                if _holds_data(ancestor):
                    found.add(plain)
                    break
    if len(found) > 1:
        raise TypeError(f"too many data types for {name!r}: {found!r}")
    return found.pop() if found else object


def _dataclass_fields_repr(value: Any) -> str:
    shown = [name for name, spec in value.__dataclass_fields__.items() if spec.repr]
    return ", ".join([f"{name}={getattr(value, name)!r}" for name in shown])


def _value_repr(bases: tuple) -> Callable | None:
    for ancestor in [ancestor for base in bases for ancestor in base.__mro__[:-1]]:
        own = ancestor.__dict__
        if isinstance(ancestor, EnumType):
            return ancestor._value_repr_
        if "__repr__" in own:
            is_generated = "__dataclass_params__" in own and own["__dataclass_params__"].repr
            return _dataclass_fields_repr if is_generated else own["__repr__"]
    return None


def _member_constructor(data_type: type, parent: EnumType | None) -> Callable:
    for name in ("__new_member__", "__new__") if parent is not None else ():
        for owner in (data_type, parent):
            constructor = getattr(owner, name, None)
            if constructor not in (None, object.__new__, Enum.__new__):
                return constructor
    return object.__new__


def _choose_methods(cls: EnumType, body: dict, parent: EnumType) -> None:
    """Keep the data type's methods from hiding the enum's, except where ReprEnum asks for them."""
    data_type, chosen = cls._member_type_, {}
    if any([base.__name__ == "ReprEnum" and base.__module__ == "enum" for base in cls.__bases__]):
        if data_type is object:
            raise TypeError("ReprEnum subclasses must be mixed with a data type (i.e. int, str, float, etc.)")
        chosen["__format__"] = data_type.__format__
        chosen["__str__"] = data_type.__repr__ if data_type.__str__ is object.__str__ else data_type.__str__
    for name in ("__repr__", "__str__", "__format__", "__reduce_ex__"):
        if name in body:
            continue
        if name in chosen:
            setattr(cls, name, chosen[name])
        elif getattr(cls, name) in (getattr(data_type, name), getattr(object, name)):
            setattr(cls, name, getattr(parent, name))


def _create_member(cls: EnumType, name: str, value: Any) -> None:
    args = value if isinstance(value, tuple) else (value,)
    if cls._member_type_ is tuple:
        args = (args,)
    new = cls._new_member_
    created = new(cls) if new is object.__new__ else new(cls, *args)
    if not hasattr(created, "_value_"):
        try:
            created._value_ = value if cls._member_type_ is object else cls._member_type_(*args)
        except Exception as error:
            raise TypeError("_value_ not set in __new__, unable to create it") from error
    value = created._value_
    created._name_, created.__objclass__ = name, cls
    created.__init__(*args)
    created._sort_order_ = len(cls._member_names_)
    canonical = _find(cls, value)
    if canonical is None:
        canonical = created
        if cls._counts_as_canonical_(value):
            cls._member_names_.append(name)
    cls._add_member_(name, canonical)
    _index_value(cls, value, canonical)


def _find(cls: EnumType, value: Any) -> Any:
    try:
        return cls._value2member_map_.get(value)
    except TypeError:
        known = [*cls._unhashable_values_, *[(each._value_, each) for each in cls._member_map_.values()]]
        return next((found for candidate, found in known if candidate == value), None)


def _index_value(cls: EnumType, value: Any, member: Enum) -> None:
    try:
        cls._value2member_map_.setdefault(value, member)
    except TypeError:
        cls._unhashable_values_.append((value, member))


def _check_order(cls: EnumType, order: Any) -> None:
    names = order.replace(",", " ").split() if isinstance(order, str) else order
    names = [name for name in names if name not in cls._member_map_ or name in cls._member_names_]
    if names != cls._member_names_:
        raise TypeError(f"member order does not match _order_:\n  {cls._member_names_!r}\n  {names!r}")


class EnumType(type):
    """The metaclass of enums."""

    @classmethod
    def __prepare__(metacls, cls: str, bases: tuple, **kwds: Any) -> EnumDict:
        for ancestor in [ancestor for base in bases for ancestor in base.__mro__]:
            if isinstance(ancestor, EnumType) and ancestor._member_names_:
                raise TypeError(f"<enum {cls!r}> cannot extend {ancestor!r}")
        body = EnumDict(cls)
        if bases:
            if not isinstance(bases[-1], EnumType):
                raise TypeError(
                    "new enumerations should be created as `EnumName([mixin_type, ...] [data_type,] enum_type)`"
                )
            body["_generate_next_value_"] = staticmethod(bases[-1]._generate_next_value_)
        return body

    def __new__(metacls, cls: str, bases: tuple, classdict: EnumDict, *, boundary: Any = None, **kwds: Any) -> EnumType:
        values = {name: classdict[name] for name in classdict._member_names}
        if invalid := [repr(name) for name in values if name in ("mro", "")]:
            raise ValueError(f"invalid enum member name(s) {','.join(invalid)}")
        dropped = {*values, *classdict._ignored, "_ignore_", "_order_"}
        body = {name: value for name, value in classdict.items() if name not in dropped}
        parent = bases[-1] if bases else None
        data_type = _data_type(cls, bases)
        own_new = getattr(body.get("__new__"), "__func__", body.get("__new__")) if bases else None
        body.update(
            _member_names_=[], _member_map_={}, _value2member_map_={}, _unhashable_values_=[],
            _member_type_=data_type, _value_repr_=_value_repr(bases),
            _new_member_=staticmethod(own_new or _member_constructor(data_type, parent)),
            _boundary_=boundary or getattr(parent, "_boundary_", None),
        )
        made = super().__new__(metacls, cls, bases, body, **kwds)
        if parent is None:
            return made
        _choose_methods(made, body, parent)
        for name, value in values.items():
            _create_member(made, name, value)
        if own_new:
            made.__new_member__ = staticmethod(own_new)
        made.__new__ = Enum.__dict__["__new__"]
        made._members_created_(body)
        if classdict.get("_order_"):
            _check_order(made, classdict["_order_"])
        return made

    def __call__(
        cls, value: Any, names: Any = _NOT_GIVEN, *values: Any, module: str | None = None,
        qualname: str | None = None, type: type | None = None, start: int = 1, boundary: Any = None,
    ) -> Any:
        """Look a member up by value, or make a new enum if this one has no members."""
        if cls._member_map_:
            if names is _NOT_GIVEN and value.__class__ is int and value in cls._value2member_map_:
                return cls._value2member_map_[value]
            return cls.__new__(cls, value if names is _NOT_GIVEN else (value, names, *values))
        if names is _NOT_GIVEN and type is None:
            raise TypeError(f"{cls} has no members; specify `names=()` if you meant to create a new, empty, enum")
        bases = (cls,) if type is None else (type, cls)
        body = cls.__class__.__prepare__(value, bases)
        for name, member_value in cls._pairs_(() if names in (_NOT_GIVEN, None) else names, start):
            body[name] = member_value
        body["__module__"] = module or calling_module()
        body["__qualname__"] = qualname or value
        return cls.__class__.__new__(cls.__class__, value, bases, body, boundary=boundary)

    def _pairs_(cls, names: Any, start: int) -> Iterable[tuple]:
        if isinstance(names, str):
            names = names.replace(",", " ").split()
        if not (isinstance(names, (list, tuple)) and names and isinstance(names[0], str)):
            return [(item, names[item]) if isinstance(item, str) else item for item in names]
        values = []
        for name in names:
            values.append(cls._generate_next_value_(name, start, len(values), list(values)))
        return zip(names, values)

    def _add_member_(cls, name: str, member: Enum) -> None:
        if name in cls._member_map_:
            if cls._member_map_[name] is not member:
                raise NameError(f"{name!r} is already bound: {cls._member_map_[name]!r}")
            return
        hidden = next((base.__dict__[name] for base in cls.__mro__[1:] if name in base.__dict__), None)
        attribute = member
        if is_descriptor(hidden):
            # The class gives the member; members keep the attribute that they inherit.
            if isinstance(hidden, (property, DynamicClassAttribute)):
                attribute = member_property(hidden.fget, hidden.fset, hidden.fdel)
            else:
                attribute = member_property(lambda instance: hidden.__get__(instance, cls))
            attribute.member = member
            attribute.__set_name__(cls, name)
        setattr(cls, name, attribute)
        cls._member_map_[name] = member

    def __bool__(cls) -> bool:
        return True

    def __contains__(cls, value: object) -> bool:
        return isinstance(value, cls) or _find(cls, value) is not None

    def __getitem__(cls, name: str) -> Any:
        return cls._member_map_[name]

    def __iter__(cls) -> Iterator:
        return (cls._member_map_[name] for name in cls._member_names_)

    def __reversed__(cls) -> Iterator:
        return (cls._member_map_[name] for name in cls._member_names_[::-1])

    def __len__(cls) -> int:
        return len(cls._member_names_)

    @property
    def __members__(cls) -> Mapping:
        return MappingProxyType(cls._member_map_)

    def __repr__(cls) -> str:
        return f"<{cls._kind_name_} {cls.__name__!r}>"

    def __setattr__(cls, name: str, value: object) -> None:
        if name in cls.__dict__.get("_member_map_", ()):
            raise AttributeError(f"cannot reassign member {name!r}")
        super().__setattr__(name, value)

    def __delattr__(cls, attr: str) -> None:
        if attr in cls._member_map_:
            raise AttributeError(f"{cls.__name__!r} cannot delete member {attr!r}.")
        super().__delattr__(attr)

    def __dir__(cls) -> list[str]:
        special = "class contains doc getitem init_subclass iter len members module name qualname".split()
        names = {*[f"__{name}__" for name in special], *cls._member_names_}
        if cls._new_member_ is not object.__new__:
            names.add("__new__")
        return sorted(names if cls._member_type_ is object else names.union(dir(cls._member_type_)))


class Enum(metaclass=EnumType):
    """Inherit from this and assign names to make an enumeration."""

    _kind_name_ = "enum"

    def __new__(cls, value: Any) -> Self:
        found = value if type(value) is cls else _find(cls, value)
        if found is not None:
            return found
        if not cls._member_map_:
            raise TypeError("do not use `super().__new__; call the appropriate __new__ directly")
        invalid = ValueError(f"{value!r} is not a valid {cls.__qualname__}")
        try:
            found = cls._missing_(value)
        except Exception as error:
            if not isinstance(error, ValueError):
                error.__context__ = invalid
            raise
        if isinstance(found, cls) or (cls._boundary_ == "eject" and isinstance(found, int)):
            return found
        if found is None:
            raise invalid
        wrong = TypeError(f"error in {cls.__name__}._missing_: returned {found!r} instead of None or a valid member")
        wrong.__context__ = invalid
        raise wrong

    def __init__(self, *args: Any, **kwds: Any) -> None:
        pass

    @staticmethod
    def _generate_next_value_(name: str, start: int, count: int, last_values: list) -> Any:
        if not last_values:
            return start
        try:
            highest = max(last_values)
        except TypeError:
            raise TypeError("unable to sort non-numeric values") from None
        try:
            return highest + 1
        except TypeError:
            raise TypeError(f"unable to increment {highest!r}") from None

    @classmethod
    def _missing_(cls, value: object) -> Any:
        return None

    @classmethod
    def _counts_as_canonical_(cls, value: object) -> bool:
        return True

    @classmethod
    def _members_created_(cls, body: dict) -> None:
        pass

    def _add_alias_(self, name: str) -> None:
        type(self)._add_member_(name, self)

    def _add_value_alias_(self, value: object) -> None:
        holder = _find(type(self), value)
        if holder is not None and holder is not self:
            raise ValueError(f"{value!r} is already bound: {holder!r}")
        _index_value(type(self), value, self)

    def __repr__(self) -> str:
        cls = type(self)
        label = cls.__name__ if self._name_ is None else f"{cls.__name__}.{self._name_}"
        return f"<{label}: {(cls._value_repr_ or repr)(self._value_)}>"

    def __str__(self) -> str:
        return f"{type(self).__name__}.{self._name_}"

    def __format__(self, format_spec: str) -> str:
        return format(str(self), format_spec)

    def __hash__(self) -> int:
        return hash(self._name_)

    def __dir__(self) -> list[str]:
        names = {"__class__", "__doc__", "__eq__", "__hash__", "__module__", "name", "value"}
        if self._member_type_ is not object:
            names.update(object.__dir__(self))
        for owner in (self, *type(self).__mro__):
            for name, value in getattr(owner, "__dict__", {}).items():
                is_attribute = isinstance(value, member_property) and value.fget is not None
                if name[0] != "_" and (is_attribute or name not in self._member_map_):
                    names.add(name)
        return sorted(names)

    def __reduce_ex__(self, proto: int) -> tuple:
        return type(self), (self._value_,)

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: dict) -> Self:
        return self

    @member_property
    def name(self) -> str:
        return self._name_

    @member_property
    def value(self) -> Any:
        return self._value_


class ReprEnum(Enum):
    """An enum whose members print as their values, except in `repr`."""


class IntEnum(int, ReprEnum):
    """An enum whose members are ints."""


class StrEnum(str, ReprEnum):
    """An enum whose members are strings."""

    def __new__(cls, *values: Any) -> Self:
        if len(values) > 3:
            raise TypeError(f"too many arguments for str(): {values!r}")
        if len(values) == 1 and not isinstance(values[0], str):
            raise TypeError(f"{values[0]!r} is not a string")
        for role, given in zip(("encoding", "errors"), values[1:]):
            if not isinstance(given, str):
                raise TypeError(f"{role} must be a string, not {given!r}")
        created = str.__new__(cls, *values)
        created._value_ = str(*values)
        return created

    @staticmethod
    def _generate_next_value_(name: str, start: int, count: int, last_values: list) -> str:
        return name.lower()


def aliases(enumeration: EnumType) -> str:
    """List each alias as `ALIAS -> NAME`."""
    return ", ".join([f"{name} -> {each.name}" for name, each in enumeration.__members__.items() if name != each.name])


def unique(enumeration: EnumType) -> EnumType:
    """Refuse an enum in which two names have one value."""
    if duplicates := aliases(enumeration):
        raise ValueError(f"duplicate values found in {enumeration!r}: {duplicates}")
    return enumeration
