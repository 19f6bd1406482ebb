"""Numbers and bytes packed as a C structure, on a 64-bit little-endian machine."""

from __future__ import annotations

from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

__all__ = ["Struct", "calcsize", "error", "iter_unpack", "pack", "pack_into", "unpack", "unpack_from"]

_STANDARD_SIZES = dict(zip("xcbB?shHiIlLqQfd", map(int, "1111112244448848")))
_NATIVE_SIZES = _STANDARD_SIZES | dict.fromkeys("lLnNP", 8)


class error(Exception):
    """The format, the values or the bytes do not fit."""


def _counted_codes(text: str) -> Iterator[tuple[int, str]]:
    digits = ""
    for char in text:
        if char in "0123456789":
            digits += char
        elif digits or not char.isspace():
            yield int(digits or 1), char
            digits = ""
    if digits:
        raise error("repeat count given without format specifier")


def _pack_integer(code: str, size: int, order: str, value: Any) -> bytes:
    if not hasattr(value, "__index__"):
        raise error("required argument is not an integer")
    signed, value = code.islower(), value.__index__()
    low = -(1 << 8 * size - 1) * signed
    high = low + (1 << 8 * size) - 1
    if not low <= value <= high:
        raise error(f"'{code}' format requires {low} <= number <= {high}")
    return value.to_bytes(size, order, signed=signed)


def _pack_one(code: str, size: int, order: str, native: bool, value: Any) -> bytes:
    if code == "s":
        if not isinstance(value, (bytes, bytearray)):
            raise error("argument for 's' must be a bytes object")
        return value[:size].ljust(size, b"\0")
    if code == "c":
        if not isinstance(value, bytes) or len(value) != 1:
            raise error("char format requires a bytes object of length 1")
        return value
    if code not in "fd":
        return _pack_integer(code, size, order, bool(value) if code == "?" else value)
    if not hasattr(value, "__float__"):
        raise error("required argument is not a float")
    packed = array(code, [value])
    if code == "f" and not native and abs(packed[0]) == float("inf") != abs(value):
        raise OverflowError("float too large to pack with f format")
    return packed.tobytes()[:: 1 if order == "little" else -1]


def _unpack_one(code: str, order: str, data: bytes) -> Any:
    if code in "sc":
        return data
    if code in "fd":
        return array(code, data[:: 1 if order == "little" else -1])[0]
    return data != b"\0" if code == "?" else int.from_bytes(data, order, signed=code.islower())


class Struct:
    """A format that has been read once."""

    def __init__(self, format: str | bytes) -> None:
        self.format = text = format.decode() if isinstance(format, bytes) else format
        self._order = "big" if text.startswith((">", "!")) else "little"
        self._native = native = not text.startswith(("<", ">", "!", "="))
        sizes = _NATIVE_SIZES if native else _STANDARD_SIZES
        self._runs, self.size = [], 0
        for count, code in _counted_codes(text.removeprefix("@") if native else text[1:]):
            if code in "ep":
                raise NotImplementedError(f"notional does not support the struct format {code!r} (CPython does)")
            if code not in sizes:
                raise error("bad char in struct format")
            size, count = (count, 1) if code == "s" else (sizes[code], count)
            self.size += -self.size % sizes[code] * native
            if code != "x":
                self._runs.append((code, self.size, size, count))
            self.size += size * count

    def __repr__(self) -> str:
        return f"Struct({self.format!r})"

    def _fields(self) -> Iterator[tuple[str, int, int]]:
        return ((code, start + i * size, size) for code, start, size, count in self._runs for i in range(count))

    def pack(self, *values: Any) -> bytes:
        if len(values) != (wanted := sum([run[-1] for run in self._runs])):
            raise error(f"pack expected {wanted} items for packing (got {len(values)})")
        data = bytearray(self.size)
        for (code, start, size), value in zip(self._fields(), values):
            data[start : start + size] = _pack_one(code, size, self._order, self._native, value)
        return bytes(data)

    def pack_into(self, buffer: bytearray, offset: int, /, *values: Any) -> None:
        buffer[self._place(buffer, offset, "pack_into", "packing")] = self.pack(*values)

    def unpack(self, buffer: bytes, /) -> tuple:
        data = bytes(b"".replace(b"", buffer))  # raises the usual TypeError for anything but bytes
        if len(data) != self.size:
            raise error(f"unpack requires a buffer of {self.size} bytes")
        return tuple([_unpack_one(code, self._order, data[start : start + size]) for code, start, size in self._fields()])

    def unpack_from(self, buffer: bytes, offset: int = 0) -> tuple:
        return self.unpack(buffer[self._place(buffer, offset, "unpack_from", "unpacking")])

    def iter_unpack(self, buffer: bytes, /) -> Iterator[tuple]:
        if not self.size:
            raise error("cannot iteratively unpack with a struct of length 0")
        if len(buffer) % self.size:
            raise error(f"iterative unpacking requires a buffer of a multiple of {self.size} bytes")
        return (self.unpack_from(buffer, start) for start in range(0, len(buffer), self.size))

    def _place(self, buffer: bytes, offset: int, function: str, doing: str) -> slice:
        start = offset + len(buffer) * (offset < 0)
        if start < 0:
            raise error(f"offset {offset} out of range for {len(buffer)}-byte buffer")
        if start + self.size > len(buffer):
            raise error(
                f"{function} requires a buffer of at least {start + self.size} bytes for {doing} {self.size} bytes"
                f" at offset {start} (actual buffer size is {len(buffer)})"
            )
        return slice(start, start + self.size)


def calcsize(format: str, /) -> int:
    """Count the bytes that a format takes."""
    return Struct(format).size


def pack(format: str, /, *values: Any) -> bytes:
    """Turn values into bytes."""
    return Struct(format).pack(*values)


def pack_into(format: str, buffer: bytearray, offset: int, /, *values: Any) -> None:
    """Write values into a buffer."""
    Struct(format).pack_into(buffer, offset, *values)


def unpack(format: str, buffer: bytes, /) -> tuple:
    """Turn bytes into values."""
    return Struct(format).unpack(buffer)


def unpack_from(format: str, /, buffer: bytes, offset: int = 0) -> tuple:
    """Read values from a part of a buffer."""
    return Struct(format).unpack_from(buffer, offset)


def iter_unpack(format: str, buffer: bytes, /) -> Iterator[tuple]:
    """Read one structure after another."""
    return Struct(format).iter_unpack(buffer)
