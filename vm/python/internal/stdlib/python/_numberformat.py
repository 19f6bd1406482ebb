"""The parts of the format mini-language that Fraction and Decimal share."""

from __future__ import annotations

import re

_SPECIFICATION = re.compile(
    r"(?:(?P<fill>.)?(?P<align>[<>=^]))?(?P<sign>[-+ ])?(?P<no_negative_zero>z)?(?P<alternate>#)?(?P<zero>0(?=[0-9]))?"
    r"(?P<width>0|[1-9][0-9]*)?(?P<separator>[,_])?(?:\.(?P<precision>0|[1-9][0-9]*))?(?P<kind>[eEfFgGn%])?",
    re.DOTALL,
)


def parse(specification: str) -> re.Match | None:
    """Split a format specification into its named fields; None if it is not one."""
    fields = _SPECIFICATION.fullmatch(specification)
    return None if fields is None or (fields["zero"] and fields["align"]) else fields


def grouped(digits: str, separator: str | None) -> str:
    if not separator:
        return digits
    return separator.join(
        [digits[max(0, end - 3) : end] for end in range((len(digits) - 1) % 3 + 1, len(digits) + 1, 3)]
    )


def lay_out(fields: re.Match, negative: bool, whole: str, rest: str) -> str:
    """Add sign, separators and padding to a number given as its whole digits and what follows them."""
    sign = "-" if negative else (fields["sign"] or "").strip("-")
    width = int(fields["width"] or 0)
    if fields["zero"] and whole:
        room = width - len(sign) - len(rest)
        whole = whole.zfill(room - (room - 1) // 4 if fields["separator"] else room)
    body = grouped(whole, fields["separator"]) + rest
    padding = (fields["fill"] or " ") * (width - len(sign) - len(body))
    if fields["align"] == "=":
        return sign + padding + body
    before = {"<": 0, "^": len(padding) // 2}.get(fields["align"], len(padding))
    return padding[:before] + sign + body + padding[before:]
