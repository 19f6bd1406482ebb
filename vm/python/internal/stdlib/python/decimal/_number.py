"""The Decimal class."""

from __future__ import annotations

import _operator
import numbers
import sys
from collections import namedtuple
from decimal._context import (
    MAX_EMAX, MIN_ETINY, ROUND_CEILING, ROUND_DOWN, ROUND_FLOOR, ROUND_HALF_EVEN, Clamped, Context, ConversionSyntax,
    DivisionByZero, DivisionImpossible, DivisionUndefined, FloatOperation, Inexact, InvalidOperation, Overflow, Rounded,
    Subnormal, Underflow, checked_rounding, getcontext,
)
from decimal._digits import digit_count, from_digits, shortened, to_digits, without_zeros
from math import copysign, isqrt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any, Self

__name__ = "decimal"

DecimalTuple = namedtuple("DecimalTuple", "sign digits exponent")

# What stands in `as_tuple` for the exponent of a value that is not finite.
INFINITE, QUIET, SIGNALLING = "F", "n", "N"


def make(sign: int, coefficient: int, exponent: int, special: str = "", cls: type | None = None) -> Decimal:
    made = object.__new__(cls or Decimal)
    made._sign, made._coefficient, made._exponent, made._special = sign, coefficient, exponent, special
    return made


def infinity(sign: int) -> Decimal:
    return make(sign, 0, 0, INFINITE)


def invalid(context: Context, condition: type = InvalidOperation) -> Decimal:
    context._report(condition)
    return make(0, 0, 0, QUIET)


def nan_among(context: Context, *operands: Decimal) -> Decimal | None:
    """Return the NaN that an operation on these gives, if one of them is a NaN."""
    for kind in (SIGNALLING, QUIET):
        for operand in operands:
            if operand._special == kind:
                if kind == SIGNALLING:
                    context._report(InvalidOperation)
                return make(operand._sign, operand._coefficient, 0, QUIET)
    return None


def _parsed(text: str) -> tuple | None:
    whole, _, places = text.partition(".")
    if (whole + places).isdecimal():
        return 0, from_digits(whole + places), -len(places), ""
    text = text.strip().replace("_", "").lower()
    sign, body = int(text[:1] == "-"), text[text[:1] in ("-", "+") :]
    if body in ("inf", "infinity"):
        return sign, 0, 0, INFINITE
    for word, kind in (("nan", QUIET), ("snan", SIGNALLING)):
        if body.startswith(word) and (body[len(word) :] or "0").isdecimal():
            return sign, from_digits(body[len(word) :]), 0, kind
    mantissa, marker, exponent = body.partition("e")
    whole, _, places = mantissa.partition(".")
    if not (whole + places).isdecimal() or (marker and not exponent[exponent[:1] in ("-", "+") :].isdecimal()):
        return None
    return sign, from_digits(whole + places), int(exponent or 0) - len(places), ""


def _float_parts(value: float) -> tuple:
    if value - value != 0:
        return _parsed(repr(float(value)))
    above, below = abs(value).as_integer_ratio()
    halvings = below.bit_length() - 1
    return int(copysign(1, value) < 0), above * 5**halvings, -halvings, ""


def _tuple_parts(value: Sequence) -> tuple:
    if len(value) != 3:
        raise ValueError("argument must be a sequence of length 3")
    sign, digits, exponent = value
    if sign not in (0, 1) or not isinstance(sign, int):
        raise ValueError("sign must be an integer with the value 0 or 1")
    if not isinstance(exponent, int) and exponent not in (INFINITE, QUIET, SIGNALLING):
        raise ValueError("exponent must be an integer")
    if not isinstance(digits, (list, tuple)) or not all(
        [isinstance(digit, int) and 0 <= digit <= 9 for digit in digits]
    ):
        raise ValueError("coefficient must be a tuple of digits")
    coefficient = 0 if exponent == INFINITE else from_digits("".join(map(str, digits)))
    return (sign, coefficient, exponent, "") if isinstance(exponent, int) else (sign, coefficient, 0, exponent)


def _converted(value: Any) -> Decimal | None:
    if isinstance(value, Decimal):
        return value
    return make(int(value < 0), abs(int(value)), 0) if isinstance(value, int) else None


def _required(value: Any) -> Decimal:
    if (converted := _converted(value)) is None:
        raise TypeError(f"conversion from {type(value).__name__} to Decimal is not supported")
    return converted


def _aligned(a: Decimal, b: Decimal) -> tuple[int, int, int]:
    """Give both coefficients at the lower exponent, and that exponent."""
    if a._exponent == b._exponent:
        return a._coefficient, b._coefficient, a._exponent
    exponent = min(a._exponent, b._exponent)
    return a._at(exponent), b._at(exponent), exponent


def _sum(a: Decimal, b: Decimal, context: Context) -> Decimal:
    if a._special or b._special:
        return invalid(context) if a._special == b._special and a._sign != b._sign else a if a._special else b
    if a._exponent < b._exponent:
        a, b = b, a
    # An addend far below the last digit that is kept only decides the rounding, so a nearer one does as well.
    floor = a._exponent - context.prec - 2
    if a._coefficient and b._exponent < floor and b.adjusted() < floor:
        b = make(b._sign, int(b._coefficient > 0), floor)
    first, second, exponent = _aligned(a, b)
    total = (-first if a._sign else first) + (-second if b._sign else second)
    sign = int(total < 0) if total else a._sign if a._sign == b._sign else int(context.rounding == ROUND_FLOOR)
    return make(sign, abs(total), exponent)._fitted(context)


def _exact_product(a: Decimal, b: Decimal, context: Context) -> Decimal:
    if a._special or b._special:
        return infinity(a._sign ^ b._sign) if a and b else invalid(context)
    return make(a._sign ^ b._sign, a._coefficient * b._coefficient, a._exponent + b._exponent)


def _by_zero(a: Decimal, sign: int, context: Context) -> Decimal:
    if not a:
        return invalid(context, DivisionUndefined)
    context._report(DivisionByZero)
    return infinity(sign)


def with_sticky_digit(sign: int, digits: int, exponent: int, is_exact: bool, ideal: int) -> Decimal:
    """Make an unrounded result: if exact, nearest the ideal exponent; if not, with a last digit that marks the loss."""
    return (
        make(sign, *without_zeros(digits, exponent, ideal)) if is_exact else make(sign, digits * 10 + 1, exponent - 1)
    )


def quotient(a: Decimal, b: Decimal, context: Context) -> Decimal:
    sign, ideal = a._sign ^ b._sign, a._exponent - b._exponent
    if a._special:
        return invalid(context) if b._special else infinity(sign)
    if b._special:
        context._report(Clamped)
        return make(sign, 0, context.Etiny())
    if not b:
        return _by_zero(a, sign, context)
    if not a:
        return make(sign, 0, ideal)._fitted(context)
    # A quotient that ends at all ends within this many more digits, however high the precision.
    for shift in (b._coefficient.bit_length(), context.prec + digit_count(b._coefficient) + 1):
        digits, rest = divmod(a._coefficient * 10**shift, b._coefficient)
        if not rest:
            break
    return with_sticky_digit(sign, digits, ideal - shift, not rest, ideal)._fitted(context)


def _whole_division(a: Decimal, b: Decimal, context: Context) -> tuple[int, int, int] | None:
    """Divide finite sizes into a whole part, a rest, and the rest's exponent; None if the whole part is too long."""
    if a and a.adjusted() - b.adjusted() > context.prec:
        return None
    if not a or a.adjusted() < b.adjusted():
        exponent = min(a._exponent, b._exponent)
        return 0, a._at(exponent), exponent
    first, second, exponent = _aligned(a, b)
    return (*divmod(first, second), exponent) if digit_count(first // second) <= context.prec else None


def _floor_quotient(a: Decimal, b: Decimal, context: Context) -> Decimal:
    sign = a._sign ^ b._sign
    if a._special or not b:
        return quotient(a, b, context)
    parts = (0,) if b._special else _whole_division(a, b, context)
    return invalid(context, DivisionImpossible) if parts is None else make(sign, parts[0], 0)


def _remainder(a: Decimal, b: Decimal, context: Context, nearest: bool = False) -> Decimal:
    if a._special or not b:
        return invalid(context, InvalidOperation if a else DivisionUndefined)
    if b._special:
        return a._fitted(context)
    if (parts := _whole_division(a, b, context)) is None:
        return invalid(context, DivisionImpossible)
    whole, rest, exponent = parts
    if nearest and rest and 2 * rest + whole % 2 > b._at(exponent):
        return make(1 - a._sign, b._at(exponent) - rest, exponent)._fitted(context)
    return make(a._sign, rest, exponent)._fitted(context)


def _divmod(a: Decimal, b: Decimal, context: Context) -> tuple[Decimal, Decimal]:
    if a and not a._special and not b:
        context._report(InvalidOperation, DivisionByZero)
    return _floor_quotient(a, b, context), _remainder(a, b, context)


def _power(a: Decimal, b: Decimal, context: Context) -> Decimal:
    from decimal._functions import power

    return power(a, b, context)


def _operators(operation: Callable) -> tuple[Callable, Callable]:
    def forward(a: Decimal, b: Any) -> Any:
        if type(b) is not Decimal and (b := _converted(b)) is None:
            return NotImplemented
        context = getcontext()
        if (a._special or b._special) and (nan := nan_among(context, a, b)) is not None:
            return (nan, nan) if operation is _divmod else nan
        return operation(a, b, context)

    def reflected(b: Decimal, a: Any) -> Any:
        return NotImplemented if (a := _converted(a)) is None else forward(a, b)

    return forward, reflected


def order(a: Decimal, b: Decimal) -> int:
    """Compare two values that are not NaN: -1, 0 or 1."""
    if a._exponent == b._exponent and not (a._special or b._special):
        excess = (1 - 2 * a._sign) * a._coefficient - (1 - 2 * b._sign) * b._coefficient
        return (excess > 0) - (excess < 0)
    sides = [(1 - 2 * each._sign) * bool(each) for each in (a, b)]
    if sides[0] != sides[1] or not sides[0]:
        return (sides[0] > sides[1]) - (sides[0] < sides[1])
    sizes = [(1, 0) if each._special else (0, each.adjusted()) for each in (a, b)]
    if sizes[0] == sizes[1]:
        sizes = _aligned(a, b)
    return sides[0] * ((sizes[0] > sizes[1]) - (sizes[0] < sizes[1]))


def _comparison(compare: Callable) -> Callable:
    is_equality = compare in (_operator.eq, _operator.ne)

    def method(a: Decimal, other: Any) -> bool:
        if is_equality and isinstance(other, complex) and not other.imag:
            other = other.real
        if isinstance(other, float):
            getcontext().flags.update({FloatOperation: True}) if is_equality else getcontext()._report(FloatOperation)
            b = Decimal.from_float(other)
        elif (b := _converted(other)) is None:
            if not isinstance(other, numbers.Rational):
                return NotImplemented
            a, b = make(a._sign, a._coefficient * other.denominator, a._exponent, a._special), Decimal(other.numerator)
        if a.is_nan() or b.is_nan():
            if not is_equality or a.is_snan() or b.is_snan():
                getcontext()._report(InvalidOperation)
            return compare is _operator.ne
        return compare(order(a, b), 0)

    return method


def _function(name: str) -> Callable:
    def method(self: Decimal, context: Context | None = None) -> Decimal:
        from decimal import _functions

        context = context or getcontext()
        return nan_among(context, self) or getattr(_functions, name)(self, context)

    return method


class Decimal:
    """A sign, a whole coefficient and a power of ten; or an infinity or NaN."""

    __slots__ = ("_sign", "_coefficient", "_exponent", "_special")

    def __new__(cls, value: Any = "0", context: Context | None = None) -> Self:
        if isinstance(value, str):
            parts = _parsed(value)
            if parts is None or not MIN_ETINY <= parts[2] <= MAX_EMAX:
                return invalid(context or getcontext(), ConversionSyntax if parts is None else InvalidOperation)
        elif isinstance(value, float):
            (context or getcontext())._report(FloatOperation)
            parts = _float_parts(value)
        elif isinstance(value, (list, tuple)):
            parts = _tuple_parts(value)
        else:
            value = _required(value)
            parts = value._sign, value._coefficient, value._exponent, value._special
        return make(*parts, cls)

    @classmethod
    def from_float(cls, f: float, /) -> Self:
        if not isinstance(f, (int, float)):
            raise TypeError("argument must be int or float")
        return cls(make(*_float_parts(f)) if isinstance(f, float) else f)

    def _at(self, exponent: int) -> int:
        return self._coefficient and self._coefficient * 10 ** (self._exponent - exponent)

    def _fitted(self, context: Context, rounding: str | None = None) -> Decimal:
        """Round to the context's precision and range of exponents."""
        if self._special:
            return self
        sign, digits, exponent, rounding = self._sign, self._coefficient, self._exponent, rounding or context.rounding
        if digits.bit_length() <= 3 * context.prec and context.Emin <= exponent <= context.Emax - context.prec:
            return make(sign, digits, exponent)
        highest = context.Etop() if context.clamp else context.Emax
        if not digits:
            if not context.Etiny() <= exponent <= highest:
                context._report(Clamped)
            return make(sign, 0, min(max(exponent, context.Etiny()), highest))
        adjusted = exponent + digit_count(digits) - 1
        conditions = [Subnormal] if adjusted < context.Emin else []
        if (lowest := max(adjusted, context.Emin) - context.prec + 1) > exponent:
            digits, is_inexact = shortened(digits, lowest - exponent, sign, rounding)
            exponent = lowest
            if digit_count(digits) > context.prec:
                digits, exponent, adjusted = digits // 10, exponent + 1, adjusted + 1
            conditions += (
                [Underflow] * (is_inexact and bool(conditions))
                + [Inexact] * is_inexact
                + [Rounded]
                + [Clamped] * (not digits)
            )
        if adjusted > context.Emax:
            context._report(Overflow, Inexact, Rounded)
            goes_up = shortened(19, 1, sign, rounding)[0] == 2
            return infinity(sign) if goes_up else make(sign, 10**context.prec - 1, context.Etop())
        if exponent > highest:
            digits, exponent, conditions = digits * 10 ** (exponent - highest), highest, [*conditions, Clamped]
        if conditions:
            context._report(*conditions)
        return make(sign, digits, exponent)

    def as_tuple(self) -> DecimalTuple:
        digits = () if self.is_nan() and not self._coefficient else tuple(map(int, to_digits(self._coefficient)))
        return DecimalTuple(self._sign, digits, self._special or self._exponent)

    def _require_finite(self, target: str) -> None:
        if self._special:
            raise (OverflowError if self.is_infinite() else ValueError)(
                f"cannot convert {'Infinity' if self.is_infinite() else 'NaN'} to {target}"
            )

    def as_integer_ratio(self) -> tuple[int, int]:
        from math import gcd

        self._require_finite("integer ratio")
        above, below = self._at(min(self._exponent, 0)), 10 ** max(-self._exponent, 0)
        shared = gcd(above, below)
        return (-above if self._sign else above) // shared, below // shared

    def adjusted(self) -> int:
        """Return the exponent of the first digit."""
        return 0 if self._special else self._exponent + digit_count(self._coefficient) - 1

    def _text(self, context: Context | None, step: int) -> str:
        sign, digits = "-" * self._sign, to_digits(self._coefficient)
        if self._special:
            return sign + {INFINITE: "Infinity", QUIET: "NaN", SIGNALLING: "sNaN"}[self._special] + digits.lstrip("0")
        shown = 0
        if self._exponent > 0 or self.adjusted() < -6:
            shown = self.adjusted() // step * step if self._coefficient else -(-self._exponent // step) * step
        whole, places = split_digits(digits, self._exponent - shown)
        suffix = f"{'eE'[(context or getcontext()).capitals]}{shown:+}" if shown else ""
        return sign + whole + "." * bool(places) + places + suffix

    def __str__(self) -> str:
        return self._text(None, 1)

    def to_eng_string(self, context: Context | None = None) -> str:
        return self._text(context, 3)

    def __repr__(self) -> str:
        return f"Decimal('{self._text(None, 1)}')"

    def __format__(self, specifier: str) -> str:
        from decimal._formatting import formatted

        return formatted(self, specifier) if specifier else self._text(None, 1)

    def __bool__(self) -> bool:
        return bool(self._coefficient or self._special)

    def __float__(self) -> float:
        if self.is_snan():
            raise ValueError("cannot convert signaling NaN to float")
        return float("-" * self._sign + "nan" if self.is_nan() else self._text(None, 1))

    def __complex__(self) -> complex:
        return complex(float(self))

    def _to_int(self, rounding: str) -> int:
        self._require_finite("integer")
        return shortened(self._coefficient, -self._exponent, self._sign, rounding)[0] * (1 - 2 * self._sign)

    def __int__(self) -> int:
        return self._to_int(ROUND_DOWN)

    __trunc__ = __int__

    def __floor__(self) -> int:
        return self._to_int(ROUND_FLOOR)

    def __ceil__(self) -> int:
        return self._to_int(ROUND_CEILING)

    def __round__(self, ndigits: int | None = None) -> int | Decimal:
        if ndigits is None:
            return self._to_int(ROUND_HALF_EVEN)
        if not isinstance(ndigits, int):
            raise TypeError("optional arg must be an integer")
        return self.quantize(make(0, 1, -ndigits))

    def __hash__(self) -> int:
        if self.is_snan():
            raise TypeError("Cannot hash a signaling NaN value")
        if self._special:
            return object.__hash__(self) if self.is_nan() else hash(float(self))
        return hash((1 - 2 * self._sign) * self._coefficient * pow(10, self._exponent, sys.hash_info.modulus))

    def __reduce__(self) -> tuple:
        return type(self), (str(self),)

    def canonical(self, memo: dict | None = None, /) -> Self:
        return self

    __copy__ = __deepcopy__ = conjugate = canonical
    real, imag = property(canonical), property(lambda self: Decimal(0))

    __add__, __radd__ = _operators(_sum)
    __sub__, __rsub__ = _operators(lambda a, b, context: _sum(a, b.copy_negate(), context))
    __mul__, __rmul__ = _operators(lambda a, b, context: _exact_product(a, b, context)._fitted(context))
    __truediv__, __rtruediv__ = _operators(quotient)
    __floordiv__, __rfloordiv__ = _operators(_floor_quotient)
    __mod__, __rmod__ = _operators(_remainder)
    __divmod__, __rdivmod__ = _operators(_divmod)
    _raised, __rpow__ = _operators(_power)
    __eq__, __ne__, __lt__, __le__, __gt__, __ge__ = [
        _comparison(getattr(_operator, name)) for name in "eq ne lt le gt ge".split()
    ]
    exp, ln, log10 = map(_function, ("exp", "ln", "log10"))

    def __pow__(self, other: Any, modulo: Any = None) -> Decimal:
        if modulo is None:
            return self._raised(other)
        operands = self, _required(other), _required(modulo)
        if (
            any([each._special or each != int(each) for each in operands])
            or other < 0
            or not modulo
            or not (self or other)
        ):
            return invalid(getcontext())
        return make(self._sign & int(other), pow(*[abs(int(each)) for each in operands]), 0)

    def _with_sign(self, sign: int) -> Decimal:
        return make(sign, self._coefficient, self._exponent, self._special)

    def _signed_and_fitted(self, sign: int) -> Decimal:
        context = getcontext()
        keeps_sign = bool(self) or context.rounding == ROUND_FLOOR
        return nan_among(context, self) or self._with_sign(sign * keeps_sign)._fitted(context)

    def __pos__(self) -> Decimal:
        return self._signed_and_fitted(self._sign)

    def __neg__(self) -> Decimal:
        return self._signed_and_fitted(1 - self._sign)

    def __abs__(self) -> Decimal:
        return self._signed_and_fitted(0)

    def copy_abs(self) -> Decimal:
        return self._with_sign(0)

    def copy_negate(self) -> Decimal:
        return self._with_sign(1 - self._sign)

    def copy_sign(self, other: Any, context: Context | None = None) -> Decimal:
        return self._with_sign(_required(other)._sign)

    def is_finite(self) -> bool:
        return not self._special

    def is_infinite(self) -> bool:
        return self._special == INFINITE

    def is_nan(self) -> bool:
        return self._special in (QUIET, SIGNALLING)

    def is_qnan(self) -> bool:
        return self._special == QUIET

    def is_snan(self) -> bool:
        return self._special == SIGNALLING

    def is_signed(self) -> bool:
        return self._sign == 1

    def is_zero(self) -> bool:
        return not self

    def is_normal(self, context: Context | None = None) -> bool:
        return self.number_class(context)[1:] == "Normal"

    def is_subnormal(self, context: Context | None = None) -> bool:
        return self.number_class(context)[1:] == "Subnormal"

    def number_class(self, context: Context | None = None) -> str:
        if self.is_nan():
            return "sNaN" if self.is_snan() else "NaN"
        size = "Normal" if self.adjusted() >= (context or getcontext()).Emin else "Subnormal"
        return "+-"[self._sign] + ("Infinity" if self._special else size if self else "Zero")

    def same_quantum(self, other: Any, context: Context | None = None) -> bool:
        other = _required(other)
        return (self._special.lower(), self._exponent) == (other._special.lower(), other._exponent)

    def compare(self, other: Any, context: Context | None = None) -> Decimal:
        other = _required(other)
        return nan_among(context or getcontext(), self, other) or Decimal(order(self, other))

    def _extreme(self, other: Any, context: Context | None, direction: int) -> Decimal:
        context, other = context or getcontext(), _required(other)
        if self.is_snan() or other.is_snan() or (self.is_nan() and other.is_nan()):
            return nan_among(context, self, other)
        if self.is_nan() or other.is_nan():
            return (other if self.is_nan() else self)._fitted(context)
        ahead = (
            order(self, other) or other._sign - self._sign or (self._exponent - other._exponent) * (1 - 2 * self._sign)
        )
        return (self if ahead * direction >= 0 else other)._fitted(context)

    def max(self, other: Any, context: Context | None = None) -> Decimal:
        return self._extreme(other, context, 1)

    def min(self, other: Any, context: Context | None = None) -> Decimal:
        return self._extreme(other, context, -1)

    def _neighbour(self, context: Context | None, sign: int) -> Decimal:
        context = context or getcontext()
        quiet = Context(context.prec, ROUND_FLOOR if sign else ROUND_CEILING, context.Emin, context.Emax, traps=())
        if self.is_infinite() and self._sign != sign:
            return make(self._sign, 10**context.prec - 1, context.Etop())
        return nan_among(context, self) or _sum(self, make(sign, 1, context.Etiny() - 1), quiet)

    def next_plus(self, context: Context | None = None) -> Decimal:
        return self._neighbour(context, 0)

    def next_minus(self, context: Context | None = None) -> Decimal:
        return self._neighbour(context, 1)

    def remainder_near(self, other: Any, context: Context | None = None) -> Decimal:
        context, other = context or getcontext(), _required(other)
        return nan_among(context, self, other) or _remainder(self, other, context, True)

    def fma(self, other: Any, third: Any, context: Context | None = None) -> Decimal:
        """Multiply and add, rounding once."""
        context, other, third = context or getcontext(), _required(other), _required(third)
        product = nan_among(context, self, other) or _exact_product(self, other, context)
        return nan_among(context, product, third) or _sum(product, third, context)

    def scaleb(self, other: Any, context: Context | None = None) -> Decimal:
        context, other = context or getcontext(), _required(other)
        if (nan := nan_among(context, self, other)) is not None:
            return nan
        if other._special or other._exponent or other._coefficient > 2 * (context.Emax + context.prec):
            return invalid(context)
        return (
            self if self._special else make(self._sign, self._coefficient, self._exponent + int(other))._fitted(context)
        )

    def normalize(self, context: Context | None = None) -> Decimal:
        """Round, then drop trailing zeros."""
        context = context or getcontext()
        value = nan_among(context, self) or self._fitted(context)
        if value._special:
            return value
        return make(
            value._sign, *(without_zeros(value._coefficient, value._exponent, context.Emax) if value else (0, 0))
        )

    def _rescaled(self, exponent: int, rounding: str | None, context: Context, reports: bool) -> Decimal:
        rounding = context.rounding if rounding is None else checked_rounding(rounding)
        digits, is_inexact = shortened(self._coefficient, exponent - self._exponent, self._sign, rounding)
        if reports and self and exponent > self._exponent:
            context._report(*[Inexact] * is_inexact, Rounded)
        return make(self._sign, digits, exponent)

    def quantize(self, exp: Any, rounding: str | None = None, context: Context | None = None) -> Decimal:
        """Round to the exponent of `exp`."""
        context, model = context or getcontext(), _required(exp)
        if self._special or model._special:
            return nan_among(context, self, model) or (self if self._special == model._special else invalid(context))
        exponent = model._exponent
        if not context.Etiny() <= exponent <= context.Emax or (self and self.adjusted() - exponent >= context.prec):
            return invalid(context)
        if digit_count(self._rescaled(exponent, rounding, context, False)._coefficient) > context.prec:
            return invalid(context)
        return self._rescaled(exponent, rounding, context, True)

    def _integral(self, rounding: str | None, context: Context | None, reports: bool) -> Decimal:
        context = context or getcontext()
        if self._special or self._exponent >= 0:
            return nan_among(context, self) or Decimal(self)
        return self._rescaled(0, rounding, context, reports)

    def to_integral_value(self, rounding: str | None = None, context: Context | None = None) -> Decimal:
        return self._integral(rounding, context, False)

    to_integral = to_integral_value

    def to_integral_exact(self, rounding: str | None = None, context: Context | None = None) -> Decimal:
        return self._integral(rounding, context, True)

    def sqrt(self, context: Context | None = None) -> Decimal:
        context, ideal = context or getcontext(), self._exponent // 2
        if self.is_nan() or (self._sign and self):
            return nan_among(context, self) or invalid(context)
        if self._special or not self:
            return make(self._sign, 0, ideal, self._special)._fitted(context)
        exponent = ideal - context.prec - 1
        square = self._at(2 * exponent)
        root = isqrt(square)
        return with_sticky_digit(0, root, exponent, root * root == square, ideal)._fitted(context, ROUND_HALF_EVEN)


def split_digits(digits: str, exponent: int) -> tuple[str, str]:
    """Give the digits before and after the point."""
    if exponent >= 0:
        return digits + "0" * exponent, ""
    digits = digits.zfill(1 - exponent)
    return digits[:exponent], digits[exponent:]


numbers.Number.register(Decimal)
