"""Streams: files, StringIO and BytesIO."""

import _io
from _io import (
    DEFAULT_BUFFER_SIZE, BlockingIOError, BufferedRandom, BufferedReader, BufferedWriter, BytesIO, FileIO, StringIO,
    TextIOWrapper, UnsupportedOperation, open,
)
from abc import ABCMeta as _ABCMeta

__all__ = [
    "BlockingIOError", "open", "open_code", "IOBase", "RawIOBase", "FileIO", "BytesIO", "StringIO", "BufferedIOBase",
    "BufferedReader", "BufferedWriter", "BufferedRandom", "TextIOBase", "TextIOWrapper", "UnsupportedOperation",
    "SEEK_SET", "SEEK_CUR", "SEEK_END", "DEFAULT_BUFFER_SIZE", "text_encoding",
]

SEEK_SET, SEEK_CUR, SEEK_END = range(3)


class IOBase(_io._IOBase, metaclass=_ABCMeta):
    """Any stream."""


class RawIOBase(_io._RawIOBase, IOBase):
    """A stream of bytes that may read or write fewer than it is asked to."""


class BufferedIOBase(_io._BufferedIOBase, IOBase):
    """A stream of bytes."""


class TextIOBase(_io._TextIOBase, IOBase):
    """A stream of text."""


for _abstract, _concrete in (
    (RawIOBase, FileIO), (BufferedIOBase, BytesIO), (BufferedIOBase, BufferedReader), (BufferedIOBase, BufferedWriter),
    (BufferedIOBase, BufferedRandom), (TextIOBase, StringIO), (TextIOBase, TextIOWrapper),
):
    _abstract.register(_concrete)


def text_encoding(encoding: "str | None", stacklevel: int = 2, /) -> str:
    """Name the encoding that open would use."""
    return "locale" if encoding is None else encoding


def open_code(path: str) -> BufferedReader:
    """Open a file of source code."""
    return open(path, "rb")
