"""The everyday parts of the operating system: files, folders and environment variables."""

from __future__ import annotations

import _io
import _os
import posixpath as path
import sys
from _os import chdir, fspath, getcwd, listdir, mkdir, remove, rename, replace, rmdir, strerror, unlink, urandom
from posixpath import altsep, curdir, defpath, devnull, extsep, pardir, pathsep, sep

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

sys.modules["os.path"] = path

name = "posix"
linesep = "\n"
error = OSError
SEEK_SET, SEEK_CUR, SEEK_END = range(3)
F_OK, X_OK, W_OK, R_OK = 0, 1, 2, 4
EX_OK = 0


class _Environ(dict):
    """The environment variables. Changing them reaches nothing outside the run."""

    def __setitem__(self, key: str, value: str) -> None:
        for text in key, value:
            if not isinstance(text, str):
                raise TypeError(f"str expected, not {type(text).__name__}")
        super().__setitem__(key, value)

    def __repr__(self) -> str:
        return f"environ({super().__repr__()})"


environ = _Environ(entry.partition("=")[::2] for entry in _os.environment().split("\0") if entry)

_RARE = """DirEntry PathLike close fdopen fstat fsync ftruncate get_terminal_size isatty lseek lstat open read scandir stat
    stat_result terminal_size truncate write O_APPEND O_CREAT O_EXCL O_RDONLY O_RDWR O_TRUNC O_WRONLY""".split()


def __getattr__(name: str) -> Any:
    if name == "__all__":
        return [name for name in __dir__() if not name.startswith("_") and name not in ("sys", "TYPE_CHECKING", "annotations")]
    if name not in _RARE:
        raise AttributeError(name)
    import _osfiles

    globals()[name] = getattr(_osfiles, name)
    return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *_RARE})


def getenv(key: str, default: Any = None) -> Any:
    """Read an environment variable."""
    return environ.get(key, default)


def system(command: str) -> int:
    """Accept the commands that only clear the screen, and do nothing for them."""
    if command.strip() not in ("clear", "cls"):
        raise NotImplementedError("notional does not support running other programs with os.system (CPython does)")
    return 0


def getcwdb() -> bytes:
    """Give the working folder as bytes."""
    return fsencode(_os.getcwd())


def getpid() -> int:
    """Give a process number, which is the same in every run."""
    return 4242


def cpu_count() -> int:
    """Count the processors that the program can use."""
    return 1


process_cpu_count = cpu_count


def fsencode(filename: Any) -> bytes:
    """Give a path as bytes."""
    filename = fspath(filename)
    return filename.encode("utf-8", "surrogateescape") if isinstance(filename, str) else filename


def fsdecode(filename: Any) -> str:
    """Give a path as a str."""
    filename = fspath(filename)
    return filename.decode("utf-8", "surrogateescape") if isinstance(filename, bytes) else filename


def access(path: Any, mode: int) -> bool:
    """Tell whether a path can be used in the ways that `mode` names."""
    try:
        is_folder = _os.describe(path)[0]
        for flag, opening in (R_OK, "rb"), (W_OK, "ab"):
            if mode & flag and not is_folder:
                _io.open(path, opening).close()
    except OSError:
        return False
    return is_folder or not mode & X_OK


def makedirs(name: Any, mode: int = 0o777, exist_ok: bool = False) -> None:
    """Make a folder and those above it that are missing."""
    parent, last = path.split(name)
    if not last:
        parent, last = path.split(parent)
    if parent and last and not path.exists(parent):
        makedirs(parent, exist_ok=True)
        if fsdecode(last) == curdir:
            return
    if not (exist_ok and path.isdir(name)):
        mkdir(name, mode)


def _prune(folder: Any) -> None:
    try:
        while folder:
            rmdir(folder)
            folder = path.dirname(folder)
    except OSError:
        pass


def removedirs(name: Any) -> None:
    """Remove a folder, and then each one above it that is left empty."""
    rmdir(name)
    _prune(path.dirname(path.normpath(name)))


def renames(old: Any, new: Any) -> None:
    """Rename, making the folders that are needed and removing those left empty."""
    if folder := path.dirname(new):
        makedirs(folder, exist_ok=True)
    rename(old, new)
    _prune(path.dirname(old))


def walk(
    top: Any, topdown: bool = True, onerror: Callable[[OSError], object] | None = None, followlinks: bool = False
) -> Iterator[tuple[str, list[str], list[str]]]:
    """Yield the path, the folders and the files of each folder in a tree."""
    top = fspath(top)
    try:
        names = listdir(top)
    except OSError as failure:
        if onerror is not None:
            onerror(failure)
        return
    folders, files = [], []
    for entry in names:
        (folders if path.isdir(path.join(top, entry)) else files).append(entry)
    if topdown:
        yield top, folders, files
    for entry in folders:
        if followlinks or not path.islink(path.join(top, entry)):
            yield from walk(path.join(top, entry), topdown, onerror, followlinks)
    if not topdown:
        yield top, folders, files
