"""Files and folders that last only as long as they are needed."""

from __future__ import annotations

import atexit
import os
import shutil

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import IO, Any

tempdir: str | None = None
template = "tmp"

# What is still to be removed if the program ends first.
_left: dict[str, None] = {}


def _remove(path: str) -> None:
    _left.pop(path, None)
    if os.path.isdir(path):
        shutil.rmtree(path)
    elif os.path.exists(path):
        os.remove(path)


atexit.register(lambda: [_remove(path) for path in list(_left)])


def gettempprefix() -> str:
    """Give the usual start of a temporary name."""
    return template


def gettempdir() -> str:
    """Give the folder where temporary things go."""
    candidates = [tempdir, *map(os.getenv, ("TMPDIR", "TEMP", "TMP")), "/tmp"]
    return os.path.abspath(next((folder for folder in candidates if folder and os.path.isdir(folder)), "."))


def mktemp(suffix: str | None = "", prefix: str | None = template, dir: Any = None) -> str:
    """Make up a path that nothing has."""
    unique = "".join(["abcdefghijklmnopqrstuvwxyz0123456789_"[byte % 37] for byte in os.urandom(8)])
    name = f"{template if prefix is None else prefix}{unique}{suffix or ''}"
    return os.path.abspath(os.path.join(gettempdir() if dir is None else dir, name))


def mkdtemp(suffix: str | None = None, prefix: str | None = None, dir: Any = None) -> str:
    """Make a new folder, for the caller to remove."""
    path = mktemp(suffix, prefix, dir)
    os.mkdir(path)
    return path


def mkstemp(suffix: str | None = None, prefix: str | None = None, dir: Any = None, text: bool = False) -> tuple[int, str]:
    """Make a new file, for the caller to remove, and give its descriptor and path."""
    path = mktemp(suffix, prefix, dir)
    return os.open(path, os.O_RDWR | os.O_CREAT | os.O_EXCL), path


class _TemporaryFileWrapper:
    def __init__(self, file: IO[Any], name: str, delete: bool, delete_on_close: bool) -> None:
        self.file, self.name, self.delete, self._delete_on_close = file, name, delete, delete_on_close
        if delete:
            _left[name] = None

    def __getattr__(self, name: str) -> Any:
        return getattr(self.__dict__["file"], name)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.file)

    def __enter__(self) -> _TemporaryFileWrapper:
        self.file.__enter__()
        return self

    def __exit__(self, *exception: object) -> None:
        self._delete_on_close = True
        self.close()

    def close(self) -> None:
        self.file.close()
        if self.delete and self._delete_on_close:
            _remove(self.name)


def NamedTemporaryFile(
    mode: str = "w+b", buffering: int = -1, encoding: str | None = None, newline: str | None = None,
    suffix: str | None = None, prefix: str | None = None, dir: Any = None, delete: bool = True, *,
    errors: str | None = None, delete_on_close: bool = True,
) -> _TemporaryFileWrapper:
    """Open a new file, which closing removes unless `delete` is false."""
    path = mktemp(suffix, prefix, dir)
    open(path, "xb").close()
    try:
        return _TemporaryFileWrapper(open(path, mode, buffering, encoding, errors, newline), path, delete, delete_on_close)
    except BaseException:
        os.remove(path)
        raise


TemporaryFile = NamedTemporaryFile


class TemporaryDirectory:
    """A new folder, which `with` gives the path of and then removes."""

    def __init__(
        self, suffix: str | None = None, prefix: str | None = None, dir: Any = None, ignore_cleanup_errors: bool = False,
        *, delete: bool = True,
    ) -> None:
        self.name, self._delete = mkdtemp(suffix, prefix, dir), delete
        if delete:
            _left[self.name] = None

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name!r}>"

    def __enter__(self) -> str:
        return self.name

    def __exit__(self, *exception: object) -> None:
        if self._delete:
            self.cleanup()

    def cleanup(self) -> None:
        _remove(self.name)
