"""Times of day, and time zones."""

from __future__ import annotations

from datetime._common import as_bytes, field, is_packed, ordered, replaced, require_str, small_int, type_name
from datetime._date import format_method, formatted
from datetime._span import DAY, SECOND, span_of, timedelta

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Self

__name__ = "datetime"

CLOCK_FIELDS = "hour minute second microsecond tzinfo fold"
CLOCK_SLOTS = tuple(["_" + name for name in CLOCK_FIELDS.split()])
_FOLD_BIT = 128
_TEXT_LENGTHS = {"hours": 2, "minutes": 5, "seconds": 8, "milliseconds": 12, "microseconds": 15}
_OFFSET_RANGE = "offset must be a timedelta strictly between -timedelta(hours=24) and timedelta(hours=24)"


def clock_of(microseconds: int) -> tuple[int, int, int, int]:
    seconds, fraction = divmod(microseconds, SECOND)
    return seconds // 3600, seconds // 60 % 60, seconds % 60, fraction


def _clock_text(microseconds: int) -> str:
    return "%02d:%02d:%02d.%06d" % clock_of(microseconds)


def offset_text(offset: timedelta | None, separator: str) -> str:
    if offset is None:
        return ""
    text = _clock_text(abs(offset._total)).removesuffix(":00.000000").removesuffix(".000000")
    return ("-" if offset._total < 0 else "+") + text.replace(":", separator)


def _is_datetime(value: object) -> bool:
    from datetime._moment import datetime

    return isinstance(value, datetime)


def _check_conversion(zone: tzinfo, dt: Any) -> None:
    if not _is_datetime(dt):
        raise TypeError("fromutc: argument must be a datetime")
    if dt.tzinfo is not zone:
        raise ValueError("fromutc: dt.tzinfo is not self")


class tzinfo:
    """The base of time zones."""

    __slots__ = ()

    def utcoffset(self, dt: Any) -> timedelta | None:
        raise NotImplementedError("a tzinfo subclass must implement utcoffset()")

    def dst(self, dt: Any) -> timedelta | None:
        raise NotImplementedError("a tzinfo subclass must implement dst()")

    def tzname(self, dt: Any) -> str | None:
        raise NotImplementedError("a tzinfo subclass must implement tzname()")

    def fromutc(self, dt: Any) -> Any:
        """Turn a datetime that has this zone but UTC's fields into local time."""
        _check_conversion(self, dt)
        for method in ("utcoffset", "dst"):
            if getattr(dt, method)() is None:
                raise ValueError(f"fromutc: non-None {method}() result required")
        standard = dt + (dt.utcoffset() - dt.dst())
        if (saving := standard.dst()) is None:
            raise ValueError("fromutc: tz.dst() gave inconsistent results; cannot convert")
        return standard + saving

    def __reduce__(self) -> tuple:
        return type(self), getattr(self, "__getinitargs__", tuple)(), self.__getstate__()


class timezone(tzinfo):
    """A fixed offset from UTC."""

    __slots__ = ("_offset", "_name")

    def __new__(cls, offset: timedelta, name: str = ...) -> Self:
        if not isinstance(offset, timedelta):
            raise TypeError(f"timezone() argument 1 must be datetime.timedelta, not {type_name(offset)}")
        if name is not ...:
            require_str(name, "timezone() argument 2")
        elif not offset and hasattr(timezone, "utc"):
            return timezone.utc
        if abs(offset._total) >= DAY:
            raise ValueError(f"{_OFFSET_RANGE}, not {offset!r}.")
        made = object.__new__(cls)
        made._offset, made._name = offset, None if name is ... else name
        return made

    def __init_subclass__(cls) -> None:
        raise TypeError("type 'datetime.timezone' is not an acceptable base type")

    def __getinitargs__(self) -> tuple:
        return (self._offset,) if self._name is None else (self._offset, self._name)

    def __getstate__(self) -> None:
        return None

    def __eq__(self, other: object) -> bool:
        return self._offset == other._offset if isinstance(other, timezone) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._offset)

    def __repr__(self) -> str:
        return (
            "datetime.timezone.utc"
            if self is UTC
            else f"datetime.timezone({', '.join(map(repr, self.__getinitargs__()))})"
        )

    def __str__(self) -> str:
        return "UTC" + offset_text(self._offset or None, ":") if self._name is None else self._name

    @staticmethod
    def _answer(method: str, dt: object, answer: Any) -> Any:
        if dt is not None and not hasattr(dt, "timetz"):
            raise TypeError(f"{method}(dt) argument must be a datetime instance or None, not {type_name(dt)}")
        return answer

    def utcoffset(self, dt: Any) -> timedelta:
        return self._answer("utcoffset", dt, self._offset)

    def dst(self, dt: Any) -> None:
        return self._answer("dst", dt, None)

    def tzname(self, dt: Any) -> str:
        return self._answer("tzname", dt, str(self))

    def fromutc(self, dt: Any) -> Any:
        _check_conversion(self, dt)
        return dt + self._offset


UTC = timezone.utc = timezone(span_of(0))
timezone.min, timezone.max = timezone(span_of(60 * SECOND - DAY)), timezone(span_of(DAY - 60 * SECOND))


def check_zone(zone: object) -> None:
    if zone is not None and not isinstance(zone, tzinfo):
        raise TypeError(f"tzinfo argument must be None or of a tzinfo subclass, not type '{type_name(zone)}'")


def set_clock(made: Any, hour: int, minute: int, second: int, microsecond: int, zone: tzinfo | None, fold: int) -> Any:
    values = [value if type(value) is int else small_int(value) for value in (hour, minute, second, microsecond, fold)]
    for name, value, limit in zip(("hour", "minute", "second", "microsecond"), values, (24, 60, 60, SECOND)):
        if not 0 <= value < limit:
            raise ValueError(f"{name} must be in 0..{limit - 1}")
    if values[4] not in (0, 1):
        raise ValueError("fold must be either 0 or 1")
    check_zone(zone)
    made._hour, made._minute, made._second, made._microsecond, made._fold = values
    made._tzinfo = zone
    return made


def since_midnight(value: Any) -> int:
    return ((value._hour * 60 + value._minute) * 60 + value._second) * SECOND + value._microsecond


def ask_zone(zone: tzinfo | None, method: str, moment: Any) -> Any:
    """Call a zone's `utcoffset`, `dst` or `tzname`, and check its answer."""
    answer = None if zone is None else getattr(zone, method)(moment)
    if answer is None:
        return None
    if method == "tzname":
        if not isinstance(answer, str):
            raise TypeError(f"tzinfo.tzname() must return None or a string, not '{type_name(answer)}'")
    elif not isinstance(answer, timedelta):
        raise TypeError(f"tzinfo.{method}() must return None or timedelta, not '{type_name(answer)}'")
    elif abs(answer._total) >= DAY:
        raise ValueError(_OFFSET_RANGE + ".")
    return answer


def iso_clock(value: Any, timespec: str) -> str:
    require_str(timespec, "isoformat() argument 1")
    if timespec == "auto":
        timespec = "microseconds" if value._microsecond else "seconds"
    if timespec not in _TEXT_LENGTHS:
        raise ValueError("Unknown timespec value")
    return _clock_text(since_midnight(value))[: _TEXT_LENGTHS[timespec]] + offset_text(value.utcoffset(), ":")


def clock_arguments(value: Any) -> list[str]:
    """List the arguments that a repr shows, but for the zone and the fold."""
    shown = [value._hour, value._minute, value._second, value._microsecond]
    return list(map(str, shown[: 4 if value._microsecond else 3 if value._second else 2]))


def on_one_scale(first: Any, second: Any) -> tuple[int, int] | None:
    """Give two times or datetimes as microseconds that can be compared; None if just one of them has an offset."""
    if first._tzinfo is second._tzinfo:
        return first._wall(), second._wall()
    offsets = first.utcoffset(), second.utcoffset()
    if (offsets[0] is None) != (offsets[1] is None):
        return None
    return tuple([value._wall() - (offset._total if offset else 0) for value, offset in zip((first, second), offsets)])


def comparison_keys(first: Any, second: Any, is_equality: bool, plural: str) -> tuple:
    keys = on_one_scale(first, second)
    if keys is None and not is_equality:
        raise TypeError(f"can't compare offset-naive and offset-aware {plural}")
    return keys or (0, 1)


def hash_method(self: Any) -> int:
    offset = self._tzinfo and (self.replace(fold=0) if self._fold else self).utcoffset()
    return hash(self._wall() - (offset._total if offset else 0))


def reduction(value: Any, protocol: int, day: bytes = b"") -> tuple:
    """Pack the fields as CPython's pickles do: the fold is the top bit of the month, or else of the hour."""
    packed = bytearray(day + bytes([value._hour, value._minute, value._second]) + value._microsecond.to_bytes(3))
    packed[2 if day else 0] |= _FOLD_BIT * (value._fold and protocol > 3)
    return type(value), (bytes(packed),) if value._tzinfo is None else (bytes(packed), value._tzinfo)


def set_packed_clock(made: Any, packed: bytes, zone: Any, fold: int) -> Any:
    if zone != 0 and not isinstance(zone, tzinfo | None):
        raise TypeError("bad tzinfo state arg")
    return set_clock(
        made, packed[0] % _FOLD_BIT, packed[1], packed[2], int.from_bytes(packed[3:]), None if zone == 0 else zone, fold
    )


@ordered
class time:
    """A time of day."""

    __slots__ = CLOCK_SLOTS
    hour, minute, second, microsecond, tzinfo, fold = [field(name, "time") for name in CLOCK_FIELDS.split()]
    __format__, __hash__, __reduce_ex__, _wall = format_method, hash_method, reduction, since_midnight

    def __new__(
        cls, hour: int = 0, minute: int = 0, second: int = 0, microsecond: int = 0, tzinfo: Any = None, *, fold: int = 0
    ) -> Self:
        if is_packed(hour, 6) and ord(hour[:1]) % _FOLD_BIT < 24:
            return set_packed_clock(object.__new__(cls), as_bytes(hour), minute, ord(hour[:1]) // _FOLD_BIT)
        return set_clock(object.__new__(cls), hour, minute, second, microsecond, tzinfo, fold)

    @classmethod
    def fromisoformat(cls, text: str, /) -> Self:
        from datetime._iso import parse_time

        return cls(*parse_time(text))

    def utcoffset(self) -> timedelta | None:
        return ask_zone(self._tzinfo, "utcoffset", None)

    def dst(self) -> timedelta | None:
        return ask_zone(self._tzinfo, "dst", None)

    def tzname(self) -> str | None:
        return ask_zone(self._tzinfo, "tzname", None)

    def replace(self, *args: Any, **changes: Any) -> Self:
        return replaced(self, CLOCK_FIELDS, args, changes)

    __replace__ = replace

    def __reduce__(self) -> tuple:
        return reduction(self, 2)

    def isoformat(self, timespec: str = "auto") -> str:
        return iso_clock(self, timespec)

    def strftime(self, format: str) -> str:
        return formatted(self, format, (1900, 1, 1, self._hour, self._minute, self._second, 0, 1, -1))

    def __str__(self) -> str:
        return self.isoformat()

    def __repr__(self) -> str:
        zone = [] if self._tzinfo is None else [f"tzinfo={self._tzinfo!r}"]
        return f"{type_name(self)}({', '.join(clock_arguments(self) + zone + ['fold=1'] * self._fold)})"

    def _keys(self, other: object, is_equality: bool) -> tuple | None:
        return comparison_keys(self, other, is_equality, "times") if isinstance(other, time) else None


time.min, time.max, time.resolution = time(), time(*clock_of(DAY - 1)), timedelta.resolution
