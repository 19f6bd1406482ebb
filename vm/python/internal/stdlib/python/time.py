"""Clocks, sleeping, and the calendar."""

from _structseq import StructSequence as _StructSequence
from _time import (
    asctime, mktime, monotonic, monotonic_ns, perf_counter, perf_counter_ns, process_time, process_time_ns, sleep,
    split as _split, strftime, thread_time, thread_time_ns, time, time_ns,
)


class struct_time(
    _StructSequence,
    module="time",
    fields="tm_year tm_mon tm_mday tm_hour tm_min tm_sec tm_wday tm_yday tm_isdst",
    extra="tm_zone tm_gmtoff",
):
    """A moment as the calendar and the clock show it."""


def gmtime(seconds: "float | None" = None, /) -> struct_time:
    """Give a moment, or the present, in UTC."""
    return struct_time(_split(seconds, False))


def localtime(seconds: "float | None" = None, /) -> struct_time:
    """Give a moment, or the present, in local time."""
    return struct_time(_split(seconds, True))


def ctime(seconds: "float | None" = None, /) -> str:
    """Write out a moment, or the present, in local time."""
    return asctime(localtime(seconds))


def strptime(string: str, format: str = "%a %b %d %H:%M:%S %Y", /) -> struct_time:
    """Read a time as strftime would have written it."""
    from _strptime import _strptime_time

    return _strptime_time(string, format)


def get_clock_info(name: str, /) -> object:
    """Describe one of the clocks."""
    from _namespace import SimpleNamespace

    if name not in ("time", "monotonic", "perf_counter", "process_time", "thread_time"):
        raise ValueError("unknown clock")
    return SimpleNamespace(adjustable=name == "time", implementation="notional", monotonic=name != "time", resolution=1e-09)


_YEAR = 365.25 * 86400
_new_year = time() // _YEAR * _YEAR
_winter, _summer = sorted([_split(_new_year, True)[:-3:-1], _split(_new_year + _YEAR / 2, True)[:-3:-1]])
timezone, altzone = -_winter[0], -_summer[0]
daylight = int(timezone != altzone)
tzname = _winter[1], _summer[1]
