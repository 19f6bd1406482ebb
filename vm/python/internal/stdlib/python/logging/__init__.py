"""Reporting events by level, through a tree of named loggers."""

from __future__ import annotations

import sys
from logging._records import (
    BASIC_FORMAT, CRITICAL, DEBUG, ERROR, FATAL, INFO, NOTSET, WARN, WARNING, Filter, Filterer, Formatter, LogRecord,
    addLevelName, getLevelName, getLevelNamesMapping, level_number,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Mapping
    from types import FrameType
    from typing import Any, TextIO

raiseExceptions = True
# Frames of a module with this name in its globals are not the place of a logging call.
_logging_frames = True


class Handler(Filterer):
    """Sends records somewhere; a subclass defines `emit`."""

    def __init__(self, level: int | str = NOTSET) -> None:
        super().__init__()
        self.level, self.formatter, self.name = level_number(level), None, None

    def setLevel(self, level: int | str) -> None:
        self.level = level_number(level)

    def setFormatter(self, fmt: Formatter | None) -> None:
        self.formatter = fmt

    def format(self, record: LogRecord) -> str:
        return (self.formatter or Formatter()).format(record)

    def emit(self, record: LogRecord) -> None:
        raise NotImplementedError("emit must be implemented by Handler subclasses")

    def handle(self, record: LogRecord) -> Any:
        if record := self.filter(record):
            self.emit(record)
        return record

    def handleError(self, record: LogRecord) -> None:
        if raiseExceptions:
            import traceback

            print(
                f"--- Logging error ---\n{traceback.format_exc()}Message: {record.msg!r}\nArguments: {record.args}",
                file=sys.stderr,
            )

    def flush(self) -> None:
        """Write out what is waiting."""

    def close(self) -> None:
        """Give up what the handler holds."""

    def _destination(self) -> str:
        return ""

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self._destination()} ({getLevelName(self.level)})>".replace("  (", " (")


class NullHandler(Handler):
    def emit(self, record: LogRecord) -> None:
        """Drop the record."""


class StreamHandler(Handler):
    """Writes each record as a line, by default to standard error."""

    terminator = "\n"

    def __init__(self, stream: TextIO | None = None) -> None:
        super().__init__()
        self.stream = sys.stderr if stream is None else stream

    def setStream(self, stream: TextIO) -> TextIO | None:
        old, self.stream = self.stream, stream
        return None if old is stream else old

    def flush(self) -> None:
        if hasattr(self.stream, "flush"):
            self.stream.flush()

    def emit(self, record: LogRecord) -> None:
        try:
            self.stream.write(self.format(record) + self.terminator)
            self.flush()
        except RecursionError:
            raise
        except Exception:
            self.handleError(record)

    def _destination(self) -> str:
        return str(getattr(self.stream, "name", ""))


class FileHandler(StreamHandler):
    def __init__(
        self,
        filename: Any,
        mode: str = "a",
        encoding: str | None = None,
        delay: bool = False,
        errors: str | None = None,
    ) -> None:
        import os

        super().__init__()
        self.baseFilename, self.mode, self.encoding, self.errors = os.path.abspath(filename), mode, encoding, errors
        self.stream = None if delay else self._open()

    def _open(self) -> TextIO:
        stream = open(self.baseFilename, self.mode, encoding=self.encoding, errors=self.errors)
        self.mode = "a"
        return stream

    def emit(self, record: LogRecord) -> None:
        self.stream = self.stream or self._open()
        super().emit(record)

    def close(self) -> None:
        if self.stream is not None:
            self.stream.close()
        self.stream = None

    def _destination(self) -> str:
        return self.baseFilename


class _LastResort(Handler):
    def emit(self, record: LogRecord) -> None:
        StreamHandler().emit(record)


lastResort = _LastResort(WARNING)
_disabled_up_to = NOTSET


class _Levels:
    """The methods that log at a fixed level."""

    def debug(self, msg: object, *args: Any, **kwargs: Any) -> None:
        self.log(DEBUG, msg, *args, **kwargs)

    def info(self, msg: object, *args: Any, **kwargs: Any) -> None:
        self.log(INFO, msg, *args, **kwargs)

    def warning(self, msg: object, *args: Any, **kwargs: Any) -> None:
        self.log(WARNING, msg, *args, **kwargs)

    def error(self, msg: object, *args: Any, **kwargs: Any) -> None:
        self.log(ERROR, msg, *args, **kwargs)

    def exception(self, msg: object, *args: Any, exc_info: Any = True, **kwargs: Any) -> None:
        self.log(ERROR, msg, *args, exc_info=exc_info, **kwargs)

    def critical(self, msg: object, *args: Any, **kwargs: Any) -> None:
        self.log(CRITICAL, msg, *args, **kwargs)

    warn, fatal = warning, critical


def _calling_frame(stacklevel: int) -> FrameType:
    frame = sys._getframe(1)
    while frame.f_back is not None and (stacklevel := stacklevel - ("_logging_frames" not in frame.f_globals)) > 0:
        frame = frame.f_back
    return frame


class Logger(Filterer, _Levels):
    """Passes records to its handlers, and on to those of its ancestors."""

    def __init__(self, name: str, level: int | str = NOTSET) -> None:
        super().__init__()
        self.name, self.level, self.parent = name, level_number(level), None
        self.handlers: list[Handler] = []
        self.propagate, self.disabled = True, False

    setLevel = Handler.setLevel

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name} ({getLevelName(self.getEffectiveLevel())})>"

    def __reduce__(self) -> tuple:
        return getLogger, (self.name,)

    def addHandler(self, hdlr: Handler) -> None:
        if hdlr not in self.handlers:
            self.handlers.append(hdlr)

    def removeHandler(self, hdlr: Handler) -> None:
        if hdlr in self.handlers:
            self.handlers.remove(hdlr)

    def _reachable_handlers(self) -> list[Handler]:
        return self.handlers + (self.parent._reachable_handlers() if self.propagate and self.parent else [])

    def hasHandlers(self) -> bool:
        return bool(self._reachable_handlers())

    def getChild(self, suffix: str) -> Logger:
        return getLogger(suffix if self is root else f"{self.name}.{suffix}")

    def getEffectiveLevel(self) -> int:
        return self.level or (self.parent.getEffectiveLevel() if self.parent else NOTSET)

    def isEnabledFor(self, level: int) -> bool:
        return not self.disabled and _disabled_up_to < level >= self.getEffectiveLevel()

    def log(self, level: int, msg: object, *args: Any, **kwargs: Any) -> None:
        if not isinstance(level, int):
            raise TypeError("level must be an integer")
        if self.isEnabledFor(level):
            self._log(level, msg, args, **kwargs)

    def _log(
        self, level: int, msg: object, args: tuple, exc_info: Any = None, extra: Mapping | None = None,
        stack_info: bool = False, stacklevel: int = 1,
    ) -> None:
        frame, stack = _calling_frame(stacklevel), None
        if isinstance(exc_info, BaseException):
            exc_info = type(exc_info), exc_info, exc_info.__traceback__
        elif exc_info and not isinstance(exc_info, tuple):
            exc_info = sys.exc_info()
        if stack_info:
            import traceback

            stack = "Stack (most recent call last):\n" + "".join(traceback.format_stack(frame)).removesuffix("\n")
        code = frame.f_code
        record = LogRecord(self.name, level, code.co_filename, frame.f_lineno, msg, args, exc_info, code.co_name, stack)
        for key in extra or ():
            if key in ("message", "asctime", *vars(record)):
                raise KeyError(f"Attempt to overwrite {key!r} in LogRecord")
            setattr(record, key, extra[key])
        self.handle(record)

    def handle(self, record: LogRecord) -> None:
        if not self.disabled and (record := self.filter(record)):
            for handler in self._reachable_handlers() or filter(None, [lastResort]):
                if record.levelno >= handler.level:
                    handler.handle(record)


class RootLogger(Logger):
    def __init__(self, level: int | str) -> None:
        super().__init__("root", level)


class LoggerAdapter(_Levels):
    """Adds the same `extra` to all that goes through it."""

    def __init__(self, logger: Logger, extra: Mapping | None = None, merge_extra: bool = False) -> None:
        self.logger, self.extra, self.merge_extra = logger, extra, merge_extra

    def __getattr__(self, name: str) -> Any:
        return getattr(object.__getattribute__(self, "logger"), name)

    def process(self, msg: object, kwargs: dict) -> tuple[object, dict]:
        return msg, kwargs | {"extra": {**(self.extra or {}), **(kwargs.get("extra", {}) if self.merge_extra else {})}}

    def log(self, level: int, msg: object, *args: Any, **kwargs: Any) -> None:
        if self.isEnabledFor(level):
            msg, kwargs = self.process(msg, kwargs)
            self.logger.log(level, msg, *args, **kwargs)


root = Logger.root = RootLogger(WARNING)
_loggers: dict[str, Logger] = {}


def _nearest_ancestor(name: str) -> Logger:
    while name := name.rpartition(".")[0]:
        if name in _loggers:
            return _loggers[name]
    return root


def getLogger(name: str | None = None) -> Logger:
    """Return the one logger of this dotted name."""
    if not name or name == root.name:
        return root
    if not isinstance(name, str):
        raise TypeError("A logger name must be a string")
    if name not in _loggers:
        _loggers[name] = Logger(name)
        for other in _loggers.values():
            if other.name.startswith(name):
                other.parent = _nearest_ancestor(other.name)
    return _loggers[name]


def basicConfig(
    *, filename: Any = None, filemode: str = "a", format: str | None = None, datefmt: str | None = None,
    style: str = "%", level: int | str | None = None, stream: TextIO | None = None, handlers: Iterable | None = None,
    force: bool = False, encoding: str | None = None, errors: str | None = "backslashreplace", **unknown: Any,
) -> None:
    """Give the root logger a handler and a level, unless it has a handler already."""
    while force and root.handlers:
        root.handlers.pop().close()
    if root.handlers:
        return
    if handlers is not None and (stream or filename):
        raise ValueError("'stream' or 'filename' should not be specified together with 'handlers'")
    if stream and filename:
        raise ValueError("'stream' and 'filename' should not be specified together")
    if handlers is None:
        handlers = [FileHandler(filename, filemode, encoding, errors=errors) if filename else StreamHandler(stream)]
    usual = {"{": "{levelname}:{name}:{message}", "$": "${levelname}:${name}:${message}"}.get(style, BASIC_FORMAT)
    formatter = Formatter(usual if format is None else format, datefmt, style)
    for handler in handlers:
        handler.formatter = handler.formatter or formatter
        root.addHandler(handler)
    if level is not None:
        root.setLevel(level)
    if unknown:
        raise ValueError(f"Unrecognised argument(s): {', '.join(unknown)}")


def disable(level: int | str = CRITICAL) -> None:
    """Drop everything up to this level, whatever the loggers' own levels are."""
    global _disabled_up_to
    _disabled_up_to = level_number(level)


def shutdown() -> None:
    for logger in (root, *_loggers.values()):
        for handler in logger.handlers:
            handler.close()


def _on_root(name: str) -> Callable:
    def function(*args: Any, **kwargs: Any) -> None:
        basicConfig()
        getattr(root, name)(*args, **kwargs)

    function.__name__ = function.__qualname__ = name
    return function


debug, info, warning, warn, error, exception, critical, fatal, log = map(
    _on_root, "debug info warning warn error exception critical fatal log".split()
)
