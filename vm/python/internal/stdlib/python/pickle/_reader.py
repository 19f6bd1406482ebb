"""Reading pickles, which are programs for a small stack machine."""

from __future__ import annotations

import sys
from copy import _restore
from pickle._format import HIGHEST_PROTOCOL, UnpicklingError, float_from

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "_pickle"

_OLD_MODULES = {"__builtin__": "builtins", "copy_reg": "copyreg"}


def _text(data: bytes) -> str:
    return data.decode("utf-8", "surrogatepass")


def _latin(data: bytes) -> str:
    return data.decode("latin-1")


def _signed(data: bytes) -> int:
    return int.from_bytes(data, "little", signed=True)


def _unsigned(data: bytes) -> int:
    return int.from_bytes(data, "little")


def _extend(target: Any, items: list) -> None:
    for item in items:
        target.append(item)


def _assign(target: Any, items: list) -> None:
    for key, value in zip(items[::2], items[1::2]):
        target[key] = value


# Instructions that push a value, by what follows them: a fixed number of bytes, or a length of that many bytes.
_FIXED = {
    b"N": (0, lambda _: None), b"\x88": (0, lambda _: True), b"\x89": (0, lambda _: False), b"]": (0, list),
    b"}": (0, dict), b")": (0, tuple), b"\x8f": (0, set), b"K": (1, _unsigned), b"M": (2, _unsigned),
    b"J": (4, _signed), b"G": (8, float_from),
}
_COUNTED = {
    b"\x8c": (1, _text), b"X": (4, _text), b"\x8d": (8, _text), b"C": (1, bytes), b"B": (4, bytes), b"\x8e": (8, bytes),
    b"\x96": (8, bytearray), b"\x8a": (1, _signed), b"\x8b": (4, _signed),
    b"U": (1, _latin), b"T": (4, _latin),
}
# Those of protocol 0, which are followed by a line of text.
_LINES = {
    b"I": lambda line: line == b"01" if line in (b"00", b"01") else int(line),
    b"L": lambda line: int(line.rstrip(b"L")),
    b"F": float,
    b"V": lambda line: line.decode("raw-unicode-escape"),
    b"S": lambda line: line[1:-1].decode("unicode-escape"),
}
# Instructions that take so many values off the stack, or all since the last mark, and push one.
_BUILDERS = {
    b"\x85": (1, tuple), b"\x86": (2, tuple), b"\x87": (3, tuple), b"t": (None, tuple), b"\x91": (None, frozenset),
    b"l": (None, list), b"d": (None, lambda items: dict(zip(items[::2], items[1::2]))),
    b"R": (2, lambda call: call[0](*call[1])),
    b"\x81": (2, lambda call: call[0].__new__(call[0], *call[1])),
    b"\x92": (3, lambda call: call[0].__new__(call[0], *call[1], **call[2])),
}
# Those that take values off, and put them into the one below.
_FILLERS = {
    b"a": (1, _extend), b"e": (None, _extend), b"s": (2, _assign), b"u": (None, _assign), b"\x90": (None, set.update),
    b"b": (1, lambda target, states: _restore(target, *states)),
}


class Unpickler:
    """Reads objects from a binary file."""

    def __init__(self, file: Any, *, fix_imports: bool = True, encoding: str = "ASCII", errors: str = "strict") -> None:
        if not (hasattr(file, "read") and hasattr(file, "readline")):
            raise TypeError("file must have 'read' and 'readline' attributes")
        self._file = file
        self._memo: dict[int, Any] = {}

    def find_class(self, module: str, name: str) -> Any:
        module = _OLD_MODULES.get(module, module)
        __import__(module)
        found = sys.modules[module]
        try:
            for step in name.split("."):
                found = getattr(found, step)
        except AttributeError:
            raise AttributeError(f"Can't get attribute {name!r} on {sys.modules[module]!r}") from None
        return found

    def _read(self, count: int) -> bytes:
        data = self._file.read(count)
        if len(data) < count:
            raise UnpicklingError("pickle data was truncated")
        return data

    def _line(self) -> bytes:
        line = self._file.readline()
        if not line.endswith(b"\n"):
            raise UnpicklingError("pickle data was truncated")
        return line[:-1]

    def _memo_number(self, code: bytes) -> int:
        return int(self._line()) if code in b"pg" else _unsigned(self._read(1 if code in b"qh" else 4))

    def _take(self, count: int | None) -> list:
        if count is None and not self._marks:
            raise UnpicklingError("could not find MARK")
        start = self._marks.pop() if count is None else len(self._stack) - count
        if start < 0:
            raise UnpicklingError("unpickling stack underflow")
        taken, self._stack[start:] = self._stack[start:], []
        return taken

    def _step(self, code: bytes) -> None:
        stack = self._stack
        if code in _FIXED:
            size, convert = _FIXED[code]
            stack.append(convert(self._read(size)))
        elif code in _COUNTED:
            size, convert = _COUNTED[code]
            stack.append(convert(self._read(_unsigned(self._read(size)))))
        elif code in _LINES:
            stack.append(_LINES[code](self._line()))
        elif code in _BUILDERS:
            count, build = _BUILDERS[code]
            stack.append(build(self._take(count)))
        elif code in _FILLERS:
            count, fill = _FILLERS[code]
            items, (target,) = self._take(count), self._take(1)
            stack.append(target)
            fill(target, items)
        elif code in b"\x94pqr":
            stack += self._take(1)
            self._memo[len(self._memo) if code == b"\x94" else self._memo_number(code)] = stack[-1]
        elif code in b"ghj":
            stack.append(self._memo[self._memo_number(code)])
        elif code in b"\x93c":
            stack.append(
                self.find_class(*(self._take(2) if code == b"\x93" else [_text(self._line()), _text(self._line())]))
            )
        elif code == b"(":
            self._marks.append(len(stack))
        elif code in b"01":
            self._take(1 if code == b"0" else None)
        elif code == b"\x95":
            self._read(8)
        elif code != b"\x80":
            raise UnpicklingError(f"invalid load key, {repr(code)[1:]}.")
        elif (protocol := self._read(1)[0]) > HIGHEST_PROTOCOL:
            raise ValueError(f"unsupported pickle protocol: {protocol}")

    def load(self) -> Any:
        self._stack, self._marks = [], []
        while (code := self._file.read(1)) != b".":
            if not isinstance(code, bytes):
                raise TypeError(f"a bytes-like object is required, not '{type(code).__name__}'")
            if not code:
                raise UnpicklingError("pickle data was truncated") if self._stack else EOFError("Ran out of input")
            self._step(code)
        return self._take(1)[0]
