"""Regular expressions."""

from __future__ import annotations

from _lazy import load_on_demand
from _sre import Match, Pattern, purge
from _sre import compile as _compile

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import AnyStr

_FLAGS = "RegexFlag NOFLAG A I L M S X U ASCII IGNORECASE LOCALE MULTILINE DOTALL VERBOSE UNICODE"
_ZERO = False  # counts as 0, but shows that no 0 was passed
__version__ = "2.2.1"
__all__ = [
    "match", "fullmatch", "search", "sub", "subn", "split", "findall", "finditer", "compile", "purge", "escape",
    "error", "PatternError", "Pattern", "Match", *_FLAGS.split(),
]
load_on_demand(globals(), {"_flags": _FLAGS + " DEBUG"})


class PatternError(Exception):
    """Says what is wrong with a pattern, and where."""

    def __init__(self, msg: str, pattern: AnyStr | None = None, pos: int | None = None) -> None:
        self.msg, self.pattern, self.pos = msg, pattern, pos
        self.lineno = self.colno = None
        if pattern is not None and pos is not None:
            text = pattern if isinstance(pattern, str) else pattern.decode("latin-1")
            lines = text[:pos].split("\n")
            self.lineno, self.colno = len(lines), len(lines[-1]) + 1
            msg += f" at position {pos}"
            if "\n" in text:
                msg += f" (line {self.lineno}, column {self.colno})"
        super().__init__(msg)


error = PatternError


def compile(pattern: AnyStr | Pattern, flags: int = 0) -> Pattern:
    return _compile(pattern, flags)


def match(pattern: AnyStr | Pattern, string: AnyStr, flags: int = 0) -> Match | None:
    """A match at the start of the string."""
    return _compile(pattern, flags).match(string)


def fullmatch(pattern: AnyStr | Pattern, string: AnyStr, flags: int = 0) -> Match | None:
    """A match of the whole string."""
    return _compile(pattern, flags).fullmatch(string)


def search(pattern: AnyStr | Pattern, string: AnyStr, flags: int = 0) -> Match | None:
    """The first match anywhere in the string."""
    return _compile(pattern, flags).search(string)


def findall(pattern: AnyStr | Pattern, string: AnyStr, flags: int = 0) -> list:
    """The text of each match, or of its groups if the pattern has any."""
    return _compile(pattern, flags).findall(string)


def finditer(pattern: AnyStr | Pattern, string: AnyStr, flags: int = 0) -> Iterator[Match]:
    return _compile(pattern, flags).finditer(string)


def _by_position(function: str, name: str, most: int, args: tuple, given: tuple[int, int]) -> tuple[int, int]:
    """Take the limit and the flags from positional arguments, which is deprecated because the two get mixed up."""
    if len(args) > 2:
        raise TypeError(f"{function}() takes from {most - 2} to {most} positional arguments but {most - 2 + len(args)} were given")
    for parameter, value in zip((name, "flags"), given[: len(args)]):
        if value is not _ZERO:
            raise TypeError(f"{function}() got multiple values for argument '{parameter}'")
    import warnings

    warnings.warn(f"'{name}' is passed as positional argument", DeprecationWarning, stacklevel=3)
    return args + given[len(args) :]


def split(pattern: AnyStr | Pattern, string: AnyStr, *args: int, maxsplit: int = _ZERO, flags: int = _ZERO) -> list:
    """The text between the matches, with that of their groups."""
    if args:
        maxsplit, flags = _by_position("split", "maxsplit", 4, args, (maxsplit, flags))
    return _compile(pattern, flags).split(string, maxsplit)


def sub(pattern: AnyStr | Pattern, repl: AnyStr | Callable, string: AnyStr, *args: int, count: int = _ZERO, flags: int = _ZERO) -> AnyStr:
    """The string with each match replaced by a template, or by what a function makes of it."""
    if args:
        count, flags = _by_position("sub", "count", 5, args, (count, flags))
    return _compile(pattern, flags).sub(repl, string, count)


def subn(pattern: AnyStr | Pattern, repl: AnyStr | Callable, string: AnyStr, *args: int, count: int = _ZERO, flags: int = _ZERO) -> tuple:
    """What sub gives, and how many matches it replaced."""
    if args:
        count, flags = _by_position("subn", "count", 5, args, (count, flags))
    return _compile(pattern, flags).subn(repl, string, count)


_ESCAPES = str.maketrans({char: "\\" + char for char in "\t\n\v\f\r #$&()*+-.?[\\]^{|}~"})


def escape(pattern: AnyStr) -> AnyStr:
    """A pattern that matches just this text."""
    if isinstance(pattern, str):
        return pattern.translate(_ESCAPES)
    return escape(str(pattern, "latin-1")).encode("latin-1")
