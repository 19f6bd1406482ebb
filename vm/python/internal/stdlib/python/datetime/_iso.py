"""Reading ISO 8601 dates and times."""

from __future__ import annotations

import re
from datetime._clock import timezone
from datetime._date import date
from datetime._span import timedelta

_DATE = (
    r"(?P<year>\d{4})(?P<dash>-?)(?:(?P<month>\d\d)(?P=dash)(?P<day>\d\d)|W(?P<week>\d\d)(?:(?P=dash)(?P<weekday>\d))?)"
)
_CLOCK = re.compile(r"(\d\d)(?:(:?)(\d\d)(?:\2(\d\d))?)?(?:[.,](\d+))?", re.ASCII)
_TIME = r"(?P<clock>[0-9:.,]+)(?:(?P<utc>Z)|(?P<sign>[-+])(?P<offset>[0-9:.,]+))?"


def _invalid(text: str) -> ValueError:
    return ValueError(f"Invalid isoformat string: {text!r}")


def _match(pattern: str, text: str) -> re.Match:
    if not isinstance(text, str):
        raise TypeError("fromisoformat: argument must be str")
    if (found := re.fullmatch(pattern, text, re.ASCII | re.DOTALL)) is None:
        raise _invalid(text)
    return found


def _day(found: re.Match) -> tuple[int, int, int]:
    if found["month"]:
        return int(found["year"]), int(found["month"]), int(found["day"])
    try:
        day = date.fromisocalendar(int(found["year"]), int(found["week"]), int(found["weekday"] or 1))
    except ValueError:
        raise _invalid(found.string) from None
    return day.year, day.month, day.day


def _clock(found: re.Match, group: str) -> tuple[int, int, int, int]:
    if (parts := _CLOCK.fullmatch(found[group])) is None:
        raise _invalid(found.string)
    hour, _, minute, second, fraction = parts.groups("0")
    return int(hour), int(minute), int(second), int(fraction[:6].ljust(6, "0"))


def _time(found: re.Match) -> tuple:
    zone = timezone.utc if found["utc"] else None
    if found["sign"]:
        offset = timedelta(**dict(zip(("hours", "minutes", "seconds", "microseconds"), _clock(found, "offset"))))
        zone = timezone(-offset if found["sign"] == "-" else offset)
    return (*_clock(found, "clock"), zone)


def parse_date(text: str) -> tuple:
    return _day(_match(_DATE, text))


def parse_time(text: str) -> tuple:
    return _time(_match("T?" + _TIME, text))


def parse_datetime(text: str) -> tuple:
    found = _match(f"{_DATE}(?:.{_TIME})?", text)
    return _day(found) + (_time(found) if found["clock"] else ())
