"""Functions to call when the program ends."""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

_calls: list[tuple[Callable[..., object], tuple[Any, ...], dict[str, Any]]] = []


def register(func: Callable[..., object], /, *args: Any, **kwargs: Any) -> Callable[..., object]:
    """Have a function called at the end, before those registered earlier."""
    if not callable(func):
        raise TypeError("the first argument must be callable")
    _calls.append((func, args, kwargs))
    return func


def unregister(func: Callable[..., object], /) -> None:
    """Undo every registration of a function."""
    _calls[:] = [call for call in _calls if call[0] != func]


def _run_exitfuncs() -> None:
    calls, _calls[:] = _calls[::-1], []
    for func, args, kwargs in calls:
        try:
            func(*args, **kwargs)
        except BaseException as error:
            print(f"Exception ignored in atexit callback {func!r}:", file=sys.stderr)
            sys.__excepthook__(type(error), error, error.__traceback__)
