"""What can stand in the body of an enum, and the namespace that sorts members from the rest."""

from __future__ import annotations

import builtins
from types import DynamicClassAttribute

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__name__ = "enum"

_SETTINGS = frozenset(
    "_order_ _generate_next_value_ _numeric_repr_ _missing_ _ignore_ _iter_member_ _iter_member_by_value_ "
    "_iter_member_by_def_ _add_alias_ _add_value_alias_".split()
)


class _Undecided:
    def __repr__(self) -> str:
        return "_auto_null"


_UNDECIDED = _Undecided()


class auto:
    """Stands for the next value."""

    def __init__(self, value: Any = _UNDECIDED) -> None:
        self.value = value

    def __repr__(self) -> str:
        return f"auto({self.value!r})"


class member:
    """Makes its value a member, whatever it is."""

    def __init__(self, value: Any) -> None:
        self.value = value


class nonmember:
    """Keeps its value from becoming a member."""

    def __init__(self, value: Any) -> None:
        self.value = value


class property(DynamicClassAttribute):
    """An attribute of members, whose name a member may have too."""

    member = None

    def __set_name__(self, ownerclass: type, name: str) -> None:
        self.name, self.clsname = name, ownerclass.__name__

    def __get__(self, instance: Any, ownerclass: type | None = None) -> Any:
        if instance is not None and self.fget is not None:
            return self.fget(instance)
        if self.member is None:
            raise AttributeError(f"{ownerclass!r} has no attribute {self.name!r}")
        return self.member

    def __set__(self, instance: object, value: object) -> None:
        self._accessor(self.fset, f"<enum {self.clsname!r}> cannot set attribute {self.name!r}")(instance, value)

    def __delete__(self, instance: object) -> None:
        self._accessor(self.fdel, f"<enum {self.clsname!r}> cannot delete attribute {self.name!r}")(instance)


def is_framed(name: str, count: int) -> bool:
    """Say whether exactly `count` underscores stand on each side of the name."""
    core = name.strip("_")
    return bool(core) and name == "_" * count + core + "_" * count


def is_descriptor(value: object) -> bool:
    if type(value).__name__ == "partial":
        return False
    return hasattr(value, "__get__") or hasattr(value, "__set__") or hasattr(value, "__delete__")


class EnumDict(dict):
    """The namespace of an enum's class statement."""

    def __init__(self, cls_name: str | None = None) -> None:
        self._cls_name = cls_name
        self._member_names: dict[str, None] = {}
        self._values: list = []
        self._ignored: list[str] = []
        self._next_value: Callable | None = None
        self._auto_used = False

    @builtins.property
    def member_names(self) -> list[str]:
        return list(self._member_names)

    def __setitem__(self, key: str, value: Any) -> None:
        if key.startswith(f"_{self._cls_name}__") and not key.endswith("__"):
            pass
        elif is_framed(key, 2):
            key = "_order_" if key == "__order__" else key
        elif is_framed(key, 1):
            value = self._setting(key, value)
        elif key in self._member_names:
            raise TypeError(f"{key!r} already defined as {self[key]!r}")
        elif isinstance(value, nonmember):
            value = value.value
        elif not (key in self._ignored or is_descriptor(value) or self._is_nested_class(value)):
            value = self._member_value(key, value)
        super().__setitem__(key, value)

    def update(self, members: Any, **more_members: Any) -> None:
        for key, value in dict(members, **more_members).items():
            self[key] = value

    def _is_nested_class(self, value: object) -> bool:
        return isinstance(value, type) and f".{value.__qualname__}".endswith(f".{self._cls_name}.{value.__name__}")

    def _setting(self, key: str, value: Any) -> Any:
        if key not in _SETTINGS and not key.startswith("_repr_") and self.get("__module__") != "enum":
            raise ValueError(f"_sunder_ names, such as {key!r}, are reserved for future Enum use")
        if key == "_generate_next_value_":
            if self._auto_used:
                raise TypeError("_generate_next_value_ must be defined before members")
            self._next_value = getattr(value, "__func__", value)
            value = staticmethod(self._next_value)
        elif key == "_ignore_":
            value = self._ignored = value.replace(",", " ").split() if isinstance(value, str) else list(value)
            if taken := set(value).intersection(self._member_names):
                raise ValueError(f"_ignore_ cannot specify already set names: {taken!r}")
        return value

    def _decided(self, key: str, part: Any) -> Any:
        if not isinstance(part, auto):
            return part
        if part.value is _UNDECIDED:
            part.value = self._next_value(key, 1, len(self._member_names), list(self._values))
            self._auto_used = True
        self._values.append(part.value)
        return part.value

    def _member_value(self, key: str, value: Any) -> Any:
        if key in self:
            raise TypeError(f"{key!r} already defined as {self[key]!r}")
        if isinstance(value, member):
            value = value.value
        if isinstance(value, auto):
            value = self._decided(key, value)
        elif isinstance(value, tuple) and any([isinstance(part, auto) for part in value]):
            value = getattr(value, "_make", type(value))([self._decided(key, part) for part in value])
        else:
            self._values.append(value)
        self._member_names[key] = None
        return value
