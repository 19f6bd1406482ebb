"""Issuing warnings, and choosing which are shown."""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = [
    "warn", "warn_explicit", "showwarning", "formatwarning", "filterwarnings", "simplefilter", "resetwarnings",
    "catch_warnings", "deprecated",
]

filters: list[tuple] = [
    ("default", None, DeprecationWarning, "__main__", 0),
    *[
        ("ignore", None, kind, None, 0)
        for kind in (DeprecationWarning, PendingDeprecationWarning, ImportWarning, ResourceWarning)
    ],
]
defaultaction = "default"
_ACTIONS = ("error", "ignore", "always", "all", "default", "module", "once")
# What has been shown since the filters last changed.
_shown: set[tuple] = set()


class WarningMessage:
    """One warning, as `catch_warnings(record=True)` lists it."""

    def __init__(
        self, message: Warning, category: type, filename: str, lineno: int, file: Any = None, line: str | None = None,
        source: object = None,
    ) -> None:
        self.message, self.category, self.filename, self.lineno = message, category, filename, lineno
        self.file, self.line, self.source = file, line, source

    def __str__(self) -> str:
        return (
            f"{{message : {self.message!r}, category : {self.category.__name__!r}, filename : {self.filename!r}, "
            f"lineno : {self.lineno}, line : {self.line!r}}}"
        )


def formatwarning(message: Any, category: type, filename: str, lineno: int, line: str | None = None) -> str:
    if line is None:
        import linecache

        line = linecache.getline(filename, lineno)
    return f"{filename}:{lineno}: {category.__name__}: {message}\n" + (f"  {line.strip()}\n" if line else "")


def showwarning(
    message: Any, category: type, filename: str, lineno: int, file: Any = None, line: str | None = None
) -> None:
    file = sys.stderr if file is None else file
    if file is not None:
        file.write(formatwarning(message, category, filename, lineno, line))


def _add_filter(entry: tuple, append: bool) -> None:
    action, lineno = entry[0], entry[4]
    if action not in _ACTIONS:
        raise ValueError(f"invalid action: {action!r}")
    if not isinstance(lineno, int):
        raise TypeError("lineno must be an int")
    if lineno < 0:
        raise ValueError("lineno must be an int >= 0")
    if not append:
        filters[:] = [entry, *[other for other in filters if other != entry]]
    elif entry not in filters:
        filters.append(entry)
    _shown.clear()


def _is_category(category: object) -> bool:
    return isinstance(category, type) and issubclass(category, Warning)


def filterwarnings(
    action: str, message: str = "", category: type = Warning, module: str = "", lineno: int = 0, append: bool = False
) -> None:
    """Add a filter; `message` and `module` are regular expressions."""
    import re

    for name, pattern in (("message", message), ("module", module)):
        if not isinstance(pattern, str):
            raise TypeError(f"{name} must be a string")
    if not _is_category(category):
        raise TypeError("category must be a Warning subclass")
    texts, modules = re.compile(message, re.I) if message else None, re.compile(module) if module else None
    _add_filter((action, texts, category, modules, lineno), append)


def simplefilter(action: str, category: type = Warning, lineno: int = 0, append: bool = False) -> None:
    """Add a filter for a whole category."""
    _add_filter((action, None, category, None, lineno), append)


def resetwarnings() -> None:
    filters.clear()
    _shown.clear()


def _matches(pattern: Any, text: str) -> bool:
    return pattern is None or (pattern == text if isinstance(pattern, str) else pattern.match(text))


def _action_for(text: str, category: type, module: str, lineno: int) -> str:
    for action, texts, kind, modules, line in filters:
        if issubclass(category, kind) and line in (0, lineno) and _matches(texts, text) and _matches(modules, module):
            return action
    return defaultaction


def warn_explicit(
    message: Any, category: type, filename: str, lineno: int, module: str | None = None, registry: dict | None = None,
    module_globals: dict | None = None, source: object = None,
) -> None:
    """Issue a warning about a given place."""
    warning = message if isinstance(message, Warning) else category(message)
    category, text = type(warning), str(warning)
    module = module or filename.removesuffix(".py") or "<unknown>"
    action = _action_for(text, category, module, lineno)
    if action == "error":
        raise warning
    once_per = {"once": (), "module": (module,), "default": (module, lineno)}.get(action)
    if action == "ignore" or (text, category, once_per) in _shown:
        return
    if once_per is not None:
        _shown.add((text, category, once_per))
    showwarning(warning, category, filename, lineno, None, None)


def warn(
    message: Any, category: type | None = None, stacklevel: int = 1, source: object = None, *,
    skip_file_prefixes: tuple[str, ...] = (),
) -> None:
    """Issue a warning about the calling line, or one `stacklevel` calls out."""
    category = type(message) if isinstance(message, Warning) else category or UserWarning
    if not _is_category(category):
        raise TypeError(f"category must be a Warning subclass, not '{type(category).__name__}'")
    frame = sys._getframe(1)
    for _ in range(max(stacklevel, 2 if skip_file_prefixes else 1) - 1):
        frame = frame and frame.f_back
        while frame and frame.f_code.co_filename.startswith(skip_file_prefixes):
            frame = frame.f_back
    if frame is None:
        warn_explicit(message, category, "<sys>", 0, "sys")
    else:
        warn_explicit(
            message, category, frame.f_code.co_filename, frame.f_lineno, frame.f_globals.get("__name__", "<string>")
        )


class catch_warnings:
    """Puts the filters back after the block; with `record`, lists warnings and shows none."""

    def __init__(
        self, *, record: bool = False, module: Any = None, action: str | None = None, category: type = Warning,
        lineno: int = 0, append: bool = False,
    ) -> None:
        self._record = record
        self._filter = action and (action, category, lineno, append)
        self._saved: tuple | None = None

    def __repr__(self) -> str:
        return f"{type(self).__name__}({'record=True' if self._record else ''})"

    def __enter__(self) -> list[WarningMessage] | None:
        global filters, showwarning
        if self._saved:
            raise RuntimeError(f"Cannot enter {self!r} twice")
        self._saved, filters = (filters, showwarning), list(filters)
        _shown.clear()
        if self._filter:
            simplefilter(*self._filter)
        if not self._record:
            return None
        log = []

        def showwarning(*details: Any) -> None:
            log.append(WarningMessage(*details))

        return log

    def __exit__(self, *exc_info: Any) -> None:
        global filters, showwarning
        if not self._saved:
            raise RuntimeError(f"Cannot exit {self!r} without entering first")
        filters, showwarning = self._saved
        _shown.clear()


class deprecated:
    """Decorates a function or class so that using it warns."""

    def __init__(self, message: str, /, *, category: type | None = DeprecationWarning, stacklevel: int = 1) -> None:
        if not isinstance(message, str):
            raise TypeError(f"Expected an object of type str for 'message', not {type(message).__name__!r}")
        self.message, self.category, self.stacklevel = message, category, stacklevel

    def _warn(self) -> None:
        warn(self.message, self.category, self.stacklevel + 2)

    def _watch_class(self, target: type) -> None:
        make, announce = target.__new__, target.__init_subclass__

        def __new__(cls: type, /, *args: Any, **kwargs: Any) -> Any:
            if cls is target:
                self._warn()
            if make is not object.__new__:
                return make(cls, *args, **kwargs)
            if (args or kwargs) and cls.__init__ is object.__init__:
                raise TypeError(f"{cls.__name__}() takes no arguments")
            return make(cls)

        def __init_subclass__(cls: type, /, **kwargs: Any) -> None:
            self._warn()
            announce.__func__(cls, **kwargs) if hasattr(announce, "__func__") else announce(**kwargs)

        target.__new__, target.__init_subclass__ = staticmethod(__new__), classmethod(__init_subclass__)

    def __call__(self, target: Any, /) -> Any:
        if not callable(target):
            raise TypeError(
                f"@deprecated decorator with non-None category must be applied to a class or callable, not {target!r}"
            )
        target.__deprecated__ = self.message
        if self.category is None:
            return target
        if isinstance(target, type):
            self._watch_class(target)
            return target
        import functools

        @functools.wraps(target)
        def warning(*args: Any, **kwargs: Any) -> Any:
            self._warn()
            return target(*args, **kwargs)

        return warning
