"""Averages and measures of spread, computed exactly and rounded once."""

from __future__ import annotations

import math
from collections import Counter
from fractions import Fraction

from _lazy import load_on_demand

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

__all__ = [
    "NormalDist", "StatisticsError", "correlation", "covariance", "fmean", "geometric_mean", "harmonic_mean",
    "linear_regression", "mean", "median", "median_grouped", "median_high", "median_low", "mode", "multimode",
    "pstdev", "pvariance", "quantiles", "stdev", "variance",
]


class StatisticsError(ValueError):
    pass


def _ratio(value: Any) -> tuple[Any, int | None]:
    """Split a number into numerator and denominator; an infinity or NaN has no denominator."""
    try:
        return value.as_integer_ratio() if hasattr(value, "as_integer_ratio") else (value.numerator, value.denominator)
    except (OverflowError, ValueError):
        return value, None
    except AttributeError:
        raise TypeError(f"can't convert type '{type(value).__name__}' to numerator/denominator") from None


def _result_type(data: list) -> type:
    result = int
    for kind in dict.fromkeys(map(type, data)):
        if kind in (int, bool) or issubclass(result, kind):
            continue
        if (
            issubclass(kind, result)
            or issubclass(result, int)
            or (issubclass(result, Fraction) and issubclass(kind, float))
        ):
            result = kind
        elif not (issubclass(kind, int) or (issubclass(result, float) and issubclass(kind, Fraction))):
            raise TypeError(f"don't know how to coerce {result.__name__} and {kind.__name__}")
    return result


def _exact_sum(data: Iterable, power: int = 1) -> Any:
    """Add up a power of each value as a Fraction, unless some are not finite: then add those."""
    by_denominator: dict[int | None, Any] = {}
    for above, below in map(_ratio, data):
        by_denominator[below] = by_denominator.get(below, 0) + (above if power == 1 else above * above)
    if None in by_denominator:
        return by_denominator[None]
    return sum([Fraction(above, below**power) for below, above in by_denominator.items()], Fraction())


def _as_type(value: Any, kind: type) -> Any:
    if type(value) is kind or not isinstance(value, Fraction):
        return value
    if issubclass(kind, int) and not value.is_integer():
        return float(value)
    return kind(value.numerator) / kind(value.denominator) if hasattr(kind, "quantize") else kind(value)


def mean(data: Iterable) -> Any:
    """Return the arithmetic mean."""
    data = list(data)
    if not data:
        raise StatisticsError("mean requires at least one data point")
    return _as_type(_exact_sum(data) / len(data), _result_type(data))


def fmean(data: Iterable, weights: Iterable | None = None) -> float:
    """Return the arithmetic mean as a float, quickly."""
    data = list(data)
    if weights is None:
        if not data:
            raise StatisticsError("fmean requires at least one data point")
        return math.fsum(data) / len(data)
    weights = list(weights)
    if len(weights) != len(data):
        raise StatisticsError("data and weights must be the same length")
    if not (total := math.fsum(weights)):
        raise StatisticsError("sum of weights must be non-zero")
    return math.sumprod(data, weights) / total


def geometric_mean(data: Iterable) -> float:
    data = list(data)
    for value in data:
        if value < 0.0:
            raise StatisticsError("No negative inputs allowed", value)
    if not data:
        raise StatisticsError("Must have a non-empty dataset")
    logarithms = math.fsum([math.log(value) for value in data if value])
    if not all(data):
        return 0.0 if math.isfinite(logarithms) else math.nan
    return math.exp(logarithms / len(data))


def harmonic_mean(data: Iterable, weights: Iterable | None = None) -> Any:
    data = list(data)
    if not data:
        raise StatisticsError("harmonic_mean requires at least one data point")
    is_alone = len(data) == 1 and weights is None
    weights = [1] * len(data) if weights is None else list(weights)
    if len(weights) != len(data):
        raise StatisticsError("Number of weights does not match data size")
    if any([value < 0 for value in data + weights]):
        raise StatisticsError("harmonic mean does not support negative values")
    if is_alone:
        return data[0]
    try:
        shares = [weight / value if weight else 0 for weight, value in zip(weights, data)]
    except ZeroDivisionError:
        return 0
    if (total := _exact_sum(shares)) <= 0:
        raise StatisticsError("Weighted sum must be positive")
    return _as_type(_exact_sum(weights) / total, _result_type(shares))


def _middle(data: Iterable) -> list:
    """List the middle value, or the middle two."""
    ordered = sorted(data)
    if not ordered:
        raise StatisticsError("no median for empty data")
    return ordered[(len(ordered) - 1) // 2 : len(ordered) // 2 + 1]


def median(data: Iterable) -> Any:
    low, *high = _middle(data)
    return (low + high[0]) / 2 if high else low


def median_low(data: Iterable) -> Any:
    return _middle(data)[0]


def median_high(data: Iterable) -> Any:
    return _middle(data)[-1]


def median_grouped(data: Iterable, interval: float = 1.0) -> float:
    """Estimate the median of data that was rounded to the middles of bins."""
    data = list(data)
    centre = median_high(data)
    try:
        width, start = float(interval), float(centre) - float(interval) / 2.0
    except ValueError:
        raise TypeError("Value cannot be converted to a float") from None
    return start + width * (len(data) / 2 - sum([value < centre for value in data])) / data.count(centre)


def multimode(data: Iterable) -> list:
    """List the most common values, in order of first appearance."""
    counts = Counter(iter(data))
    highest = max(counts.values(), default=0)
    return [value for value, count in counts.items() if count == highest]


def mode(data: Iterable) -> Any:
    for value in multimode(data):
        return value
    raise StatisticsError("no mode for empty data")


def quantiles(data: Iterable, *, n: int = 4, method: str = "exclusive") -> list:
    """List the `n - 1` points that cut the data into `n` equally likely parts."""
    if n < 1:
        raise StatisticsError("n must be at least 1")
    ordered = sorted(data)
    if not ordered:
        raise StatisticsError("must have at least one data point")
    if len(ordered) == 1:
        return ordered * (n - 1)
    if method not in ("inclusive", "exclusive"):
        raise ValueError(f"Unknown method: {method!r}")
    cuts = []
    for part in range(1, n):
        # The cut's position among the data, times n.
        position = part * (len(ordered) - 1) if method == "inclusive" else part * (len(ordered) + 1) - n
        left = min(max(position // n, 0), len(ordered) - 2)
        past = position - left * n
        cuts.append((ordered[left] * (n - past) + ordered[left + 1] * past) / n)
    return cuts


def _mean_square(data: Iterable, centre: Any, lost: int, name: str) -> tuple[Any, type]:
    """Average the squared deviations over all but `lost` of the points; also give the type for the result."""
    data = list(data)
    if len(data) <= lost:
        raise StatisticsError(f"{name} requires at least {'two data points' if lost else 'one data point'}")
    if centre is not None:
        data = [(value - centre) * (value - centre) for value in data]
    total = _exact_sum(data)
    if centre is None and isinstance(total, Fraction):
        total = _exact_sum(data, 2) - total * total / len(data)
    return total / (len(data) - lost), _result_type(data)


def _root(square: Any, kind: type) -> Any:
    """Take a square root, correctly rounded."""
    above, below = square.numerator, square.denominator
    if hasattr(kind, "quantize"):
        import decimal

        places = decimal.getcontext().prec + len(str(below))
        with decimal.localcontext(prec=2 * places + len(str(above))):
            precise = decimal.Decimal(above) / below
        return precise.sqrt()
    # With bits to spare and the last one set if inexact, the division below rounds as the true root would.
    shift = max(0, 60 - (above.bit_length() - below.bit_length()) // 2)
    root = math.isqrt((above << 2 * shift) // below)
    return (root | (root * root * below != above << 2 * shift)) / (1 << shift)


def variance(data: Iterable, xbar: Any = None) -> Any:
    """Return the variance of a sample."""
    return _as_type(*_mean_square(data, xbar, 1, "variance"))


def pvariance(data: Iterable, mu: Any = None) -> Any:
    """Return the variance of a whole population."""
    return _as_type(*_mean_square(data, mu, 0, "pvariance"))


def stdev(data: Iterable, xbar: Any = None) -> Any:
    """Return the standard deviation of a sample."""
    return _root(*_mean_square(data, xbar, 1, "stdev"))


def pstdev(data: Iterable, mu: Any = None) -> Any:
    """Return the standard deviation of a whole population."""
    return _root(*_mean_square(data, mu, 0, "pstdev"))


load_on_demand(
    globals(), {"_normal": "NormalDist", "_relations": "LinearRegression correlation covariance linear_regression"}
)
