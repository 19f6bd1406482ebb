"""Exponentials, logarithms and powers, worked out in fixed point: an int that stands for itself over 10**places."""

from __future__ import annotations

from decimal._context import ROUND_HALF_EVEN, Context, Inexact, Rounded
from decimal._digits import digit_count, without_zeros
from decimal._number import Decimal, infinity, invalid, make, order, quotient
from math import isqrt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_ONE = make(0, 1, 0)
# Digits that are carried beyond those that an answer vouches for.
_GUARD = 15
# Beyond this many digits an exact power is not worth working out.
_LONGEST_EXACT_POWER = 100_000


def _fixed(value: Decimal, places: int) -> int:
    shift = value._exponent + places
    size = (
        value._coefficient * 10**shift
        if shift >= 0
        else value._coefficient // 10 ** min(-shift, digit_count(value._coefficient))
    )
    return -size if value._sign else size


def _fixed_ln(x: int, one: int) -> int:
    """Take ten square roots to come near 1, where the series of atanh is quick."""
    for _ in range(10):
        x = isqrt(x * one)
    ratio = abs(x - one) * one // (x + one)
    total, term, odd = 0, ratio, 1
    while term:
        total, term, odd = total + term // odd, term * ratio * ratio // (one * one), odd + 2
    return 2048 * (total if x >= one else -total)


def _ln(value: Decimal, places: int) -> int:
    tens, one = value.adjusted(), 10**places
    return _fixed_ln(_fixed(value, places - tens), one) + (tens and tens * _fixed_ln(10 * one, one))


def _exp(x: int, places: int) -> tuple[int, int]:
    """Return digits and their exponent."""
    one = 10**places
    tens, rest = divmod(x, _fixed_ln(10 * one, one))
    total, term, step = 0, one, 0
    while term:
        step += 1
        total, term = total + term, term * rest // (one * step)
    return total, tens - places


def _settled(estimate: Callable, context: Context, slack: int, rounding: str = ROUND_HALF_EVEN) -> Decimal:
    """Round `estimate(places)`, whose last `slack` digits are unsure, trying more places while those could matter."""
    for extra in (5, 40, 300):
        digits, exponent = estimate(context.prec + slack + extra)
        sure, exponent = (abs(digits) + 10**slack // 2) // 10**slack, exponent + slack
        spare = digit_count(sure) - context.prec
        if spare > 1 and sure % (5 * 10 ** (spare - 1)):
            return make(int(digits < 0), sure * 10 + 1, exponent - 1)._fitted(context, rounding)
    # The answer lies on a boundary between roundings, as an exact root does.
    context._report(Inexact, Rounded)
    return make(int(digits < 0), sure, exponent)._fitted(context, rounding)


def _beyond_range(sign: int, is_large: bool, context: Context) -> Decimal:
    return make(sign, 1, context.Emax + 1 if is_large else context.Etiny() - 2)._fitted(context)


def exp(value: Decimal, context: Context) -> Decimal:
    if value._special:
        return make(0, 0, 0) if value._sign else value
    if not value:
        return _ONE
    if value.adjusted() > 19:
        return _beyond_range(0, not value._sign, context)
    return _settled(lambda places: _exp(_fixed(value, places), places), context, _GUARD + max(0, value.adjusted()))


def _logarithm(value: Decimal, context: Context, estimate: Callable) -> Decimal:
    if not value:
        return infinity(1)
    if value._sign or value._special:
        return invalid(context) if value._sign else value
    # Near 1 the answer starts with zeros, which are not among its digits.
    zeros = digit_count(value._coefficient)
    return _settled(
        lambda places: (estimate(places + zeros), -places - zeros), context, _GUARD + digit_count(abs(value.adjusted()))
    )


def ln(value: Decimal, context: Context) -> Decimal:
    return _logarithm(value, context, lambda places: _ln(value, places)) if order(value, _ONE) else make(0, 0, 0)


def log10(value: Decimal, context: Context) -> Decimal:
    if not value._special and not order(value, make(0, 1, value.adjusted())):
        return Decimal(value.adjusted())._fitted(context)
    return _logarithm(value, context, lambda places: _ln(value, places) * 10**places // _ln(make(0, 1, 1), places))


def _is_whole(value: Decimal) -> bool:
    return not value._special and not order(value, value.to_integral_value())


def _whole_power(sign: int, base: Decimal, count: int, context: Context) -> Decimal | None:
    digits, exponent = base._coefficient, base._exponent
    if digit_count(digits) * abs(count) > _LONGEST_EXACT_POWER:
        digits, exponent = without_zeros(digits, exponent, base.adjusted())
        if digits != 1:
            return None
        zeros = min((exponent - base._exponent) * max(count, 0), context.prec)
        return make(sign, 10**zeros, exponent * count - zeros)._fitted(context)
    raised = make(sign, digits ** abs(count), exponent * abs(count))
    if count > 0:
        return raised._fitted(context)
    inverse = quotient(_ONE, raised, context)
    return (
        inverse.normalize(context)
        if not order(make(0, inverse._coefficient * raised._coefficient, inverse._exponent + raised._exponent), _ONE)
        else inverse
    )


def power(base: Decimal, exponent: Decimal, context: Context) -> Decimal:
    if not exponent:
        return _ONE if base else invalid(context)
    is_whole = _is_whole(exponent)
    if base._sign and base and not is_whole:
        return invalid(context)
    sign = base._sign if is_whole and exponent._exponent <= 0 and int(exponent) % 2 else 0
    size = base.copy_abs()
    grows = (order(size, _ONE) > 0) != bool(exponent._sign)
    if not base or base._special or (exponent._special and order(size, _ONE)):
        return infinity(sign) if grows else make(sign, 0, 0)
    if (
        is_whole
        and exponent.adjusted() < 30
        and (exact := _whole_power(sign, size, int(exponent), context)) is not None
    ):
        return exact
    if exponent.adjusted() > 19 + digit_count(size._coefficient) and order(size, _ONE):
        return _beyond_range(sign, grows, context)

    def estimate(places: int) -> tuple[int, int]:
        digits, tens = _exp(_ln(size, places) * _fixed(exponent, places) // 10**places, places)
        return -digits if sign else digits, tens

    slack = _GUARD + max(0, exponent.adjusted()) + digit_count(abs(size.adjusted()))
    return _settled(estimate, context, slack, context.rounding)
