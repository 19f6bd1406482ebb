"""A date together with a time of day."""

from __future__ import annotations

import time as system_clock
from datetime._clock import (
    CLOCK_FIELDS, CLOCK_SLOTS, UTC, ask_zone, check_zone, clock_arguments, clock_of, comparison_keys, hash_method,
    iso_clock, on_one_scale, reduction, set_clock, set_packed_clock, since_midnight, time, timezone,
)
from datetime._common import as_bytes, field, is_packed, replaced, require_str, type_name
from datetime._date import LAST_ORDINAL, date, day_of, ordinal_of, unpacked_day
from datetime._span import DAY, SECOND, span_of, timedelta
from math import modf
from _operator import index

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Self

__name__ = "datetime"

_EPOCH = ordinal_of(1970, 1, 1) * DAY


def _fields_of(wall: int) -> tuple[int, ...]:
    return (*day_of(wall // DAY), *clock_of(wall % DAY))


def _wall_of(timestamp: Any) -> int:
    if timestamp != timestamp:
        raise ValueError("Invalid value NaN (not a number)")
    fraction, whole = modf(timestamp) if isinstance(timestamp, float) else (0, index(timestamp))
    if abs(whole) >= 2**63:
        raise OverflowError("timestamp out of range for platform time_t")
    return _EPOCH + int(whole) * SECOND + round(fraction * SECOND)


def _local_zone(utc_wall: int) -> timezone:
    local = system_clock.localtime((utc_wall - _EPOCH) // SECOND)
    return timezone(span_of(local.tm_gmtoff * SECOND), local.tm_zone)


def _local_offset(utc_wall: int) -> int:
    return system_clock.localtime((utc_wall - _EPOCH) // SECOND).tm_gmtoff * SECOND


def _local_to_utc(wall: int, fold: int) -> int:
    """Where the clocks were changed, `fold` chooses between the offset before the change and the one after."""
    offsets = _local_offset(wall - DAY), _local_offset(wall + DAY)
    fitting = [offset for offset in offsets if _local_offset(wall - offset) == offset] or offsets
    return wall - fitting[-fold]


def _warn_of_utc(method: str, instead: str) -> None:
    import warnings

    warnings.warn(
        f"datetime.datetime.{method}() is deprecated and scheduled for removal in a future version. Use "
        f"timezone-aware objects to represent datetimes in UTC: datetime.datetime.{instead}datetime.UTC).",
        DeprecationWarning, 3,
    )


class datetime(date):
    """A date and a time of day."""

    __slots__ = CLOCK_SLOTS
    hour, minute, second, microsecond, tzinfo, fold = [field(name, "datetime") for name in CLOCK_FIELDS.split()]
    __hash__ = hash_method

    def __new__(
        cls, year: int = ..., month: int = ..., day: int = ..., hour: int = 0, minute: int = 0, second: int = 0,
        microsecond: int = 0, tzinfo: Any = None, *, fold: int = 0,
    ) -> Self:
        if day is ... and is_packed(year, 10) and 1 <= ord(year[2:3]) % 128 <= 12:
            packed = as_bytes(year)
            return set_packed_clock(
                date.__new__(cls, *unpacked_day(packed)), packed[4:], 0 if month is ... else month, packed[2] // 128
            )
        return set_clock(date.__new__(cls, year, month, day), hour, minute, second, microsecond, tzinfo, fold)

    @classmethod
    def now(cls, tz: Any = None) -> Self:
        return cls.fromtimestamp(system_clock.time(), tz)

    @classmethod
    def fromtimestamp(cls, timestamp: float, tz: Any = None) -> Self:
        check_zone(tz)
        utc = _wall_of(timestamp)
        if tz is not None:
            return tz.fromutc(cls(*_fields_of(utc), tz))
        wall = utc + _local_offset(utc)
        made = cls(*_fields_of(wall), None)
        return made if _local_to_utc(wall, 0) == utc else made.replace(fold=1)

    @classmethod
    def utcnow(cls) -> Self:
        _warn_of_utc("utcnow", "now(")
        return cls(*_fields_of(_wall_of(system_clock.time())), None)

    @classmethod
    def utcfromtimestamp(cls, timestamp: float, /) -> Self:
        _warn_of_utc("utcfromtimestamp", "fromtimestamp(timestamp, ")
        return cls(*_fields_of(_wall_of(timestamp)), None)

    @classmethod
    def combine(cls, date: Any, time: Any, tzinfo: Any = ...) -> Self:
        for position, (value, kind) in enumerate(zip((date, time), _COMBINED), 1):
            if not isinstance(value, kind):
                raise TypeError(
                    f"combine() argument {position} must be datetime.{kind.__name__}, not {type_name(value)}"
                )
        made = cls(date.year, date.month, date.day, *clock_of(time._wall()), time.tzinfo if tzinfo is ... else tzinfo)
        return made.replace(fold=1) if time.fold else made

    @classmethod
    def fromisoformat(cls, text: str, /) -> Self:
        from datetime._iso import parse_datetime

        return cls(*parse_datetime(text))

    @classmethod
    def strptime(cls, text: str, format: str, /) -> Self:
        """Read a datetime that is written in a `strftime` format."""
        from _strptime import parse

        require_str(text, "strptime() argument 1")
        require_str(format, "strptime() argument 2")
        fields, offset, zone_name = parse(text, format)
        if offset is None:
            return cls(*fields)
        return cls(*fields, timezone(span_of(offset), zone_name or ...))

    def _wall(self) -> int:
        return ordinal_of(self._year, self._month, self._day) * DAY + since_midnight(self)

    def _utc_wall(self) -> int:
        offset = self.utcoffset()
        return _local_to_utc(self._wall(), self._fold) if offset is None else self._wall() - offset._total

    def _at(self, wall: int, zone: Any) -> Self:
        if not 1 <= wall // DAY <= LAST_ORDINAL:
            raise OverflowError("date value out of range")
        return type(self)(*_fields_of(wall), zone)

    def date(self) -> date:
        return date(self._year, self._month, self._day)

    def time(self) -> time:
        return time(*clock_of(since_midnight(self)), fold=self._fold)

    def timetz(self) -> time:
        return self.time().replace(tzinfo=self._tzinfo)

    def timestamp(self) -> float:
        if self._tzinfo is not None:
            return (self - datetime(1970, 1, 1, tzinfo=UTC)).total_seconds()
        return (self._utc_wall() - _EPOCH) // SECOND + self._microsecond / 1e6

    def timetuple(self) -> system_clock.struct_time:
        saving = self.dst()
        return self._time_tuple((self._hour, self._minute, self._second), -1 if saving is None else int(bool(saving)))

    def utctimetuple(self) -> system_clock.struct_time:
        utc = datetime._at(self, self._utc_wall(), None) if self.utcoffset() else self
        return utc._time_tuple((utc._hour, utc._minute, utc._second), 0)

    def utcoffset(self) -> timedelta | None:
        return ask_zone(self._tzinfo, "utcoffset", self)

    def dst(self) -> timedelta | None:
        return ask_zone(self._tzinfo, "dst", self)

    def tzname(self) -> str | None:
        return ask_zone(self._tzinfo, "tzname", self)

    def astimezone(self, tz: Any = None) -> Self:
        """Return the same instant in another zone, by default the local one."""
        check_zone(tz)
        if tz is not None and tz is self._tzinfo:
            return self
        utc = self._utc_wall()
        zone = _local_zone(utc) if tz is None else tz
        return zone.fromutc(self._at(utc, zone))

    def replace(self, *args: Any, **changes: Any) -> Self:
        return replaced(self, "year month day " + CLOCK_FIELDS, args, changes)

    def isoformat(self, sep: str = "T", timespec: str = "auto") -> str:
        if not (isinstance(sep, str) and len(sep) == 1):
            raise TypeError(f"isoformat() argument 1 must be a unicode character, not {type_name(sep)}")
        return date.isoformat(self) + sep + iso_clock(self, timespec)

    def __str__(self) -> str:
        return self.isoformat(" ")

    def __repr__(self) -> str:
        zone = [] if self._tzinfo is None else [f"tzinfo={self._tzinfo!r}"]
        return f"{date.__repr__(self)[:-1]}, {', '.join(clock_arguments(self) + ['fold=1'] * self._fold + zone)})"

    def __reduce__(self) -> tuple:
        return self.__reduce_ex__(2)

    def __reduce_ex__(self, protocol: int) -> tuple:
        return reduction(self, protocol, self._packed_day())

    def _depends_on_fold(self) -> bool:
        return self._tzinfo is not None and self.utcoffset() != self.replace(fold=1 - self._fold).utcoffset()

    def _keys(self, other: object, is_equality: bool) -> tuple | None:
        if not isinstance(other, datetime):
            return None
        # Such a time equals none of another zone, or equal times could hash differently.
        if is_equality and self._tzinfo is not other._tzinfo and (self._depends_on_fold() or other._depends_on_fold()):
            return 0, 1
        return comparison_keys(self, other, is_equality, "datetimes")

    def __add__(self, other: timedelta) -> Self:
        return self._at(self._wall() + other._total, self._tzinfo) if isinstance(other, timedelta) else NotImplemented

    __radd__ = __add__

    def __sub__(self, other: Any) -> Any:
        if isinstance(other, timedelta):
            return self._at(self._wall() - other._total, self._tzinfo)
        if not isinstance(other, datetime):
            return NotImplemented
        if (walls := on_one_scale(self, other)) is None:
            raise TypeError("can't subtract offset-naive and offset-aware datetimes")
        return span_of(walls[0] - walls[1])


_COMBINED = date, time
datetime.min, datetime.max = datetime.combine(date.min, time.min), datetime.combine(date.max, time.max)
datetime.resolution = timedelta.resolution
