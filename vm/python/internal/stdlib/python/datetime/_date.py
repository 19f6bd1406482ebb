"""Days of the Gregorian calendar."""

from __future__ import annotations

import time as system_clock
from datetime._common import as_bytes, field, is_packed, ordered, replaced, require_str, small_int, type_name
from datetime._span import DAY, span_of, timedelta

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Self

__name__ = "datetime"

MINYEAR, MAXYEAR = 1, 9999
LAST_ORDINAL = 3_652_059


def days_in_month(year: int, month: int) -> int:
    if month == 2:
        return 29 if year % 4 == 0 and (year % 100 or year % 400 == 0) else 28
    return 30 if month in (4, 6, 9, 11) else 31


# Both conversions count years from March, so that the leap day comes last.
def ordinal_of(year: int, month: int, day: int) -> int:
    if month < 3:
        year -= 1
    return year * 365 + year // 4 - year // 100 + year // 400 + (153 * ((month - 3) % 12) + 2) // 5 + day - 306


def day_of(ordinal: int) -> tuple[int, int, int]:
    quarter_days = 4 * (ordinal + 305) + 3
    in_century = quarter_days % 146_097 | 3
    fifth_days = in_century % 1461 // 4 * 5 + 2
    year, month = quarter_days // 146_097 * 100 + in_century // 1461, fifth_days // 153
    return year + 1 if month > 9 else year, (month + 2) % 12 + 1, fifth_days % 153 // 5 + 1


def _first_iso_monday(year: int) -> int:
    fourth = ordinal_of(year, 1, 4)
    return fourth - (fourth - 1) % 7


class IsoCalendarDate(tuple):
    __slots__ = ()
    year, week, weekday = [property(lambda self, position=position: self[position]) for position in range(3)]

    def __repr__(self) -> str:
        return "datetime.IsoCalendarDate(year=%d, week=%d, weekday=%d)" % self

    def __reduce__(self) -> tuple:
        return tuple, (tuple(self),)


def formatted(moment: Any, template: str, fields: tuple) -> str:
    """Carry out `strftime`, first filling in the codes that the time module does not know."""
    from datetime._clock import offset_text

    require_str(template, "strftime() argument 1")
    literal, *rest = template.replace("%%", "%\x01").split("%")
    pieces, has_clock = [literal], hasattr(moment, "tzinfo")
    for piece in rest:
        code = piece[:2] if piece.startswith(":z") else piece[:1]
        if code == "f":
            filled = f"{moment.microsecond if has_clock else 0:06}"
        elif code in ("z", ":z"):
            filled = offset_text(moment.utcoffset() if has_clock else None, code[:-1])
        elif code == "Z":
            filled = str.replace((has_clock and moment.tzname()) or "", "%", "%%")
        else:
            filled = "%%" if code == "\x01" else "%" + code
        pieces += filled, piece[len(code) :]
    return system_clock.strftime("".join(pieces), fields)


def format_method(self: Any, format_spec: str) -> str:
    require_str(format_spec, "__format__() argument 1")
    return self.strftime(format_spec) if format_spec else str(self)


@ordered
class date:
    """A year, a month and a day."""

    __slots__ = ("_year", "_month", "_day")
    year, month, day = [field(name, "date") for name in ("year", "month", "day")]
    __format__ = format_method

    def __new__(cls, year: int = ..., month: int = ..., day: int = ..., *extra: object) -> Self:
        if extra:
            raise TypeError(f"function takes at most 3 arguments ({3 + len(extra)} given)")
        if not (
            type(year) is type(month) is type(day) is int and 0 < year <= MAXYEAR and 0 < month <= 12 and 0 < day <= 28
        ):
            if month is ... and is_packed(year, 4) and 1 <= ord(year[2:3]) <= 12:
                year, month, day = unpacked_day(as_bytes(year))
            year, month, day = _checked(year, month, day)
        made = object.__new__(cls)
        made._year, made._month, made._day = year, month, day
        return made

    @classmethod
    def today(cls) -> Self:
        return cls.fromtimestamp(system_clock.time())

    @classmethod
    def fromtimestamp(cls, timestamp: float, /) -> Self:
        if timestamp is None:
            raise TypeError("'NoneType' object cannot be interpreted as an integer")
        return cls(*system_clock.localtime(timestamp)[:3])

    @classmethod
    def fromordinal(cls, ordinal: int, /) -> Self:
        if small_int(ordinal) < 1:
            raise ValueError("ordinal must be >= 1")
        return cls(*day_of(ordinal))

    @classmethod
    def fromisocalendar(cls, year: int, week: int, day: int) -> Self:
        try:
            year, week, day = map(small_int, (year, week, day))
        except OverflowError:
            raise ValueError("ISO calendar component out of range") from None
        if not MINYEAR <= year <= MAXYEAR:
            raise ValueError(f"Year is out of range: {year}")
        monday = _first_iso_monday(year) + 7 * (week - 1)
        if week < 1 or monday >= _first_iso_monday(year + 1):
            raise ValueError(f"Invalid week: {week}")
        if not 1 <= day <= 7:
            raise ValueError(f"Invalid day: {day} (range is [1, 7])")
        return cls(*day_of(monday + day - 1))

    @classmethod
    def fromisoformat(cls, text: str, /) -> Self:
        from datetime._iso import parse_date

        return cls(*parse_date(text))

    def toordinal(self) -> int:
        return ordinal_of(self._year, self._month, self._day)

    def weekday(self) -> int:
        """Return 0 for Monday, up to 6 for Sunday."""
        return (self.toordinal() - 1) % 7

    def isoweekday(self) -> int:
        return self.weekday() + 1

    def isocalendar(self) -> IsoCalendarDate:
        ordinal = self.toordinal()
        year = day_of(ordinal - self.weekday() + 3)[0]
        return IsoCalendarDate((year, (ordinal - _first_iso_monday(year)) // 7 + 1, self.isoweekday()))

    def _time_tuple(self, clock: tuple, is_dst: int) -> system_clock.struct_time:
        day_of_year = self.toordinal() - ordinal_of(self._year, 1, 0)
        return system_clock.struct_time(
            (self._year, self._month, self._day, *clock, self.weekday(), day_of_year, is_dst)
        )

    def timetuple(self) -> system_clock.struct_time:
        return self._time_tuple((0, 0, 0), -1)

    def replace(self, *args: int, **changes: int) -> Self:
        return replaced(self, "year month day", args, changes)

    def __replace__(self, /, **changes: Any) -> Self:
        return self.replace(**changes)

    def isoformat(self) -> str:
        return f"{self._year:04}-{self._month:02}-{self._day:02}"

    def ctime(self) -> str:
        return date.strftime(self, "%a %b %e %H:%M:%S ") + f"{self._year:04}"

    def strftime(self, format: str) -> str:
        return formatted(self, format, self.timetuple())

    def __str__(self) -> str:
        return self.isoformat()

    def __repr__(self) -> str:
        return f"{type_name(self)}({self._year}, {self._month}, {self._day})"

    def _keys(self, other: Any, is_equality: bool) -> tuple | None:
        if isinstance(other, date) and not hasattr(other, "_hour"):
            return (self._year, self._month, self._day), (other._year, other._month, other._day)
        return None

    def __hash__(self) -> int:
        return hash((self._year, self._month, self._day))

    def __reduce__(self) -> tuple:
        return type(self), (self._packed_day(),)

    def _packed_day(self) -> bytes:
        return self._year.to_bytes(2) + bytes([self._month, self._day])

    def _moved(self, days: int) -> Self:
        ordinal = self.toordinal() + days
        if not 1 <= ordinal <= LAST_ORDINAL:
            raise OverflowError("date value out of range")
        return type(self)(*day_of(ordinal))

    def __add__(self, other: timedelta) -> Self:
        return self._moved(other._days) if isinstance(other, timedelta) else NotImplemented

    __radd__ = __add__

    def __sub__(self, other: Any) -> Any:
        if isinstance(other, timedelta):
            return self._moved(-other._days)
        if isinstance(other, date) and not hasattr(other, "_hour"):
            return span_of((self.toordinal() - other.toordinal()) * DAY)
        return NotImplemented


def unpacked_day(packed: bytes) -> tuple[int, int, int]:
    return int.from_bytes(packed[:2]), packed[2] % 128, packed[3]


def _checked(*given: Any) -> list[int]:
    fields = []
    for name, value in zip(("year", "month", "day"), given):
        if value is ...:
            raise TypeError(f"function missing required argument '{name}' (pos {len(fields) + 1})")
        fields.append(small_int(value))
    year, month, day = fields
    if not MINYEAR <= year <= MAXYEAR:
        raise ValueError(f"year {year} is out of range")
    if not 1 <= month <= 12:
        raise ValueError("month must be in 1..12")
    if not 1 <= day <= days_in_month(year, month):
        raise ValueError("day is out of range for month")
    return fields


date.min, date.max, date.resolution = date(MINYEAR, 1, 1), date(MAXYEAR, 12, 31), span_of(DAY)
