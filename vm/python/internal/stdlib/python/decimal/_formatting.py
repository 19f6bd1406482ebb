"""`format` for Decimal."""

from __future__ import annotations

from decimal._context import getcontext
from decimal._digits import digit_count, shortened, to_digits
from decimal._number import Decimal, split_digits

from _numberformat import lay_out, parse


def _rounded(value: Decimal, kind: str, precision: int | None) -> tuple[int, int]:
    digits, exponent = value._coefficient, value._exponent + 2 * (kind == "%")
    if precision is None:
        return digits, min(exponent, 0) if kind in "f%" and not digits else exponent
    count = precision + 1 if kind == "e" else max(precision, 1)
    dropped = -precision - exponent if kind in "f%" else digit_count(digits) - count
    if kind == "g" and dropped <= 0:
        return digits, exponent
    if kind == "e" and not digits:
        return 0, exponent
    digits = shortened(digits, dropped, value._sign, getcontext().rounding)[0]
    if kind in "eg" and digit_count(digits) > count:
        return digits // 10, exponent + dropped + 1
    return digits, exponent + dropped


def formatted(value: Decimal, specification: str) -> str:
    fields = parse(specification)
    if fields is None or fields["alternate"] or fields["separator"] == "_":
        raise ValueError("invalid format string")
    letter = fields["kind"] or "gG"[getcontext().capitals]
    kind, percent = letter.lower().replace("n", "g"), "%" * (letter == "%")
    if value._special:
        return lay_out(fields, value._sign, "", str(value.copy_abs()) + percent)
    precision = fields["precision"] and int(fields["precision"])
    number, exponent = _rounded(value, kind, precision)
    digits, suffix = to_digits(number), percent
    if kind == "e" and not number and precision:
        digits = "0" * (precision + 1)
    adjusted = exponent + len(digits) - 1
    if kind == "e" or (kind == "g" and (exponent > 0 or adjusted < -6)):
        exponent, suffix = 1 - len(digits), f"{'E' if letter.isupper() else 'e'}{adjusted:+}"
    whole, places = split_digits(digits, exponent)
    negative = value._sign and not (fields["no_negative_zero"] and not number)
    return lay_out(fields, negative, whole, "." * bool(places) + places + suffix)
