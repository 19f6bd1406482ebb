"""Encodings by name. There are no stream or incremental codecs, and no error handlers but the builtin ones."""

from __future__ import annotations

import builtins
from _codecs import is_builtin as _is_builtin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import IO, Any

BOM_UTF8 = b"\xef\xbb\xbf"
BOM = BOM_LE = BOM_UTF16 = BOM_UTF16_LE = b"\xff\xfe"
BOM_BE = BOM_UTF16_BE = b"\xfe\xff"
BOM_UTF32 = BOM_UTF32_LE = b"\xff\xfe\0\0"
BOM_UTF32_BE = b"\0\0\xfe\xff"

_searches: list[Callable] = []


class CodecInfo(tuple):
    """A codec's functions. Each gives its result and how much of the input it used."""

    def __new__(
        cls, encode: Callable, decode: Callable, streamreader: Any = None, streamwriter: Any = None,
        incrementalencoder: Any = None, incrementaldecoder: Any = None, name: str | None = None, *, _is_text_encoding: bool = True,
    ) -> CodecInfo:
        self = super().__new__(cls, (encode, decode, streamreader, streamwriter))
        self.encode, self.decode, self.streamreader, self.streamwriter = self
        self.incrementalencoder, self.incrementaldecoder = incrementalencoder, incrementaldecoder
        self.name, self._is_text_encoding = name, _is_text_encoding
        return self


def register(search_function: Callable) -> None:
    """Add a function that gives the CodecInfo for a name, or None."""
    if not callable(search_function):
        raise TypeError("argument must be callable")
    _searches.append(search_function)


def unregister(search_function: Callable) -> None:
    if search_function in _searches:
        _searches.remove(search_function)


def _codec(name: str, encode: Callable, decode: Callable, is_text: bool) -> CodecInfo:
    def counted(convert: Callable) -> Callable:
        return lambda input, errors="strict": (convert(input, errors), len(input))

    return CodecInfo(counted(encode), counted(decode), name=name, _is_text_encoding=is_text)


def _rot13(text: str, errors: str) -> str:
    return str.translate(text, {first + i: first + (i + 13) % 26 for first in b"Aa" for i in range(26)})


def lookup(encoding: str) -> CodecInfo:
    if _is_builtin(encoding):
        name = encoding.lower().replace("_", "-").replace("utf8", "utf-8")
        return _codec(name, lambda text, errors: str.encode(text, name, errors), lambda data, errors: str(data, name, errors), True)
    key = encoding.lower().replace("-", "_").replace(" ", "_")
    if key in ("rot13", "rot_13"):
        return _codec("rot-13", _rot13, _rot13, False)
    if key in ("hex", "hex_codec"):
        return _codec("hex", lambda data, _: data.hex().encode(), lambda data, _: bytes.fromhex(data if type(data) is str else data.decode()), False)
    for search in _searches:
        if (found := search(key)) is not None:
            return found if isinstance(found, CodecInfo) else CodecInfo(*found)
    raise LookupError(f"unknown encoding: {encoding}")


def getencoder(encoding: str) -> Callable:
    return lookup(encoding).encode


def getdecoder(encoding: str) -> Callable:
    return lookup(encoding).decode


def encode(obj: Any, encoding: str = "utf-8", errors: str = "strict") -> Any:
    return getencoder(encoding)(obj, errors)[0]


def decode(obj: Any, encoding: str = "utf-8", errors: str = "strict") -> Any:
    return getdecoder(encoding)(obj, errors)[0]


def _convert_text(verb: str, wanted: type, input: str | bytes, encoding: str, errors: str) -> str | bytes:
    codec = lookup(encoding)
    if not codec._is_text_encoding:
        raise LookupError(f"'{encoding}' is not a text encoding; use codecs.{verb}() to handle arbitrary codecs")
    result = getattr(codec, verb)(input, errors)[0]
    if not isinstance(result, wanted):
        raise TypeError(
            f"'{encoding}' {verb}r returned '{type(result).__name__}' instead of '{wanted.__name__}'; "
            f"use codecs.{verb}() to {verb} to arbitrary types"
        )
    return result


def _encode_text(text: str, encoding: str, errors: str) -> bytes:
    """What str.encode does with an encoding that is not builtin."""
    return _convert_text("encode", bytes, text, encoding, errors)


def _decode_text(data: bytes, encoding: str, errors: str) -> str:
    return _convert_text("decode", str, data, encoding, errors)


def open(filename: Any, mode: str = "r", encoding: str | None = None, errors: str = "strict", buffering: int = -1) -> IO:
    """Open a file. With an encoding, it is text whose line ends are left as they are."""
    if encoding is None:
        return builtins.open(filename, mode, buffering)
    return builtins.open(filename, mode.replace("b", ""), buffering, encoding, errors, newline="")
