"""Paths with slashes: this is os.path."""

from __future__ import annotations

import _os
from _os import fspath as _fspath

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any, AnyStr

__all__ = """normcase isabs join splitdrive splitroot split splitext basename dirname commonprefix getsize getmtime
    getatime getctime islink exists lexists isdir isfile ismount expanduser expandvars normpath abspath samefile
    curdir pardir sep pathsep defpath altsep extsep devnull realpath supports_unicode_filenames relpath commonpath
    isjunction isdevdrive""".split()

curdir, pardir, sep, altsep, extsep, pathsep = ".", "..", "/", None, ".", ":"
defpath, devnull = "/bin:/usr/bin", "/dev/null"
supports_unicode_filenames = False


def _like(path: AnyStr, text: str) -> AnyStr:
    return text.encode("utf-8", "surrogateescape") if isinstance(path, bytes) else text


def _text(path: str | bytes) -> str:
    return path.decode("utf-8", "surrogateescape") if isinstance(path, bytes) else path


def _check_alike(function: str, paths: Iterable[Any]) -> None:
    kinds = set()
    for path in paths:
        if not isinstance(path, (str, bytes)) and not hasattr(path, "__fspath__"):
            raise TypeError(f"{function}() argument must be str, bytes, or os.PathLike object, not {type(path).__name__!r}") from None
        kinds.add(isinstance(_fspath(path), str))
    if len(kinds) > 1:
        raise TypeError("Can't mix strings and bytes in path components") from None


def normcase(s: Any) -> Any:
    """Give the path as it is, since case matters."""
    return _fspath(s)


def isabs(s: Any) -> bool:
    """Tell whether a path starts at the root."""
    s = _text(_fspath(s))
    return s.startswith("/") or s[1:3] == ":/" and _os.getcwd()[1:2] == ":"


def join(a: Any, *p: Any) -> Any:
    """Join parts with slashes, starting afresh at any that is absolute."""
    joined = _fspath(a)
    slash = _like(joined, "/")
    try:
        for part in p:
            part = _fspath(part)
            if part.startswith(slash) or not joined:
                joined = part
            else:
                joined += part if joined.endswith(slash) else slash + part
    except TypeError:
        _check_alike("join", (a, *p))
        raise
    return joined


def split(p: Any) -> tuple[Any, Any]:
    """Give the folder and the last name."""
    p = _fspath(p)
    folder, slash, name = p.rpartition(_like(p, "/"))
    return folder.rstrip(slash) or folder + slash, name


def dirname(p: Any) -> Any:
    """Give all but the last name."""
    return split(p)[0]


def basename(p: Any) -> Any:
    """Give the last name."""
    return split(p)[1]


def splitext(p: Any) -> tuple[Any, Any]:
    """Give the path without its extension, and the extension with its dot."""
    p = _fspath(p)
    dot = _like(p, ".")
    _, found, extension = basename(p).lstrip(dot).rpartition(dot)
    cut = len(p) - len(extension) - 1 if found else len(p)
    return p[:cut], p[cut:]


def splitdrive(p: Any) -> tuple[Any, Any]:
    """Give an empty drive, and the path."""
    p = _fspath(p)
    return p[:0], p


def splitroot(p: Any) -> tuple[Any, Any, Any]:
    """Give an empty drive, the root and the rest. Exactly two slashes are a root of their own."""
    p = _fspath(p)
    slashes = len(p) - len(p.lstrip(_like(p, "/")))
    size = 1 if slashes > 2 else slashes
    return p[:0], p[:size], p[size:]


def normpath(path: Any) -> Any:
    """Drop doubled slashes, `.`, and each name that `..` undoes."""
    path = _fspath(path)
    _, root, rest = splitroot(_text(path))
    names: list[str] = []
    for name in rest.split("/"):
        if name == ".." and names and names[-1] != "..":
            names.pop()
        elif name not in ("", ".") and not (name == ".." and root):
            names.append(name)
    return _like(path, root + "/".join(names) or ".")


def _from_working_folder(path: AnyStr) -> AnyStr:
    import os

    return path if isabs(path) else join(os.getcwdb() if isinstance(path, bytes) else os.getcwd(), path)


def abspath(path: Any) -> Any:
    """Give the normal form of a path, from the root."""
    return normpath(_from_working_folder(_fspath(path)))


def realpath(filename: Any, *, strict: bool = False) -> Any:
    """Give the absolute path without symbolic links."""
    filename = _fspath(filename)
    existing, missing = _text(_from_working_folder(filename)), []
    while True:
        try:
            existing = _os.resolve(existing)
            break
        except OSError:
            if strict:
                raise
        existing, name = split(existing)
        missing.insert(0, name)
        if not existing.strip("/"):
            break
    return _like(filename, normpath(join(existing, *missing)))


def _names(path: str | bytes) -> list[str]:
    return [name for name in _text(path).split("/") if name not in ("", ".")]


def relpath(path: Any, start: Any = None) -> Any:
    """Give the way to a path from a folder."""
    path = _fspath(path)
    if not path:
        raise ValueError("no path specified")
    start = _like(path, ".") if start is None else _fspath(start)
    _check_alike("relpath", (path, start))
    origin, target = _names(abspath(start)), _names(abspath(path))
    shared = len(commonprefix([origin, target]))
    return _like(path, "/".join([".."] * (len(origin) - shared) + target[shared:]) or ".")


def commonprefix(m: Any) -> Any:
    """Give the longest start, in characters, that all the paths have."""
    if not m:
        return ""
    paths = [path if isinstance(path, (list, tuple)) else _fspath(path) for path in m]
    first, last = min(paths), max(paths)
    size = 0
    while size < len(first) and first[size] == last[size]:
        size += 1
    return first[:size]


def commonpath(paths: Iterable[Any]) -> Any:
    """Give the deepest folder that holds all the paths."""
    paths = [_fspath(path) for path in paths]
    if not paths:
        raise ValueError("commonpath() arg is an empty sequence")
    _check_alike("commonpath", paths)
    if len({isabs(path) for path in paths}) > 1:
        raise ValueError("Can't mix absolute and relative paths")
    return _like(paths[0], "/" * isabs(paths[0]) + "/".join(commonprefix([_names(path) for path in paths])))


def expanduser(path: Any) -> Any:
    """Replace a leading ~ with the home folder."""
    from os import environ

    path = _fspath(path)
    user, slash, rest = _text(path).partition("/")
    home = environ.get("HOME", environ.get("USERPROFILE"))
    if user != "~" or home is None:
        return path
    return _like(path, home.rstrip("/") + slash + rest or "/")


def expandvars(path: Any) -> Any:
    """Replace $name and ${name} with the environment variable, where there is one."""
    import re
    from os import environ

    path = _fspath(path)
    expanded = re.sub(r"(?a)\$(?:(\w+)|\{([^}]*)\})", lambda m: environ.get(m[1] or m[2], m[0]), _text(path))
    return _like(path, expanded)


def _is_folder(path: Any) -> bool | None:
    try:
        return _os.describe(path)[0]
    except (OSError, ValueError):
        return None


def exists(path: Any) -> bool:
    """Tell whether there is anything at a path."""
    return _is_folder(path) is not None


def lexists(path: Any) -> bool:
    """Tell whether there is anything at a path, be it only a broken link."""
    return exists(path) or islink(path)


def isdir(s: Any) -> bool:
    """Tell whether a path is a folder."""
    return _is_folder(s) is True


def isfile(path: Any) -> bool:
    """Tell whether a path is a file."""
    return _is_folder(path) is False


def islink(path: Any) -> bool:
    """Tell whether a path is a symbolic link."""
    folder, name = split(_text(_fspath(path)))
    if name in ("", ".", "..") or not isdir(folder or "."):
        return False
    try:
        return _os.resolve(path) != join(_os.resolve(folder or "."), name)
    except FileNotFoundError:
        return name in _os.listdir(folder or ".")
    except (OSError, ValueError):
        return False


def ismount(path: Any) -> bool:
    """Tell whether a path is the root, the one mount point that is known."""
    return exists(path) and not islink(path) and _text(realpath(path)) == "/"


def isjunction(path: Any) -> bool:
    """Say no: only Windows has them."""
    _fspath(path)
    return False


isdevdrive = isjunction


def samefile(f1: Any, f2: Any) -> bool:
    """Tell whether two paths lead to one file."""
    return _os.resolve(f1) == _os.resolve(f2)


def getsize(filename: Any) -> int:
    """Give a file's size in bytes."""
    return _os.describe(filename)[1]


def getmtime(filename: Any) -> float:
    """Give the time of a file's last change."""
    return _os.describe(filename)[2] / 10**9


getatime = getctime = getmtime
