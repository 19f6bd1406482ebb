"""The types of open files."""

from typing import AnyStr, Generic

__name__ = "typing"


class IO(Generic[AnyStr]):
    __slots__ = ()


class BinaryIO(IO[bytes]):
    __slots__ = ()


class TextIO(IO[str]):
    __slots__ = ()
