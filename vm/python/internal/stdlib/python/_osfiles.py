"""The parts of os that few programs use: descriptors, stat and scandir."""

from __future__ import annotations

import _io
import _os
import posixpath
from _structseq import StructSequence
from abc import ABC, abstractmethod

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "os"

O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_APPEND = 0, 1, 2, 0o100, 0o200, 0o1000, 0o2000


class PathLike(ABC):
    """Anything that stands for a path."""

    __slots__ = ()

    @abstractmethod
    def __fspath__(self) -> str | bytes:
        raise NotImplementedError

    @classmethod
    def __subclasshook__(cls, subclass: type) -> Any:
        return cls is PathLike and getattr(subclass, "__fspath__", None) is not None or NotImplemented

    __class_getitem__ = classmethod(type(list[int]))


class stat_result(
    StructSequence,
    module="os",
    fields="st_mode st_ino st_dev st_nlink st_uid st_gid st_size st_atime st_mtime st_ctime",
    extra="st_atime st_mtime st_ctime st_atime_ns st_mtime_ns st_ctime_ns",
):
    """What is known of a file. All three times are that of its last change."""


class terminal_size(StructSequence, module="os", fields="columns lines"):
    """The size of a terminal."""


def _status(mode: int, size: int, nanoseconds: int) -> stat_result:
    times = [nanoseconds // 10**9] * 3 + [nanoseconds / 10**9] * 3 + [nanoseconds] * 3
    return stat_result([mode, 0, 0, 1, 0, 0, size, *times])


def stat(path: Any, *, follow_symlinks: bool = True) -> stat_result:
    """Describe a file or folder."""
    if isinstance(path, int):
        return fstat(path)
    is_folder, size, modified = _os.describe(path)
    if not follow_symlinks and posixpath.islink(path):
        return _status(0o120777, size, modified)
    return _status(0o40755 if is_folder else 0o100644, size, modified)


def lstat(path: Any) -> stat_result:
    """Describe a file, folder or symbolic link."""
    return stat(path, follow_symlinks=False)


def _borrow(fd: int) -> _io.FileIO:
    return _io.FileIO(fd, "r+", closefd=False)


def fstat(fd: int) -> stat_result:
    """Describe an open file. Standard input is read to its end, so that its size is known."""
    return _status(0o100644, _io.size(fd), 0)


def open(path: Any, flags: int, mode: int = 0o777) -> int:
    """Open a file and give its descriptor."""
    if flags & O_CREAT:
        _io.FileIO(path, "x" if flags & O_EXCL else "a").close()
    if flags & O_TRUNC:
        truncate(path, 0)
    _os.describe(path)
    return _io.FileIO(path, "a+" if flags & O_APPEND else "r+" if flags & (O_WRONLY | O_RDWR) else "r").fileno()


def close(fd: int) -> None:
    """Close a descriptor."""
    _io.FileIO(fd).close()


def fdopen(fd: int, *args: Any, **options: Any) -> Any:
    """Make a file object for a descriptor."""
    return _io.open(fd, *args, **options)


def read(fd: int, length: int, /) -> bytes:
    """Read up to `length` bytes."""
    return _borrow(fd).read(length)


def write(fd: int, data: bytes, /) -> int:
    """Write bytes."""
    return _borrow(fd).write(data)


def lseek(fd: int, position: int, whence: int, /) -> int:
    """Move in an open file."""
    return _borrow(fd).seek(position, whence)


def fsync(fd: Any) -> None:
    """Do nothing, as no write is held back."""


def ftruncate(fd: int, length: int, /) -> None:
    """Cut or pad an open file."""
    _borrow(fd).truncate(length)


def truncate(path: Any, length: int) -> None:
    """Cut or pad a file."""
    with _io.FileIO(path, "r+", closefd=not isinstance(path, int)) as file:
        file.truncate(length)


def isatty(fd: int, /) -> bool:
    """Say no: a run is the same whether or not a terminal shows it."""
    return False


def get_terminal_size(fd: int = 1, /) -> terminal_size:
    """Fail as on any stream that is no terminal."""
    raise OSError(25, _os.strerror(25))


class DirEntry:
    """One entry of a folder."""

    __module__ = "posix"

    def __init__(self, folder: Any, name: Any) -> None:
        self.name = name
        self.path = posixpath.join(folder, name)

    def __fspath__(self) -> Any:
        return self.path

    def __repr__(self) -> str:
        return f"<DirEntry {self.name!r}>"

    def is_dir(self, *, follow_symlinks: bool = True) -> bool:
        return posixpath.isdir(self.path) and (follow_symlinks or not self.is_symlink())

    def is_file(self, *, follow_symlinks: bool = True) -> bool:
        return posixpath.isfile(self.path) and (follow_symlinks or not self.is_symlink())

    def is_symlink(self) -> bool:
        return posixpath.islink(self.path)

    def is_junction(self) -> bool:
        return False

    def stat(self, *, follow_symlinks: bool = True) -> stat_result:
        return stat(self.path, follow_symlinks=follow_symlinks)


class scandir:
    """Iterate over the entries of a folder."""

    def __init__(self, path: Any = None) -> None:
        folder = "." if path is None else _os.fspath(path)
        self._entries = iter([DirEntry(folder, name) for name in _os.listdir(folder)])

    def __iter__(self) -> scandir:
        return self

    __enter__ = __iter__

    def __next__(self) -> DirEntry:
        return next(self._entries)

    def close(self) -> None:
        self._entries = iter(())

    def __exit__(self, *exception: object) -> None:
        self.close()
