"""Exact rational numbers."""

from __future__ import annotations

import _operator
import numbers
import sys
from math import gcd, isfinite

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, Self

__all__ = ["Fraction"]


def _is_decimal(value: object) -> bool:
    return "decimal" in sys.modules and isinstance(value, sys.modules["decimal"].Decimal)


def _parse(text: str) -> tuple[int, int]:
    import re

    digits = r"\d+(?:_\d+)*"
    found = re.fullmatch(
        rf"([-+]?)(?=\.?\d)({digits})?(?:\s*/\s*({digits})|(?:\.({digits})?)?(?:[eE]([-+]?{digits}))?)", text.strip()
    )
    if found is None:
        raise ValueError(f"Invalid literal for Fraction: {text!r}")
    sign, whole, below, places, exponent = found.groups("")
    places = places.replace("_", "")
    above, shift = int(whole or 0) * 10 ** len(places) + int(places or 0), int(exponent or 0) - len(places)
    return (-above if sign == "-" else above) * 10 ** max(shift, 0), int(below or 1) * 10 ** max(-shift, 0)


def _ratio_of(value: Any) -> tuple[int, int]:
    if isinstance(value, str):
        return _parse(value)
    if isinstance(value, float) or _is_decimal(value):
        return value.as_integer_ratio()
    if isinstance(value, numbers.Rational):
        return value.numerator, value.denominator
    raise TypeError("argument should be a string or a Rational instance")


def _reduced(above: int, below: int, cls: type | None = None) -> Fraction:
    if not below:
        raise ZeroDivisionError(f"Fraction({above}, 0)")
    shared = gcd(above, below) if below > 0 else -gcd(above, below)
    made = object.__new__(cls or Fraction)
    made._numerator = above // shared
    made._denominator = below // shared
    return made


def _quotient(a: int, b: int, c: int, d: int) -> Fraction:
    return _reduced(a * d, b * c) if c else _reduced(d, 0)


def _divmod(a: int, b: int, c: int, d: int) -> tuple[int, Fraction]:
    whole, rest = divmod(a * d, b * c)
    return whole, _reduced(rest, b * d)


def _arithmetic(exact: Callable, inexact: Callable, takes_complex: bool = True) -> tuple[Callable, Callable]:
    """Make an operator and its reflection from `exact(a, b, c, d)`, which combines a/b with c/d."""

    def forward(self: Fraction, other: Any) -> Any:
        if type(other) is Fraction:
            return exact(self._numerator, self._denominator, other._numerator, other._denominator)
        if isinstance(other, (int, Fraction)):
            return exact(self._numerator, self._denominator, other.numerator, other.denominator)
        if isinstance(other, float):
            return inexact(float(self), other)
        return inexact(complex(self), other) if takes_complex and isinstance(other, complex) else NotImplemented

    def reflected(self: Fraction, other: Any) -> Any:
        if isinstance(other, (int, numbers.Rational)):
            return exact(other.numerator, other.denominator, self._numerator, self._denominator)
        if isinstance(other, numbers.Real):
            return inexact(float(other), float(self))
        if takes_complex and isinstance(other, numbers.Complex):
            return inexact(complex(other), complex(self))
        return NotImplemented

    return forward, reflected


def _comparison(compare: Callable) -> Callable:
    def method(self: Fraction, other: Any) -> bool:
        if isinstance(other, float):
            if not isfinite(other):
                return compare(0.0, other)
            other = Fraction(other)
        elif type(other) not in (int, Fraction) and not isinstance(other, numbers.Rational):
            return NotImplemented
        return compare(self._numerator * other.denominator, other.numerator * self._denominator)

    return method


def _nearest(above: int, below: int) -> int:
    """Round above/below to an int, a half to the even one."""
    whole, rest = divmod(2 * above + below, 2 * below)
    return whole - (rest == 0 and whole % 2)


class Fraction(numbers.Rational):
    """A ratio of two ints, in lowest terms."""

    __slots__ = ("_numerator", "_denominator")

    def __new__(cls, numerator: Any = 0, denominator: Any = None) -> Self:
        if type(numerator) is int and (denominator is None or type(denominator) is int):
            return _reduced(numerator, 1 if denominator is None else denominator, cls)
        if denominator is None:
            return _reduced(*_ratio_of(numerator), cls)
        if not (isinstance(numerator, numbers.Rational) and isinstance(denominator, numbers.Rational)):
            raise TypeError("both arguments should be Rational instances")
        return _reduced(
            numerator.numerator * denominator.denominator, numerator.denominator * denominator.numerator, cls
        )

    @classmethod
    def from_float(cls, f: float) -> Self:
        if not isinstance(f, (float, numbers.Integral)):
            raise TypeError(f"{cls.__name__}.from_float() only takes floats, not {f!r} ({type(f).__name__})")
        return cls(f)

    @classmethod
    def from_decimal(cls, dec: Any) -> Self:
        if not (_is_decimal(dec) or isinstance(dec, numbers.Integral)):
            raise TypeError(f"{cls.__name__}.from_decimal() only takes Decimals, not {dec!r} ({type(dec).__name__})")
        return cls(dec)

    @property
    def numerator(self) -> int:
        return self._numerator

    @property
    def denominator(self) -> int:
        return self._denominator

    def as_integer_ratio(self) -> tuple[int, int]:
        return self._numerator, self._denominator

    def is_integer(self) -> bool:
        return self._denominator == 1

    def limit_denominator(self, max_denominator: int = 1000000) -> Fraction:
        """Return the closest fraction whose denominator is no larger."""
        if max_denominator < 1:
            raise ValueError("max_denominator should be at least 1")
        # Walk the continued fraction. The answer is the last convergent that fits, or a step on the way to the next.
        above, below = self.as_integer_ratio()
        older, latest = (0, 1), (1, 0)
        while below:
            term = above // below
            allowed = min(term, (max_denominator - older[1]) // latest[1]) if latest[1] else term
            following = older[0] + allowed * latest[0], older[1] + allowed * latest[1]
            if allowed < term:
                return min(Fraction(*latest), Fraction(*following), key=lambda candidate: abs(candidate - self))
            older, latest, above, below = latest, following, below, above % below
        return Fraction(self)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._numerator}, {self._denominator})"

    def __str__(self) -> str:
        return f"{self._numerator}" if self._denominator == 1 else f"{self._numerator}/{self._denominator}"

    def __format__(self, format_spec: str, /) -> str:
        if not format_spec:
            return str(self)
        from _numberformat import grouped, lay_out, parse

        fields = parse(format_spec)
        is_ratio = fields is not None and not fields["kind"]
        if (
            fields is None
            or fields["kind"] == "n"
            or (is_ratio and any(fields.group("zero", "precision", "no_negative_zero")))
        ):
            raise ValueError(f"Invalid format specifier {format_spec!r} for object of type {type(self).__name__!r}")
        if is_ratio:
            below = "/" + grouped(str(self._denominator), fields["separator"])
            return lay_out(
                fields, self < 0, str(abs(self._numerator)), below * bool(below != "/1" or fields["alternate"])
            )
        whole, places, suffix = _in_decimal(abs(self), fields["kind"], int(fields["precision"] or 6))
        if fields["kind"] in "gG" and not fields["alternate"]:
            places = places.rstrip("0")
        negative = self < 0 and not (fields["no_negative_zero"] and not (whole + places).strip("0"))
        return lay_out(fields, negative, whole, "." * bool(places or fields["alternate"]) + places + suffix)

    __add__, __radd__ = _arithmetic(lambda a, b, c, d: _reduced(a * d + c * b, b * d), _operator.add)
    __sub__, __rsub__ = _arithmetic(lambda a, b, c, d: _reduced(a * d - c * b, b * d), _operator.sub)
    __mul__, __rmul__ = _arithmetic(lambda a, b, c, d: _reduced(a * c, b * d), _operator.mul)
    __truediv__, __rtruediv__ = _arithmetic(_quotient, _operator.truediv)
    __floordiv__, __rfloordiv__ = _arithmetic(lambda a, b, c, d: a * d // (b * c), _operator.floordiv, False)
    __mod__, __rmod__ = _arithmetic(lambda a, b, c, d: _reduced(a * d % (b * c), b * d), _operator.mod, False)
    __divmod__, __rdivmod__ = _arithmetic(_divmod, divmod, False)
    __lt__, __le__, __gt__, __ge__, _equals = map(
        _comparison, (_operator.lt, _operator.le, _operator.gt, _operator.ge, _operator.eq)
    )

    def __eq__(self, other: Any) -> bool:
        if type(other) is Fraction:
            return self._numerator == other._numerator and self._denominator == other._denominator
        return self._equals(other.real if isinstance(other, complex) and not other.imag else other)

    def __hash__(self) -> int:
        modulus = sys.hash_info.modulus
        if self._denominator % modulus == 0:
            return hash(float("inf") if self._numerator > 0 else float("-inf"))
        return hash(self._numerator * pow(self._denominator, -1, modulus))

    def __pow__(self, other: Any) -> Any:
        if isinstance(other, numbers.Rational):
            if other.denominator != 1:
                return float(self) ** float(other)
            above, below = self.as_integer_ratio()[:: 1 if other.numerator >= 0 else -1]
            return _reduced(above ** abs(other.numerator), below ** abs(other.numerator))
        return float(self) ** other if isinstance(other, (float, complex)) else NotImplemented

    def __rpow__(self, other: Any) -> Any:
        is_whole = self._denominator == 1
        if isinstance(other, numbers.Rational) and not (is_whole and self._numerator >= 0):
            return Fraction(other) ** self
        return other ** (self._numerator if is_whole else float(self))

    def __pos__(self) -> Fraction:
        return _reduced(self._numerator, self._denominator)

    def __neg__(self) -> Fraction:
        return _reduced(-self._numerator, self._denominator)

    def __abs__(self) -> Fraction:
        return _reduced(abs(self._numerator), self._denominator)

    def __bool__(self) -> bool:
        return bool(self._numerator)

    def __floor__(self) -> int:
        return self._numerator // self._denominator

    def __ceil__(self) -> int:
        return -(-self._numerator // self._denominator)

    def __trunc__(self) -> int:
        return self.__ceil__() if self._numerator < 0 else self.__floor__()

    def __int__(self) -> int:
        return _operator.index(self.__trunc__())

    def __round__(self, ndigits: int | None = None) -> int | Fraction:
        if ndigits is None:
            return _nearest(self._numerator, self._denominator)
        unit = Fraction(10) ** -ndigits
        return round(self / unit) * unit

    def __reduce__(self) -> tuple:
        return type(self), self.as_integer_ratio()

    def __copy__(self, memo: dict | None = None) -> Self:
        return self if type(self) is Fraction else type(self)(*self.as_integer_ratio())

    __deepcopy__ = __copy__


def _in_decimal(size: Fraction, kind: str, precision: int) -> tuple[str, str, str]:
    """Return the digits before the point, those after it, and the exponent or percent sign."""
    if kind in "fF%":
        digits, places, suffix = (
            str(round(size * 10 ** (precision + 2 * (kind == "%")))),
            precision,
            "%" * (kind == "%"),
        )
    else:
        count = precision + 1 if kind in "eE" else max(precision, 1)
        exponent = len(str(size.numerator)) - len(str(size.denominator)) if size else 0
        exponent -= 0 < size < Fraction(10) ** exponent
        digits = str(round(size * Fraction(10) ** (count - 1 - exponent)))
        digits, exponent = digits[:count], exponent + (len(digits) > count)
        if kind in "gG" and -4 <= exponent < count:
            places, suffix = count - 1 - exponent, ""
        else:
            places, suffix = count - 1, f"{'E' if kind.isupper() else 'e'}{exponent:+03}"
    digits = digits.zfill(places + 1)
    return digits[: len(digits) - places], digits[len(digits) - places :], suffix
