"""Whole numbers seen as rows of decimal digits."""

from __future__ import annotations

from math import log10

# Python limits how many digits `str` and `int` convert at once.
_SAFE_DIGITS = 600


def digit_count(number: int) -> int:
    logarithm = log10(number or 1)
    nearest = int(logarithm + 0.5)
    if -1e-6 < logarithm - nearest < 1e-6:
        return nearest + 1 if number >= 10**nearest or not number else nearest
    return int(logarithm) + 1


def to_digits(number: int) -> str:
    if number.bit_length() < 3 * _SAFE_DIGITS:
        return str(number)
    half = digit_count(number) // 2
    high, low = divmod(number, 10**half)
    return to_digits(high) + to_digits(low).zfill(half)


def from_digits(digits: str) -> int:
    if len(digits) < _SAFE_DIGITS:
        return int(digits or 0)
    half = len(digits) // 2
    return from_digits(digits[:-half]) * 10**half + from_digits(digits[-half:])


def without_zeros(number: int, exponent: int, highest: int) -> tuple[int, int]:
    """Move trailing zeros into the exponent, until that reaches `highest`."""
    digits = to_digits(number)
    zeros = max(0, min(len(digits) - len(digits.rstrip("0")), highest - exponent))
    return number // 10**zeros, exponent + zeros


def shortened(number: int, count: int, negative: int, rounding: str) -> tuple[int, bool]:
    """Round away the last `count` digits, or add zeros if that is below 0; also say whether anything was lost."""
    if count <= 0:
        return number and number * 10**-count, False
    unit = 10 ** min(count, number.bit_length() + 1)
    kept, lost = divmod(number, unit)
    if not lost:
        return kept, False
    if "HALF" in rounding and (twice := 2 * lost) != unit:
        return kept + 1 if twice > unit else kept, True
    goes_up = {
        "ROUND_UP": 1, "ROUND_HALF_UP": 1, "ROUND_HALF_EVEN": kept % 2, "ROUND_CEILING": not negative,
        "ROUND_FLOOR": negative, "ROUND_05UP": kept % 5 == 0,
    }
    return kept + goes_up.get(rounding, 0), True
