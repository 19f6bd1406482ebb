"""Copying, moving and removing files and folders. Permissions and times are not copied."""

from __future__ import annotations

import os

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import IO, Any


class Error(OSError):
    """A file operation failed."""


class SameFileError(Error):
    """A file was to be copied onto itself."""


def copyfileobj(fsrc: IO[Any], fdst: IO[Any], length: int = 0) -> None:
    """Copy the rest of one open file to another."""
    while data := fsrc.read(length or 65536):
        fdst.write(data)


def copyfile(src: Any, dst: Any, *, follow_symlinks: bool = True) -> Any:
    """Copy a file's contents to a path."""
    if os.path.exists(src) and os.path.exists(dst) and os.path.samefile(src, dst):
        raise SameFileError(f"{src!r} and {dst!r} are the same file")
    with open(src, "rb") as original, open(dst, "wb") as duplicate:
        copyfileobj(original, duplicate)
    return dst


def _inside(src: Any, dst: Any) -> Any:
    return os.path.join(dst, os.path.basename(os.path.normpath(src))) if os.path.isdir(dst) else dst


def copy(src: Any, dst: Any, *, follow_symlinks: bool = True) -> Any:
    """Copy a file to a path, or into a folder."""
    return copyfile(src, _inside(src, dst))


copy2 = copy


def ignore_patterns(*patterns: str) -> Callable[[str, list[str]], set[str]]:
    """Make an `ignore` for copytree."""
    import fnmatch

    return lambda folder, names: {name for pattern in patterns for name in fnmatch.filter(names, pattern)}


def copytree(
    src: Any, dst: Any, *, ignore: Callable[[str, list[str]], Iterable[str]] | None = None,
    copy_function: Callable[[str, str], object] = copy2, dirs_exist_ok: bool = False,
) -> Any:
    """Copy a folder and all that it holds."""
    names = os.listdir(src)
    ignored = set(ignore(os.fspath(src), names)) if ignore else set()
    os.makedirs(dst, exist_ok=dirs_exist_ok)
    for name in names:
        original, duplicate = os.path.join(src, name), os.path.join(dst, name)
        if name in ignored:
            continue
        if os.path.isdir(original):
            copytree(original, duplicate, ignore=ignore, copy_function=copy_function, dirs_exist_ok=dirs_exist_ok)
        else:
            copy_function(original, duplicate)
    return dst


def rmtree(path: Any, ignore_errors: bool = False) -> None:
    """Remove a folder and all that it holds, without following links."""
    try:
        if os.path.islink(path):
            raise OSError("Cannot call rmtree on a symbolic link")
        for name in os.listdir(path):
            entry = os.path.join(path, name)
            if os.path.isdir(entry) and not os.path.islink(entry):
                rmtree(entry, ignore_errors)
            else:
                os.remove(entry)
        os.rmdir(path)
    except OSError:
        if not ignore_errors:
            raise


def move(src: Any, dst: Any) -> Any:
    """Move a file or folder to a path, or into a folder."""
    target = _inside(src, dst)
    if target is not dst and os.path.exists(target):
        raise Error(f"Destination path '{target}' already exists")
    try:
        os.rename(src, target)
    except OSError:  # it may be on another disk
        if os.path.isdir(src):
            if os.path.realpath(target).startswith(os.path.realpath(src) + "/"):
                raise Error(f"Cannot move a directory '{src}' into itself '{dst}'.") from None
            copytree(src, target)
            rmtree(src)
        else:
            copyfile(src, target)
            os.remove(src)
    return target


def get_terminal_size(fallback: tuple[int, int] = (80, 24)) -> os.terminal_size:
    """Give the size that COLUMNS and LINES state, or else the fallback."""
    stated = [os.getenv(name, "") for name in ("COLUMNS", "LINES")]
    return os.terminal_size([text.isdecimal() and int(text) or other for text, other in zip(stated, fallback)])
