"""Decorators that check an enum or export its members."""

from __future__ import annotations

import sys
from enum._core import Enum, EnumType, ReprEnum, StrEnum, aliases
from enum._flag import Flag, show_flag_values

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "enum"


class EnumCheck(StrEnum):
    """What `verify` can check."""

    CONTINUOUS = "no skipped integer values"
    NAMED_FLAGS = "multi-flag aliases may not contain unnamed flags"
    UNIQUE = "one name per value"


CONTINUOUS, NAMED_FLAGS, UNIQUE = EnumCheck


def _check_unique(enumeration: EnumType) -> None:
    if duplicates := aliases(enumeration):
        raise ValueError(f"aliases found in {enumeration!r}: {duplicates}")


def _check_continuous(enumeration: EnumType) -> None:
    values = {each.value for each in enumeration}
    if len(values) < 2:
        return
    low, high = min(values), max(values)
    if issubclass(enumeration, Flag):
        expected = [1 << place for place in range(low.bit_length(), high.bit_length())]
    else:
        expected = range(low, high)
    if gaps := [str(value) for value in expected if value not in values]:
        problem = f"invalid {enumeration._kind_name_} {enumeration.__name__!r}: missing values {', '.join(gaps)}"
        raise ValueError(problem[:256])


def _check_named_flags(enumeration: EnumType) -> None:
    names, unnamed = [], 0
    for name, each in enumeration.__members__.items():
        if each.value > 0 and (extra := each.value & ~enumeration._singles_mask_):
            names.append(name)
            unnamed |= extra
    if names:
        subject = f"aliases {', '.join(names[:-1])} and {names[-1]} are" if names[1:] else f"alias {names[0]} is"
        what = "combined values of" if show_flag_values(unnamed)[1:] else "value"
        raise ValueError(
            f"invalid Flag {enumeration.__name__!r}: {subject} missing {what} {unnamed:#x} "
            "[use enum.show_flag_values(value) for details]"
        )


_CHECKS = {UNIQUE: _check_unique, CONTINUOUS: _check_continuous, NAMED_FLAGS: _check_named_flags}


class verify:
    """A decorator that refuses an enum which fails one of the checks."""

    def __init__(self, *checks: EnumCheck) -> None:
        self.checks = checks

    def __call__(self, enumeration: EnumType) -> EnumType:
        if not issubclass(enumeration, Enum):
            raise TypeError("the 'verify' decorator only works with Enum and Flag")
        for check in self.checks:
            _CHECKS[check](enumeration)
        return enumeration


def _home(member: Enum) -> str:
    return type(member).__module__.rpartition(".")[2]


def global_enum_repr(self: Enum) -> str:
    return f"{_home(self)}.{self._name_}"


def global_flag_repr(self: Flag) -> str:
    if self._name_ is None:
        return f"{_home(self)}.{type(self).__name__}({self._value_!r})"
    return "|".join([part if part[0].isdigit() else f"{_home(self)}.{part}" for part in self._name_.split("|")])


def global_str(self: Enum) -> str:
    return f"{type(self).__name__}({self._value_!r})" if self._name_ is None else self._name_


def global_enum(cls: EnumType, update_str: bool = False) -> EnumType:
    """Put the members in their module, and show them as its attributes."""
    cls.__repr__ = global_flag_repr if issubclass(cls, Flag) else global_enum_repr
    if update_str or not issubclass(cls, ReprEnum):
        cls.__str__ = global_str
    vars(sys.modules[cls.__module__]).update(cls.__members__)
    return cls


def pickle_by_global_name(self: Enum, proto: int) -> str:
    return self.name


def pickle_by_enum_name(self: Enum, proto: int) -> tuple[Any, tuple]:
    return getattr, (type(self), self._name_)
