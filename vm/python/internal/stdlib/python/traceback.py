"""Tracebacks and stacks as text or data."""

from __future__ import annotations

import linecache
import sys
from itertools import groupby

from _traceback import excerpt, suggestion

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from types import FrameType, TracebackType
    from typing import Any, Self, TextIO

__all__ = [
    "extract_stack", "extract_tb", "format_exception", "format_exception_only", "format_list", "format_stack",
    "format_tb", "print_exc", "format_exc", "print_exception", "print_last", "print_stack", "print_tb", "print_list",
    "clear_frames", "FrameSummary", "StackSummary", "TracebackException", "walk_stack", "walk_tb",
]

_NOT_GIVEN = object()
_REPEATS_SHOWN = 3
_CAUSED = "\nThe above exception was the direct cause of the following exception:\n\n"
_INTERRUPTED = "\nDuring handling of the above exception, another exception occurred:\n\n"


def _text_of(value: object, what: str, convert: Callable = str) -> str:
    try:
        return convert(value)
    except BaseException:
        return f"<{what} {convert.__name__}() failed>"


def _plural(count: int, noun: str) -> str:
    return f"{count} more {noun}{'s' * (count > 1)}"


class FrameSummary:
    """One entry of a stack; it unpacks as (filename, lineno, name, line)."""

    def __init__(
        self, filename: str, lineno: int, name: str, *, lookup_line: bool = True, locals: dict | None = None,
        line: str | None = None, end_lineno: int | None = None, colno: int | None = None, end_colno: int | None = None,
    ) -> None:
        self.filename, self.lineno, self.name, self._line = filename, lineno, name, line
        self.end_lineno, self.colno, self.end_colno = end_lineno or lineno, colno, end_colno
        self.locals = {key: _text_of(value, "local", repr) for key, value in locals.items()} if locals else None
        # The source with the failed part underlined, for an entry that comes from a traceback.
        self._excerpt = ""

    @property
    def line(self) -> str | None:
        if self._line is None and self.lineno is not None:
            self._line = linecache.getline(self.filename, self.lineno)
        return self._line and self._line.strip()

    def __iter__(self) -> Iterator:
        return iter((self.filename, self.lineno, self.name, self.line))

    def __getitem__(self, position: int | slice) -> Any:
        return (*self,)[position]

    def __len__(self) -> int:
        return 4

    def __eq__(self, other: object) -> bool:
        if isinstance(other, FrameSummary):
            return self[:3] == other[:3] and self.locals == other.locals
        return self[:] == other if isinstance(other, tuple) else NotImplemented

    def __repr__(self) -> str:
        return f"<FrameSummary file {self.filename}, line {self.lineno} in {self.name}>"


def _limited(entries: Iterable, limit: int | None) -> list:
    if limit is None and (limit := getattr(sys, "tracebacklimit", None)) is not None:
        limit = max(limit, 0)
    return list(entries)[slice(limit, None) if limit and limit < 0 else slice(limit)]


def _summary(frame: FrameType, lineno: int, capture_locals: bool) -> FrameSummary:
    code = frame.f_code
    return FrameSummary(code.co_filename, lineno, code.co_name, locals=frame.f_locals if capture_locals else None)


class StackSummary(list):
    """A list of FrameSummary, outermost call first."""

    @classmethod
    def extract(
        cls, frame_gen: Iterable, *, limit: int | None = None, lookup_lines: bool = True, capture_locals: bool = False
    ) -> Self:
        return cls([_summary(frame, lineno, capture_locals) for frame, lineno in _limited(frame_gen, limit)])

    @classmethod
    def from_list(cls, a_list: Iterable) -> Self:
        return cls(
            [each if isinstance(each, FrameSummary) else FrameSummary(*each[:3], line=each[3]) for each in a_list]
        )

    def format_frame_summary(self, frame_summary: FrameSummary) -> str:
        filename, lineno, name, line = frame_summary
        source = frame_summary._excerpt or (f"    {line}\n" if line else "")
        variables = [f"    {key} = {value}\n" for key, value in sorted((frame_summary.locals or {}).items())]
        return f'  File "{filename}", line {lineno}, in {name}\n{source}{"".join(variables)}'

    def format(self) -> list[str]:
        lines = []
        for _, run in groupby(self, lambda entry: (entry.filename, entry.lineno, entry.name)):
            run = list(run)
            lines += filter(None, map(self.format_frame_summary, run[:_REPEATS_SHOWN]))
            if len(run) > _REPEATS_SHOWN:
                lines.append(f"  [Previous line repeated {_plural(len(run) - _REPEATS_SHOWN, 'time')}]\n")
        return lines


def _links(tb: TracebackType | None) -> Iterator[TracebackType]:
    while tb is not None:
        yield tb
        tb = tb.tb_next


def walk_tb(tb: TracebackType | None) -> Iterator[tuple]:
    return ((link.tb_frame, link.tb_lineno) for link in _links(tb))


def walk_stack(f: FrameType | None) -> Iterator[tuple]:
    entries, frame = [], f or sys._getframe(1)
    while frame is not None:
        entries.append((frame, frame.f_lineno))
        frame = frame.f_back
    return iter(entries)


def _extract(tb: TracebackType | None, limit: int | None, capture_locals: bool) -> StackSummary:
    """Summarize the program's frames; the library's are left out, as they are for an uncaught exception."""
    stack = StackSummary()
    for link in _limited(
        [link for link in _links(tb) if not link.tb_frame.f_code.co_filename.startswith("<frozen ")], limit
    ):
        stack.append(_summary(link.tb_frame, link.tb_lineno, capture_locals))
        if not stack[-1].filename.startswith("<") or stack[-1].line:
            stack[-1]._excerpt = excerpt(link)
    return stack


def extract_tb(tb: TracebackType | None, limit: int | None = None) -> StackSummary:
    return _extract(tb, limit, False)


def extract_stack(f: FrameType | None = None, limit: int | None = None) -> StackSummary:
    return StackSummary(StackSummary.extract(walk_stack(f or sys._getframe(1)), limit=limit)[::-1])


def format_list(extracted_list: Iterable) -> list[str]:
    return StackSummary.from_list(extracted_list).format()


def format_tb(tb: TracebackType | None, limit: int | None = None) -> list[str]:
    return extract_tb(tb, limit).format()


def format_stack(f: FrameType | None = None, limit: int | None = None) -> list[str]:
    return extract_stack(f or sys._getframe(1), limit).format()


def _write(lines: Iterable[str], file: TextIO | None) -> None:
    print("".join(lines), end="", file=sys.stderr if file is None else file)


def print_list(extracted_list: Iterable, file: TextIO | None = None) -> None:
    _write(format_list(extracted_list), file)


def print_tb(tb: TracebackType | None, limit: int | None = None, file: TextIO | None = None) -> None:
    _write(format_tb(tb, limit), file)


def print_stack(f: FrameType | None = None, limit: int | None = None, file: TextIO | None = None) -> None:
    _write(format_stack(f or sys._getframe(1), limit), file)


def clear_frames(tb: TracebackType | None) -> None:
    """Drop the variables of the traceback's frames that have ended."""
    for frame, _ in walk_tb(tb):
        try:
            frame.clear()
        except RuntimeError:
            continue


def _prefixed(prefix: str, text: str) -> str:
    return "".join([prefix + line for line in text.splitlines(True)])


class TracebackException:
    """What it takes to print an exception, and those chained to it."""

    def __init__(
        self, exc_type: type, exc_value: Any, exc_traceback: TracebackType | None, *, limit: int | None = None,
        lookup_lines: bool = True, capture_locals: bool = False, compact: bool = False, max_group_width: int = 15,
        max_group_depth: int = 10,
    ) -> None:
        self.max_group_width, self.max_group_depth = max_group_width, max_group_depth
        self._record(exc_type, exc_value, exc_traceback, limit, capture_locals)
        # Chains can be longer than the recursion limit allows calls.
        seen, waiting = {id(exc_value)}, [(self, exc_value)] if exc_value is not None else []

        def follow(error: BaseException | None, always: bool = False) -> TracebackException | None:
            if error is None or (id(error) in seen and not always):
                return None
            seen.add(id(error))
            linked = object.__new__(TracebackException)
            linked.max_group_width, linked.max_group_depth = max_group_width, max_group_depth
            linked._record(type(error), error, error.__traceback__, limit, capture_locals)
            waiting.append((linked, error))
            return linked

        while waiting:
            record, error = waiting.pop()
            record.__cause__ = follow(error.__cause__)
            if not compact or (record.__cause__ is None and not error.__suppress_context__):
                record.__context__ = follow(error.__context__)
            if isinstance(error, BaseExceptionGroup):
                record.exceptions = [follow(member, True) for member in error.exceptions]

    def _record(
        self, kind: type, error: Any, tb: TracebackType | None, limit: int | None, capture_locals: bool
    ) -> None:
        self.exc_type, self.stack = kind, _extract(tb, limit, capture_locals)
        self.__cause__ = self.__context__ = self.exceptions = None
        self.__suppress_context__ = getattr(error, "__suppress_context__", False)
        self.__notes__ = getattr(error, "__notes__", None)
        self._str = _text_of(error, "exception") + ("" if error is None else suggestion(error, tb))
        self._is_syntax_error = isinstance(error, SyntaxError)
        if self._is_syntax_error:
            self.filename, self.text, self.msg = error.filename, error.text, error.msg
            self.offset, self.end_offset = error.offset, error.end_offset
            self.lineno, self.end_lineno = [
                None if line is None else str(line) for line in (error.lineno, error.end_lineno)
            ]

    @classmethod
    def from_exception(cls, exc: BaseException, *args: Any, **kwargs: Any) -> Self:
        return cls(type(exc), exc, exc.__traceback__, *args, **kwargs)

    @property
    def exc_type_str(self) -> str | None:
        if self.exc_type is None:
            return None
        module = self.exc_type.__module__
        prefix = "" if module in ("__main__", "builtins") else f"{module if isinstance(module, str) else '<unknown>'}."
        return prefix + self.exc_type.__qualname__

    def __eq__(self, other: object) -> bool:
        return vars(self) == vars(other) if isinstance(other, TracebackException) else NotImplemented

    def __str__(self) -> str:
        return self._str

    def _syntax_error_lines(self) -> Iterator[str]:
        if self.lineno is not None:
            yield f'  File "{self.filename or "<string>"}", line {self.lineno}\n'
        if self.text is not None:
            whole = self.text.rstrip("\n")
            shown = whole.lstrip(" \n\f")
            yield f"    {shown}\n"
            if self.offset is not None and (start := self.offset - 1 - (len(whole) - len(shown))) >= 0:
                end = (self.end_offset or self.offset) if self.lineno == self.end_lineno else len(whole) + 1
                lead = "".join([character if character.isspace() else " " for character in shown[:start]])
                yield f"    {lead}{'^' * max(1, min(end, len(whole) + 1) - self.offset)}\n"
        place = f" ({self.filename})" if self.lineno is None and self.filename is not None else ""
        yield f"{self.exc_type_str}: {self.msg or '<no detail available>'}{place}\n"

    def format_exception_only(self, *, show_group: bool = False) -> Iterator[str]:
        if self._is_syntax_error:
            yield from self._syntax_error_lines()
        else:
            yield f"{self.exc_type_str}: {self._str}\n" if self._str else f"{self.exc_type_str}\n"
        if isinstance(self.__notes__, (list, tuple)):
            yield from [line + "\n" for note in self.__notes__ for line in _text_of(note, "note").split("\n")]
        elif self.__notes__ is not None:
            yield _text_of(self.__notes__, "__notes__", repr) + "\n"
        for member in (self.exceptions or ()) if show_group else ():
            yield from [_prefixed("   ", text) for text in member.format_exception_only(show_group=True)]

    def _chain(self, chain: bool) -> list[tuple[TracebackException, str]]:
        """List the exceptions, oldest first, each with the sentence that leads to the next."""
        links = [(self, "")]
        while chain:
            latest = links[-1][0]
            if latest.__cause__ is not None:
                links.append((latest.__cause__, _CAUSED))
            elif latest.__context__ is not None and not latest.__suppress_context__:
                links.append((latest.__context__, _INTERRUPTED))
            else:
                break
        return links[::-1]

    def _lines(self, chain: bool, depth: int) -> Iterator[str]:
        margin = "  " * depth + "| " if depth else ""
        for link, sentence in self._chain(chain):
            if link.exceptions is None:
                heading = ["Traceback (most recent call last):\n"] if link.stack else []
                texts = [*heading, *link.stack.format(), *link.format_exception_only()]
                yield from [_prefixed(margin, text) for text in texts]
            elif depth > self.max_group_depth:
                yield f"{margin}... (max_group_depth is {self.max_group_depth})\n"
            else:
                yield from link._group_lines(chain, depth)
            if sentence:
                yield _prefixed(margin, sentence)

    def _group_lines(self, chain: bool, depth: int) -> Iterator[str]:
        indent, inner = "  " * max(depth, 1), max(depth, 1) + 1
        if self.stack:
            yield f"{indent}{'|' if depth else '+'} Exception Group Traceback (most recent call last):\n"
        yield from [_prefixed(indent + "| ", text) for text in (*self.stack.format(), *self.format_exception_only())]
        closing, last = f"{indent}  +{'-' * 36}\n", ""
        for number, member in enumerate(self.exceptions[: self.max_group_width + 1], 1):
            is_shown = number <= self.max_group_width
            yield f"{indent}{'+-' if number == 1 else '  '}+{'-' * 16} {number if is_shown else '...'} {'-' * 16}\n"
            omitted = _plural(len(self.exceptions) - self.max_group_width, "exception")
            for last in member._lines(chain, inner) if is_shown else [f"{indent}  | and {omitted}\n"]:
                yield last
        if last.strip() != closing.strip():
            yield closing

    def format(self, *, chain: bool = True) -> Iterator[str]:
        return self._lines(chain, 0)

    def print(self, *, file: TextIO | None = None, chain: bool = True) -> None:
        _write(self.format(chain=chain), file)


def _described(exc: Any, value: Any, tb: Any, limit: int | None) -> TracebackException:
    if (value is _NOT_GIVEN) != (tb is _NOT_GIVEN):
        raise ValueError("Both or neither of value and tb must be given")
    if value is _NOT_GIVEN:
        if exc is not None and not isinstance(exc, BaseException):
            raise TypeError(f"Exception expected for value, {type(exc).__name__} found")
        value, tb = exc, getattr(exc, "__traceback__", None)
    return TracebackException(type(value), value, tb, limit=limit, compact=True)


def format_exception(
    exc: Any, /, value: Any = _NOT_GIVEN, tb: Any = _NOT_GIVEN, limit: int | None = None, chain: bool = True
) -> list[str]:
    return list(_described(exc, value, tb, limit).format(chain=chain))


def print_exception(
    exc: Any, /, value: Any = _NOT_GIVEN, tb: Any = _NOT_GIVEN, limit: int | None = None, file: TextIO | None = None,
    chain: bool = True,
) -> None:
    _write(format_exception(exc, value, tb, limit, chain), file)


def format_exception_only(exc: Any, /, value: Any = _NOT_GIVEN, *, show_group: bool = False) -> list[str]:
    described = _described(None, exc if value is _NOT_GIVEN else value, None, None)
    return list(described.format_exception_only(show_group=show_group))


def format_exc(limit: int | None = None, chain: bool = True) -> str:
    """Return the traceback of the exception that is being handled."""
    return "".join(format_exception(sys.exception(), limit=limit, chain=chain))


def print_exc(limit: int | None = None, file: TextIO | None = None, chain: bool = True) -> None:
    """Print the traceback of the exception that is being handled."""
    print_exception(sys.exception(), limit=limit, file=file, chain=chain)


def print_last(limit: int | None = None, file: TextIO | None = None, chain: bool = True) -> None:
    if not hasattr(sys, "last_exc"):
        raise ValueError("no last exception")
    print_exception(sys.last_exc, limit=limit, file=file, chain=chain)
