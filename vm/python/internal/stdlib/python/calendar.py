"""Facts about months and weeks, and calendars as text."""

from __future__ import annotations

import datetime
from datetime._date import day_of, days_in_month, ordinal_of
from enum import IntEnum, global_enum

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Sequence
    from typing import Any

_MONTHS = "January February March April May June July August September October November December".split()
_DAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split()

Month = global_enum(IntEnum("Month", [name.upper() for name in _MONTHS]))
Day = global_enum(IntEnum("Day", [name.upper() for name in _DAYS], start=0))

__all__ = [
    "IllegalMonthError", "IllegalWeekdayError", "setfirstweekday", "firstweekday", "isleap", "leapdays", "weekday",
    "monthrange", "monthcalendar", "prmonth", "month", "prcal", "calendar", "timegm", "month_name", "month_abbr",
    "day_name", "day_abbr", "Calendar", "TextCalendar", "weekheader", "Day", "Month", *Month.__members__,
    *Day.__members__,
]

error = ValueError
mdays = [0, *[days_in_month(1, number) for number in Month]]


class IllegalMonthError(ValueError):
    def __init__(self, month: int) -> None:
        self.month = month

    def __str__(self) -> str:
        return f"bad month number {self.month!r}; must be 1-12"


class IllegalWeekdayError(ValueError):
    def __init__(self, weekday: int) -> None:
        self.weekday = weekday

    def __str__(self) -> str:
        return f"bad weekday number {self.weekday!r}; must be 0 (Monday) to 6 (Sunday)"


class _Names:
    def __init__(self, names: list[str], length: int | None = None) -> None:
        self._names = [name[:length] for name in names]

    def __getitem__(self, position: int | slice) -> Any:
        return self._names[position]

    def __len__(self) -> int:
        return len(self._names)


day_name, day_abbr = _Names(_DAYS), _Names(_DAYS, 3)
month_name, month_abbr = _Names(["", *_MONTHS]), _Names(["", *_MONTHS], 3)


def isleap(year: int) -> bool:
    return days_in_month(year, 2) == 29


def leapdays(y1: int, y2: int) -> int:
    """Count the leap years in `range(y1, y2)`."""
    return ordinal_of(y2, 1, 1) - ordinal_of(y1, 1, 1) - 365 * (y2 - y1)


def weekday(year: int, month: int, day: int) -> Day:
    # The calendar repeats every 400 years.
    return Day(datetime.date(year % 400 + 400, month, day).weekday())


def monthrange(year: int, month: int) -> tuple[Day, int]:
    """Return the weekday on which a month starts, and its length."""
    if not 1 <= month <= 12:
        raise IllegalMonthError(month)
    return weekday(year, month, 1), days_in_month(year, month)


def timegm(tuple: Sequence[int]) -> int:
    """Turn a time in UTC into seconds since 1970."""
    year, month, day, hour, minute, second = tuple[:6]
    days = datetime.date(year, month, 1).toordinal() + day - 1 - ordinal_of(1970, 1, 1)
    return days * 86_400 + hour * 3600 + minute * 60 + second


def _rows(items: Iterable, width: int) -> list[list]:
    items = list(items)
    return [items[start : start + width] for start in range(0, len(items), width)]


class Calendar:
    """Arranges months in whole weeks."""

    def __init__(self, firstweekday: int = 0) -> None:
        self.firstweekday = firstweekday

    def getfirstweekday(self) -> int:
        return self._first % 7

    def setfirstweekday(self, firstweekday: int) -> None:
        self._first = firstweekday

    firstweekday = property(getfirstweekday, setfirstweekday)

    def iterweekdays(self) -> Iterator[int]:
        return ((self.firstweekday + step) % 7 for step in range(7))

    def itermonthdays4(self, year: int, month: int) -> Iterator[tuple[int, int, int, int]]:
        starts_on, length = monthrange(year, month)
        first = ordinal_of(year, month, 1)
        start, end = first - (starts_on - self.firstweekday) % 7, first + length
        return ((*day_of(ordinal), (ordinal - 1) % 7) for ordinal in range(start, end + (start - end) % 7))

    def itermonthdays3(self, year: int, month: int) -> Iterator[tuple[int, int, int]]:
        return (day[:3] for day in self.itermonthdays4(year, month))

    def itermonthdays2(self, year: int, month: int) -> Iterator[tuple[int, int]]:
        return ((day * (within == month), of_week) for _, within, day, of_week in self.itermonthdays4(year, month))

    def itermonthdays(self, year: int, month: int) -> Iterator[int]:
        return (day for day, _ in self.itermonthdays2(year, month))

    def itermonthdates(self, year: int, month: int) -> Iterator[datetime.date]:
        return (datetime.date(*day) for day in self.itermonthdays3(year, month))

    def monthdatescalendar(self, year: int, month: int) -> list[list]:
        return _rows(self.itermonthdates(year, month), 7)

    def monthdays2calendar(self, year: int, month: int) -> list[list]:
        return _rows(self.itermonthdays2(year, month), 7)

    def monthdayscalendar(self, year: int, month: int) -> list[list]:
        return _rows(self.itermonthdays(year, month), 7)

    def yeardatescalendar(self, year: int, width: int = 3) -> list[list]:
        return _rows([self.monthdatescalendar(year, number) for number in Month], width)

    def yeardays2calendar(self, year: int, width: int = 3) -> list[list]:
        return _rows([self.monthdays2calendar(year, number) for number in Month], width)

    def yeardayscalendar(self, year: int, width: int = 3) -> list[list]:
        return _rows([self.monthdayscalendar(year, number) for number in Month], width)


class TextCalendar(Calendar):
    """Lays calendars out as plain text: `w` is a day's width, `l` a week's height, `c` the gap between months."""

    def formatday(self, day: int, weekday: int, width: int) -> str:
        return (f"{day:2}" if day else "").center(width)

    def formatweek(self, theweek: list[tuple[int, int]], width: int) -> str:
        return " ".join([self.formatday(*day, width) for day in theweek])

    def formatweekday(self, day: int, width: int) -> str:
        return (day_name if width >= 9 else day_abbr)[day][:width].center(width)

    def formatweekheader(self, width: int) -> str:
        return " ".join([self.formatweekday(day, width) for day in self.iterweekdays()])

    def formatmonthname(self, theyear: int, themonth: int, width: int, withyear: bool = True) -> str:
        return (month_name[themonth] + f" {theyear!r}" * withyear).center(width)

    def _month_lines(self, year: int, month: int, w: int, withyear: bool) -> list[str]:
        title = self.formatmonthname(year, month, 7 * w + 6, withyear)
        return [
            title,
            self.formatweekheader(w),
            *[self.formatweek(week, w) for week in self.monthdays2calendar(year, month)],
        ]

    def formatmonth(self, theyear: int, themonth: int, w: int = 0, l: int = 0) -> str:
        return "".join(
            [line.rstrip() + "\n" * max(l, 1) for line in self._month_lines(theyear, themonth, max(w, 2), True)]
        )

    def formatyear(self, theyear: int, w: int = 2, l: int = 1, c: int = 6, m: int = 3) -> str:
        w, gap = max(w, 2), " " * max(c, 2)
        lines = [repr(theyear).center((7 * w + 6 + len(gap)) * m - len(gap))]
        for blocks in _rows([self._month_lines(theyear, number, w, False) for number in Month], m):
            lines.append("")
            for row in range(max(map(len, blocks))):
                lines.append(gap.join(["".join(block[row : row + 1]).center(7 * w + 6) for block in blocks]))
        return "".join([line.rstrip() + "\n" * max(l, 1) for line in lines])

    def prweek(self, theweek: list[tuple[int, int]], width: int) -> None:
        print(self.formatweek(theweek, width), end="")

    def prmonth(self, theyear: int, themonth: int, w: int = 0, l: int = 0) -> None:
        print(self.formatmonth(theyear, themonth, w, l), end="")

    def pryear(self, theyear: int, w: int = 0, l: int = 0, c: int = 6, m: int = 3) -> None:
        print(self.formatyear(theyear, w, l, c, m), end="")


c = TextCalendar()
firstweekday, monthcalendar, weekheader = c.getfirstweekday, c.monthdayscalendar, c.formatweekheader
week, month, calendar = c.formatweek, c.formatmonth, c.formatyear
prweek, prmonth, prcal = c.prweek, c.prmonth, c.pryear


def setfirstweekday(firstweekday: int) -> None:
    if not 0 <= firstweekday <= 6:
        raise IllegalWeekdayError(firstweekday)
    c.firstweekday = firstweekday
