"""Reading dates and times by `strftime` formats, for `datetime.strptime` and `time.strptime`."""

from __future__ import annotations

import re
import time
from datetime import date, timedelta

_MONTHS = "january february march april may june july august september october november december".split()
_DAYS = "monday tuesday wednesday thursday friday saturday sunday".split()
_ONE_TO_TWELVE = "1[0-2]|0?[1-9]"
_WEEK = r"5[0-3]|[0-4]?\d"
_PATTERNS = {
    "Y": r"\d{4}", "G": r"\d{4}", "y": r"\d\d", "m": _ONE_TO_TWELVE, "d": r"3[01]|[12]\d|[0 ]?[1-9]",
    "H": r"2[0-3]|[01]?\d", "I": _ONE_TO_TWELVE, "M": r"[0-5]?\d", "S": r"6[01]|[0-5]?\d", "f": "[0-9]{1,6}",
    "j": r"36[0-6]|3[0-5]\d|[12]\d\d|0?[1-9]\d|0{0,2}[1-9]", "U": _WEEK, "W": _WEEK, "V": r"5[0-3]|0[1-9]|[1-4]\d|\d",
    "w": "[0-6]", "u": "[1-7]", "p": "am|pm", "z": r"[-+]\d\d:?[0-5]\d(?::?[0-5]\d(?:\.\d{1,6})?)?|(?-i:Z)",
    "B": "|".join(_MONTHS), "b": "|".join([name[:3] for name in _MONTHS]),
    "A": "|".join(_DAYS), "a": "|".join([name[:3] for name in _DAYS]),
    "Z": "|".join(map(re.escape, ("utc", "gmt", *time.tzname))),
}
_SHORTHANDS = {"c": "%a %b %d %H:%M:%S %Y", "x": "%m/%d/%y", "X": "%H:%M:%S"}


def _expression(format: str) -> str:
    def translate(token: re.Match) -> str:
        code = token[1]
        if code is None or code == "%":
            return r"\s+" if token[0].isspace() else re.escape(token[0][-1])
        if code in _SHORTHANDS:
            return _expression(_SHORTHANDS[code])
        if not code:
            raise ValueError(f"stray % in format '{format}'")
        if code not in _PATTERNS:
            raise ValueError(f"'{code.strip() or '%'}' is a bad directive in format '{format}'")
        return f"(?P<{code}>{_PATTERNS[code]})"

    return re.sub(r"%(.?)|\s+|.", translate, format, flags=re.DOTALL)


def _position(name: str, names: list[str]) -> int:
    return [each[:3] for each in names].index(name[:3].lower())


def _offset(text: str | None) -> int | None:
    """Read `%z` as microseconds."""
    if text is None or text == "Z":
        return text and 0
    clock, _, fraction = text[1:].partition(".")
    if len(clock) == 7:
        raise ValueError(f"Inconsistent use of : in {text}")
    digits = clock.replace(":", "")
    seconds = int(digits[:2]) * 3600 + int(digits[2:4]) * 60 + int(digits[4:] or 0)
    return (seconds * 1_000_000 + int(fraction.ljust(6, "0"))) * (-1 if text[0] == "-" else 1)


def _weekday(found: dict[str, str]) -> int | None:
    if name := found.get("A") or found.get("a"):
        return _position(name, _DAYS)
    number = found.get("w") or found.get("u")
    return None if number is None else (int(number) - 1) % 7


def _iso_day(found: dict[str, str], weekday: int | None) -> date:
    weekday_codes = "a weekday directive ('%A', '%a', '%w', or '%u')."
    if "G" not in found:
        if ("Y" in found or "y" in found) and weekday is not None:
            raise ValueError(
                "ISO week directive '%V' is incompatible with the year directive '%Y'. Use the ISO year '%G' instead."
            )
        raise ValueError(f"ISO week directive '%V' must be used with the ISO year directive '%G' and {weekday_codes}")
    if "j" in found:
        raise ValueError(
            "Day of the year directive '%j' is not compatible with ISO year directive '%G'. Use '%Y' instead."
        )
    if "V" not in found or weekday is None:
        raise ValueError(f"ISO year directive '%G' must be used with the ISO week directive '%V' and {weekday_codes}")
    return date.fromisocalendar(int(found["G"]), int(found["V"]), weekday + 1)


def _day(found: dict[str, str]) -> date:
    weekday = _weekday(found)
    if "G" in found or "V" in found:
        return _iso_day(found, weekday)
    year = (int(found["y"]) - 69) % 100 + 1969 if "y" in found else int(found.get("Y", 1900))
    new_year, week = date(year, 1, 1), found.get("W") or found.get("U")
    if "j" in found:
        return new_year + timedelta(int(found["j"]) - 1)
    if week is not None and weekday is not None:
        starts_on = 0 if "W" in found else 6
        into_first_week = (new_year.weekday() - starts_on) % 7
        weeks = max(0, int(week) - (into_first_week == 0))
        return new_year + timedelta(7 * weeks + (weekday - starts_on) % 7 - into_first_week)
    name = found.get("B") or found.get("b")
    return date(year, _position(name, _MONTHS) + 1 if name else int(found.get("m", 1)), int(found.get("d", 1)))


def parse(text: str, format: str) -> tuple[tuple[int, ...], int | None, str | None]:
    """Return the fields from year to microsecond, the offset in microseconds, and the zone's name."""
    match = re.match(_expression(format), text, re.IGNORECASE)
    if match is None:
        raise ValueError(f"time data {text!r} does not match format {format!r}")
    if match.end() < len(text):
        raise ValueError(f"unconverted data remains: {text[match.end() :]}")
    found = match.groupdict()
    day = _day(found)
    hour = int(found["I"]) % 12 + 12 * (found.get("p", "").lower() == "pm") if "I" in found else int(found.get("H", 0))
    clock = hour, int(found.get("M", 0)), int(found.get("S", 0)), int(found.get("f", "").ljust(6, "0"))
    return (day.year, day.month, day.day, *clock), _offset(found.get("z")), found.get("Z")


def _strptime_time(text: str, format: str = "%a %b %d %H:%M:%S %Y") -> time.struct_time:
    """What `time.strptime` calls."""
    for position, argument in enumerate((text, format)):
        if not isinstance(argument, str):
            raise TypeError(f"strptime() argument {position} must be str, not {type(argument)}")
    fields, offset, zone_name = parse(text, format)
    is_dst = -1 if zone_name is None else int(zone_name.upper() not in ("UTC", "GMT", time.tzname[0]))
    return time.struct_time(
        (*fields[:6], *date(*fields[:3]).timetuple()[6:8], is_dst, zone_name, offset and offset // 1_000_000)
    )
