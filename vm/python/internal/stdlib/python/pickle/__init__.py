"""Saving objects as bytes and loading them again, in CPython's format."""

from __future__ import annotations

from io import BytesIO
from pickle._format import DEFAULT_PROTOCOL, HIGHEST_PROTOCOL, PickleError, PicklingError, UnpicklingError
from pickle._reader import Unpickler
from pickle._writer import Pickler

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = [
    "DEFAULT_PROTOCOL", "HIGHEST_PROTOCOL", "PickleError", "Pickler", "PicklingError", "Unpickler", "UnpicklingError",
    "dump", "dumps", "load", "loads",
]


def dump(obj: object, file: Any, protocol: int | None = None, *, fix_imports: bool = True) -> None:
    Pickler(file, protocol).dump(obj)


def dumps(obj: object, protocol: int | None = None, *, fix_imports: bool = True) -> bytes:
    file = BytesIO()
    dump(obj, file, protocol)
    return file.getvalue()


def load(file: Any, **options: Any) -> Any:
    return Unpickler(file, **options).load()


def loads(data: bytes, /, **options: Any) -> Any:
    return load(BytesIO(data), **options)
