"""Levels, records, and turning records into text."""

from __future__ import annotations

import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "logging"

NOTSET, DEBUG, INFO, WARNING, ERROR, CRITICAL = range(0, 60, 10)
WARN, FATAL = WARNING, CRITICAL
BASIC_FORMAT = "%(levelname)s:%(name)s:%(message)s"

_levels = dict(
    CRITICAL=CRITICAL, FATAL=FATAL, ERROR=ERROR, WARN=WARN, WARNING=WARNING, INFO=INFO, DEBUG=DEBUG, NOTSET=NOTSET
)
_names = {level: name for name, level in _levels.items() if name != "FATAL"}
_started = time.time()


def addLevelName(level: int, levelName: str) -> None:
    _levels[levelName], _names[level] = level, levelName


def getLevelName(level: int | str) -> Any:
    """Give the name of a level, or the level of a name."""
    return _names.get(level) or _levels.get(level, f"Level {level}")


def getLevelNamesMapping() -> dict[str, int]:
    return dict(_levels)


def level_number(level: int | str) -> int:
    if isinstance(level, int):
        return level
    if not isinstance(level, str):
        raise TypeError(f"Level not an integer or a valid string: {level!r}")
    if level not in _levels:
        raise ValueError(f"Unknown level: {level!r}")
    return _levels[level]


class LogRecord:
    """One event; a format can name any of its attributes."""

    def __init__(
        self, name: str, level: int, pathname: str, lineno: int, msg: object, args: Any, exc_info: tuple | None,
        func: str | None = None, sinfo: str | None = None,
    ) -> None:
        self.name, self.levelno, self.levelname = name, level, getLevelName(level)
        self.msg, self.args = msg, args[0] if args and len(args) == 1 and hasattr(args[0], "keys") and args[0] else args
        self.pathname, self.lineno, self.funcName = pathname, lineno, func
        self.filename = pathname.replace("\\", "/").rpartition("/")[2]
        self.module = self.filename.removesuffix(".py")
        self.exc_info, self.exc_text, self.stack_info = exc_info, None, sinfo
        self.created = time.time()
        self.msecs, self.relativeCreated = self.created % 1 * 1000 // 1, (self.created - _started) * 1000
        self.thread = self.process = 1
        self.threadName, self.processName, self.taskName = "MainThread", "MainProcess", None

    def __repr__(self) -> str:
        return f'<LogRecord: {self.name}, {self.levelno}, {self.pathname}, {self.lineno}, "{self.msg}">'

    def getMessage(self) -> str:
        return str(self.msg) % self.args if self.args else str(self.msg)


def _substitute(template: str, values: dict) -> str:
    from string import Template

    return Template(template).substitute(values)


_STYLES = {"%": ("%(message)s", str.__mod__), "{": ("{message}", str.format_map), "$": ("${message}", _substitute)}


class Formatter:
    """Fills a format with a record's attributes."""

    converter = staticmethod(time.localtime)
    default_time_format = "%Y-%m-%d %H:%M:%S"
    default_msec_format = "%s,%03d"

    def __init__(
        self, fmt: str | None = None, datefmt: str | None = None, style: str = "%", validate: bool = True, *,
        defaults: dict | None = None,
    ) -> None:
        if style not in _STYLES:
            raise ValueError("Style must be one of: %,{,$")
        self._fmt, self._fill = fmt or _STYLES[style][0], _STYLES[style][1]
        self.datefmt, self._defaults = datefmt, defaults or {}
        if validate and style.replace("%", "%(") not in self._fmt:
            raise ValueError(f"Invalid format '{fmt}' for '%' style" if style == "%" else "invalid format: no fields")

    def usesTime(self) -> bool:
        return "asctime" in self._fmt

    def formatTime(self, record: LogRecord, datefmt: str | None = None) -> str:
        text = time.strftime(datefmt or self.default_time_format, self.converter(record.created))
        return text if datefmt or not self.default_msec_format else self.default_msec_format % (text, record.msecs)

    def formatException(self, ei: tuple) -> str:
        import traceback

        return "".join(traceback.format_exception(*ei)).removesuffix("\n")

    def formatStack(self, stack_info: str) -> str:
        return stack_info

    def formatMessage(self, record: LogRecord) -> str:
        try:
            return self._fill(self._fmt, self._defaults | vars(record))
        except KeyError as missing:
            raise ValueError(f"Formatting field not found in record: {missing}") from missing

    def format(self, record: LogRecord) -> str:
        record.message = record.getMessage()
        if self.usesTime():
            record.asctime = self.formatTime(record, self.datefmt)
        if record.exc_info:
            record.exc_text = record.exc_text or self.formatException(record.exc_info)
        text = self.formatMessage(record)
        for more in filter(None, (record.exc_text, record.stack_info and self.formatStack(record.stack_info))):
            text = text.removesuffix("\n") + "\n" + more
        return text


class Filter:
    """Lets through the records of one logger and those below it."""

    def __init__(self, name: str = "") -> None:
        self.name = name

    def filter(self, record: LogRecord) -> bool:
        return not self.name or f"{record.name}.".startswith(self.name + ".")


class Filterer:
    def __init__(self) -> None:
        self.filters: list = []

    def addFilter(self, filter: Any) -> None:
        if filter not in self.filters:
            self.filters.append(filter)

    def removeFilter(self, filter: Any) -> None:
        if filter in self.filters:
            self.filters.remove(filter)

    def filter(self, record: LogRecord) -> Any:
        """Return the record, as the filters leave it, or False if one refuses it."""
        for each in self.filters:
            if not (verdict := getattr(each, "filter", each)(record)):
                return False
            record = verdict if isinstance(verdict, LogRecord) else record
        return record
