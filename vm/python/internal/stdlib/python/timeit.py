"""Timing small pieces of code."""

from __future__ import annotations

from itertools import count
from itertools import repeat as _times
from time import perf_counter as default_timer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TextIO

__all__ = ["Timer", "timeit", "repeat", "default_timer"]

default_number = 1_000_000
default_repeat = 5


def _block(code: str | Callable, role: str, margin: str) -> str:
    if isinstance(code, str):
        compile(code, "<timeit-src>", "exec")
        return margin + code.replace("\n", "\n" + margin)
    if not callable(code):
        raise ValueError(f"{role} is neither a string nor callable")
    return f"{margin}_{role}()"


class Timer:
    """Runs `setup` once and `stmt` many times; each is source text or a function."""

    def __init__(
        self, stmt: str | Callable = "pass", setup: str | Callable = "pass", timer: Callable = default_timer,
        globals: dict | None = None,
    ) -> None:
        self.timer, self._parts, made = timer, (stmt, setup), {}
        source = "\n".join([
            "def inner(_rounds, _clock, _stmt, _setup):",
            _block(setup, "setup", "  "),
            "  _start = _clock()\n  for _round in _rounds:\n    pass",
            _block(stmt, "stmt", "    "),
            "  return _clock() - _start",
        ])
        exec(compile(source, "<timeit-src>", "exec"), {"__name__": __name__} if globals is None else globals, made)
        self._inner = made["inner"]

    def timeit(self, number: int = default_number) -> float:
        """Return the seconds that `number` runs take."""
        return self._inner(_times(None, number), self.timer, *self._parts)

    def repeat(self, repeat: int = default_repeat, number: int = default_number) -> list[float]:
        return [self.timeit(number) for _ in range(repeat)]

    def autorange(self, callback: Callable | None = None) -> tuple[int, float]:
        """Find a number of runs, among 1, 2, 5, 10, 20 and so on, that takes at least 0.2 seconds."""
        for number in (digit * 10**power for power in count() for digit in (1, 2, 5)):
            seconds = self.timeit(number)
            if callback:
                callback(number, seconds)
            if seconds >= 0.2:
                return number, seconds

    def print_exc(self, file: TextIO | None = None) -> None:
        import traceback

        traceback.print_exc(file=file)


def timeit(
    stmt: str | Callable = "pass", setup: str | Callable = "pass", timer: Callable = default_timer,
    number: int = default_number, globals: dict | None = None,
) -> float:
    return Timer(stmt, setup, timer, globals).timeit(number)


def repeat(
    stmt: str | Callable = "pass", setup: str | Callable = "pass", timer: Callable = default_timer,
    repeat: int = default_repeat, number: int = default_number, globals: dict | None = None,
) -> list[float]:
    return Timer(stmt, setup, timer, globals).repeat(repeat, number)
