"""Where things are defined, and who called whom."""

from __future__ import annotations

import builtins
import inspect
import linecache
import sys
from collections import namedtuple

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import CodeType, FrameType
    from typing import Any

__name__ = "inspect"

Traceback = namedtuple("Traceback", "filename lineno function code_context index")
FrameInfo = namedtuple("FrameInfo", ("frame", *Traceback._fields))
ClosureVars = namedtuple("ClosureVars", "nonlocals globals builtins unbound")


def _code_of(thing: Any) -> CodeType:
    for attribute in ("__func__", "__code__", "tb_frame", "f_code"):
        thing = getattr(thing, attribute, thing)
    if not inspect.iscode(thing):
        raise TypeError(
            f"module, class, method, function, traceback, frame, or code object was expected, got {type(thing).__name__}"
        )
    return thing


def getfile(object: Any) -> str:
    if not (inspect.ismodule(object) or inspect.isclass(object)):
        return _code_of(object).co_filename
    if not getattr(inspect.getmodule(object), "__file__", None):
        raise TypeError(f"{object!r} is a built-in {'class' if inspect.isclass(object) else 'module'}")
    return inspect.getmodule(object).__file__


getsourcefile = getfile


def _is_complete(lines: list[str]) -> bool:
    text = "".join(lines)
    try:
        compile(f"if 1:\n{text}" if text[0].isspace() else text, "<source>", "exec")
    except SyntaxError as error:
        # What is wrong only outside its surroundings is still a whole statement.
        return "nonlocal" in error.msg or "outside" in error.msg
    return True


def getsourcelines(object: Any) -> tuple[list[str], int]:
    """Return the lines of a definition, and the number of the first."""
    object = inspect.unwrap(object)
    lines = linecache.getlines(getfile(object))
    if not lines:
        raise OSError("could not get source code")
    if inspect.ismodule(object):
        return lines, 0
    first = object.__firstlineno__ if inspect.isclass(object) else _code_of(object).co_firstlineno
    margin, end = len(lines[first - 1]) - len(lines[first - 1].lstrip()), first
    for number, line in enumerate(lines[first:], first + 1):
        if line[: margin + 1].strip() and not line.lstrip().startswith("#") and _is_complete(lines[first - 1 : end]):
            break
        if line.strip() and not line[: margin + 1].strip().startswith("#"):
            end = number
    return lines[first - 1 : end], first


def getsource(object: Any) -> str:
    return "".join(getsourcelines(object)[0])


def getframeinfo(frame: Any, context: int = 1) -> Traceback:
    code, lineno = _code_of(frame), frame.tb_lineno if inspect.istraceback(frame) else frame.f_lineno
    lines = linecache.getlines(code.co_filename) if context > 0 else []
    start = max(0, min(lineno - 1 - context // 2, len(lines) - context))
    shown = (lines[start : start + context], lineno - 1 - start) if lines else (None, None)
    return Traceback(code.co_filename, lineno, code.co_name, *shown)


def getouterframes(frame: FrameType | None, context: int = 1) -> list[FrameInfo]:
    frames = []
    while frame is not None:
        frames.append(FrameInfo(frame, *getframeinfo(frame, context)))
        frame = frame.f_back
    return frames


def stack(context: int = 1) -> list[FrameInfo]:
    """Describe the calls in progress, innermost first."""
    return getouterframes(sys._getframe(1), context)


def getclosurevars(func: Any) -> ClosureVars:
    """Sort the outside names that a function uses by where they are found."""
    func = getattr(func, "__func__", func)
    if not inspect.isfunction(func):
        raise TypeError(f"{func!r} is not a Python function")
    cells = zip(func.__code__.co_freevars, func.__closure__ or ())
    found = ClosureVars({name: cell.cell_contents for name, cell in cells}, {}, {}, set())
    for name in func.__code__.co_names:
        if name in func.__globals__:
            found.globals[name] = func.__globals__[name]
        elif hasattr(builtins, name):
            found.builtins[name] = getattr(builtins, name)
        else:
            found.unbound.add(name)
    return found
