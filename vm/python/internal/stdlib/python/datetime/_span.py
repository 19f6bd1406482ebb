"""Lengths of time."""

from __future__ import annotations

from datetime._common import field, nearest, ordered, type_name
from math import modf

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Self

__name__ = "datetime"

SECOND = 1_000_000
DAY = 86_400 * SECOND
_MOST_DAYS = 999_999_999


def span_of(microseconds: int, cls: type | None = None) -> timedelta:
    made = object.__new__(cls or timedelta)
    made._total = microseconds
    made._days = days = microseconds // DAY
    made._seconds = microseconds % DAY // SECOND
    made._microseconds = microseconds % SECOND
    if -_MOST_DAYS <= days <= _MOST_DAYS:
        return made
    if abs(days) >= 2**31:
        raise OverflowError("Python int too large to convert to C int")
    raise OverflowError(f"days={days}; must have magnitude <= {_MOST_DAYS}")


def _ratio(factor: int | float) -> tuple[int, int]:
    ratio = factor.as_integer_ratio()
    if not isinstance(ratio, tuple):
        raise TypeError(f"unexpected return type from as_integer_ratio(): expected tuple, got '{type_name(ratio)}'")
    if len(ratio) != 2:
        raise ValueError("as_integer_ratio() must return a 2-tuple")
    return ratio


@ordered
class timedelta:
    """The difference between two dates or times."""

    __slots__ = ("_total", "_days", "_seconds", "_microseconds")
    days, seconds, microseconds = [field(name, "timedelta") for name in ("days", "seconds", "microseconds")]

    def __new__(
        cls, days: float = 0, seconds: float = 0, microseconds: float = 0, milliseconds: float = 0, minutes: float = 0,
        hours: float = 0, weeks: float = 0,
    ) -> Self:
        if type(days) is type(seconds) is type(microseconds) is type(milliseconds) is int:
            if type(minutes) is type(hours) is type(weeks) is int:
                seconds += (((weeks * 7 + days) * 24 + hours) * 60 + minutes) * 60
                return span_of(seconds * SECOND + milliseconds * 1000 + microseconds, cls)
        total, leftover = 0, 0.0
        for name, amount, unit in (
            ("microseconds", microseconds, 1), ("milliseconds", milliseconds, 1000), ("seconds", seconds, SECOND),
            ("minutes", minutes, 60 * SECOND), ("hours", hours, 3600 * SECOND), ("days", days, DAY),
            ("weeks", weeks, 7 * DAY),
        ):
            if isinstance(amount, int):
                total += amount * unit
            elif isinstance(amount, float):
                below_one, whole = modf(modf(amount)[0] * unit)
                total, leftover = total + int(amount) * unit + int(whole), leftover + below_one
            else:
                raise TypeError(f"unsupported type for timedelta {name} component: {type_name(amount)}")
        if leftover:
            above, below = leftover.as_integer_ratio()
            total = nearest(total * below + above, below)
        return span_of(total, cls)

    def total_seconds(self) -> float:
        return self._total / SECOND

    def __repr__(self) -> str:
        parts = [f"{name}={getattr(self, name)}" for name in ("days", "seconds", "microseconds") if getattr(self, name)]
        return f"{type_name(self)}({', '.join(parts) or 0})"

    def __str__(self) -> str:
        days = f"{self._days} day{'s' * (abs(self._days) != 1)}, " if self._days else ""
        fraction = f".{self._microseconds:06}" if self._microseconds else ""
        return f"{days}{self._seconds // 3600}:{self._seconds // 60 % 60:02}:{self._seconds % 60:02}{fraction}"

    def _keys(self, other: object, is_equality: bool) -> tuple | None:
        return (self._total, other._total) if isinstance(other, timedelta) else None

    def __hash__(self) -> int:
        return hash((self._days, self._seconds, self._microseconds))

    def __bool__(self) -> bool:
        return self._total != 0

    def __reduce__(self) -> tuple:
        return type(self), (self._days, self._seconds, self._microseconds)

    def __add__(self, other: timedelta) -> timedelta:
        return span_of(self._total + other._total) if isinstance(other, timedelta) else NotImplemented

    def __sub__(self, other: timedelta) -> timedelta:
        return span_of(self._total - other._total) if isinstance(other, timedelta) else NotImplemented

    def __rsub__(self, other: timedelta) -> timedelta:
        return span_of(other._total - self._total) if isinstance(other, timedelta) else NotImplemented

    def __pos__(self) -> timedelta:
        return span_of(self._total)

    def __neg__(self) -> timedelta:
        return span_of(-self._total)

    def __abs__(self) -> timedelta:
        return span_of(abs(self._total))

    def __mul__(self, factor: float) -> timedelta:
        if not isinstance(factor, (int, float)):
            return NotImplemented
        above, below = _ratio(factor)
        return span_of(nearest(self._total * above, below))

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, divisor: Any) -> Any:
        if isinstance(divisor, timedelta):
            return self._total / divisor._total
        if not isinstance(divisor, (int, float)):
            return NotImplemented
        above, below = _ratio(divisor)
        return span_of(nearest(self._total * below, above))

    def __floordiv__(self, divisor: Any) -> Any:
        if isinstance(divisor, timedelta):
            return self._total // divisor._total
        return span_of(self._total // divisor) if isinstance(divisor, int) else NotImplemented

    def __mod__(self, divisor: timedelta) -> timedelta:
        return span_of(self._total % divisor._total) if isinstance(divisor, timedelta) else NotImplemented

    def __divmod__(self, divisor: timedelta) -> tuple[int, timedelta]:
        return (self // divisor, self % divisor) if isinstance(divisor, timedelta) else NotImplemented


timedelta.__new__.__qualname__ = "__new__"
timedelta.min, timedelta.max, timedelta.resolution = map(span_of, (-_MOST_DAYS * DAY, (_MOST_DAYS + 1) * DAY - 1, 1))
