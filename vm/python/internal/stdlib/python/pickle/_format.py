"""What the writer and the reader agree on."""

from __future__ import annotations

import math

__name__ = "_pickle"

DEFAULT_PROTOCOL, HIGHEST_PROTOCOL = 4, 5


class PickleError(Exception):
    pass


class PicklingError(PickleError):
    pass


class UnpicklingError(PickleError):
    pass


def float_bytes(value: float) -> bytes:
    """Write a float as its eight bytes, sign first."""
    if not math.isfinite(value):
        bits = 0x7FF8 << 48 if value != value else 0x7FF << 52
    else:
        exponent = max(math.frexp(value)[1], -1021) if value else -1021
        bits = (exponent + 1021 << 52) + int(math.ldexp(abs(value), 53 - exponent))
    return (bits | (math.copysign(1, value) < 0) << 63).to_bytes(8)


def float_from(data: bytes) -> float:
    exponent, fraction = divmod(int.from_bytes(data) % (1 << 63), 1 << 52)
    if exponent == 0x7FF:
        size = math.nan if fraction else math.inf
    else:
        size = math.ldexp(fraction + (bool(exponent) << 52), max(exponent, 1) - 1075)
    return -size if data[0] >> 7 else size
