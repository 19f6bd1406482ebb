"""How two series of numbers move together."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections import namedtuple
from statistics import StatisticsError, fmean

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

__name__ = "statistics"

LinearRegression = namedtuple("LinearRegression", "slope intercept")


def _check_paired(x: Sequence, y: Sequence, name: str) -> None:
    if len(x) != len(y):
        raise StatisticsError(f"{name} requires that both inputs have same number of data points")
    if len(x) < 2:
        raise StatisticsError(f"{name} requires at least two data points")


def _centred(values: Sequence) -> list[float]:
    centre = fmean(values)
    return [value - centre for value in values]


def _ranks(values: Sequence) -> list[float]:
    ordered = sorted(values)
    return [(bisect_left(ordered, value) + bisect_right(ordered, value)) / 2 for value in values]


def _root_of_product(first: float, second: float) -> float:
    if not (math.isfinite(first) and math.isfinite(second)):
        return math.sqrt(first * second)
    from fractions import Fraction
    from statistics import _root

    return _root(Fraction(first) * Fraction(second), float)


def covariance(x: Sequence, y: Sequence, /) -> float:
    _check_paired(x, y, "covariance")
    return math.sumprod(_centred(x), _centred(y)) / (len(x) - 1)


def correlation(x: Sequence, y: Sequence, /, *, method: str = "linear") -> float:
    """Return Pearson's coefficient or, with `method="ranked"`, Spearman's."""
    _check_paired(x, y, "correlation")
    if method not in ("linear", "ranked"):
        raise ValueError(f"Unknown method: {method!r}")
    x, y = [_centred(_ranks(values) if method == "ranked" else values) for values in (x, y)]
    if not (scale := _root_of_product(math.sumprod(x, x), math.sumprod(y, y))):
        raise StatisticsError("at least one of the inputs is constant")
    return math.sumprod(x, y) / scale


def linear_regression(x: Sequence, y: Sequence, /, *, proportional: bool = False) -> LinearRegression:
    """Fit a line by least squares; a proportional one goes through the origin."""
    _check_paired(x, y, "linear regression")
    across, up = (x, y) if proportional else (_centred(x), _centred(y))
    if not (spread := math.sumprod(across, across)):
        raise StatisticsError("x is constant")
    slope = (math.sumprod(across, up) + 0.0) / spread
    return LinearRegression(slope, 0.0 if proportional else fmean(y) - slope * fmean(x))
