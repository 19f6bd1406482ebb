"""Enums whose members are bits and can be combined."""

from __future__ import annotations

from _operator import and_, index, or_, xor
from enum._body import auto
from enum._core import Enum, ReprEnum, StrEnum

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any, Self

__name__ = "enum"


class FlagBoundary(StrEnum):
    """What a flag does with bits that no member has."""

    STRICT = auto()
    CONFORM = auto()
    EJECT = auto()
    KEEP = auto()


STRICT, CONFORM, EJECT, KEEP = FlagBoundary


def _iter_bits_lsb(num: Any) -> Iterator[int]:
    bits = num.value if isinstance(num, Enum) else num
    if bits < 0:
        raise ValueError(f"{num!r} is not a positive integer")
    for place in range(bits.bit_length()):
        if bits >> place & 1:
            yield 1 << place


def show_flag_values(value: Any) -> list[int]:
    """List the powers of two that make up a value."""
    return list(_iter_bits_lsb(value))


def bin(num: int, max_bits: int | None = None) -> str:
    """Show a number in two's complement, with its sign bit apart."""
    num = index(num)
    width = max(num.bit_length(), max_bits or 0)
    digits = format(num % (2 << width), f"0{width + 1}b")
    return f"0b{digits[0]} {digits[1:]}"


class Flag(Enum, boundary=STRICT):
    """An enum whose members combine with `|`, `&`, `^` and `~`."""

    _kind_name_ = "flag"
    _numeric_repr_ = repr
    _flag_mask_ = _singles_mask_ = _all_bits_ = 0

    @staticmethod
    def _generate_next_value_(name: str, start: int | None, count: int, last_values: list) -> int:
        if not count:
            return 1 if start is None else start
        highest = max(last_values)
        if not isinstance(highest, int):
            raise TypeError(f"invalid flag value {highest!r}")
        return 1 << highest.bit_length()

    @classmethod
    def _counts_as_canonical_(cls, value: Any) -> bool:
        return isinstance(value, int) and value > 0 and value.bit_count() == 1

    @classmethod
    def _members_created_(cls, body: dict) -> None:
        for value in cls._value2member_map_:
            if isinstance(value, int):
                cls._flag_mask_ |= value
                cls._singles_mask_ |= value if cls._counts_as_canonical_(value) else 0
        cls._all_bits_ = (1 << cls._flag_mask_.bit_length()) - 1
        for name in ("__or__", "__and__", "__xor__", "__ror__", "__rand__", "__rxor__", "__invert__"):
            if name not in body and getattr(cls, name) is getattr(cls._member_type_, name, None):
                setattr(cls, name, getattr(Flag, name))

    @classmethod
    def _iter_member_(cls, value: int) -> Iterator[Self]:
        return (each for each in cls if each._value_ & value)

    @classmethod
    def _bounded_(cls, value: int) -> int:
        if cls._boundary_ is CONFORM:
            return value & cls._flag_mask_
        if cls._boundary_ is KEEP:
            return value if value >= 0 else value + max(cls._all_bits_ + 1, 1 << value.bit_length())
        width = max(value.bit_length(), cls._flag_mask_.bit_length())
        raise ValueError(
            f"{cls!r} invalid value {value!r}\n    given {bin(value, width)}\n  allowed {bin(cls._flag_mask_, width)}"
        )

    @classmethod
    def _missing_(cls, value: Any) -> Any:
        if not isinstance(value, int):
            raise ValueError(f"{value!r} is not a valid {cls.__qualname__}")
        bits = value
        if not ~cls._all_bits_ <= value <= cls._all_bits_ or value & (cls._all_bits_ ^ cls._flag_mask_):
            if cls._boundary_ is EJECT:
                return value
            bits = cls._bounded_(value)
        if bits < 0:
            bits += cls._all_bits_ + 1
        if bits not in cls._value2member_map_:
            data_type = cls._member_type_
            combined = object.__new__(cls) if data_type is object else data_type.__new__(cls, bits)
            combined._value_, combined._name_ = getattr(combined, "_value_", bits), cls._name_for_(bits)
            cls._value2member_map_[bits] = combined
        return cls._value2member_map_[bits]

    @classmethod
    def _name_for_(cls, bits: int) -> str | None:
        parts = list(cls._iter_member_(bits))
        if bits & cls._flag_mask_ & ~cls._singles_mask_:
            whole = [each for each in cls._member_map_.values() if each._value_ and each._value_ & ~bits == 0]
            parts = list(dict.fromkeys(parts + whole))
        for part in parts:
            bits &= ~part._value_
        if parts and bits and cls._boundary_ is STRICT:
            raise ValueError(f"{cls!r}: no members with value {bits!r}")
        if not parts:
            return None
        return "|".join([part._name_ for part in parts] + ([cls._numeric_repr_(bits)] if bits else []))

    def __contains__(self, other: Flag) -> bool:
        if not isinstance(other, type(self)):
            raise TypeError(
                f"unsupported operand type(s) for 'in': {type(other).__qualname__!r} and {type(self).__qualname__!r}"
            )
        return other._value_ & ~self._value_ == 0

    def __iter__(self) -> Iterator[Self]:
        return self._iter_member_(self._value_)

    def __len__(self) -> int:
        return self._value_.bit_count()

    def __bool__(self) -> bool:
        return bool(self._value_)

    def __str__(self) -> str:
        name = type(self).__name__
        return f"{name}({self._value_!r})" if self._name_ is None else f"{name}.{self._name_}"

    def _combined_(self, other: Any, combine: Callable, symbol: str) -> Self:
        cls = type(self)
        if isinstance(other, cls):
            bits = other._value_
        elif cls._member_type_ is not object and isinstance(other, cls._member_type_):
            bits = other
        else:
            return NotImplemented
        if self._value_ is None or bits is None:
            raise TypeError(f"'{other if bits is None else self}' cannot be combined with other flags with {symbol}")
        return cls(combine(self._value_, bits))

    def __or__(self, other: Any) -> Self:
        return self._combined_(other, or_, "|")

    def __and__(self, other: Any) -> Self:
        return self._combined_(other, and_, "&")

    def __xor__(self, other: Any) -> Self:
        return self._combined_(other, xor, "^")

    __ror__, __rand__, __rxor__ = __or__, __and__, __xor__

    def __invert__(self) -> Self:
        if self._value_ is None:
            raise TypeError(f"'{self}' cannot be inverted")
        return type(self)(~self._value_ & (-1 if self._boundary_ in (EJECT, KEEP) else self._singles_mask_))


class IntFlag(int, ReprEnum, Flag, boundary=KEEP):
    """A flag whose members are ints."""
