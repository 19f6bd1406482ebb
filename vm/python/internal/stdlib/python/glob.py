"""Finding the paths that match a pattern with *, ? and [...]."""

from __future__ import annotations

import os
from fnmatch import fnmatchcase

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

__all__ = ["glob", "iglob", "escape"]


def has_magic(s: str) -> bool:
    """Tell whether a pattern has a wildcard."""
    return any(wildcard in s for wildcard in "*?[")


def escape(pathname: str) -> str:
    """Make a pattern that matches only this path."""
    return "".join([f"[{char}]" if has_magic(char) else char for char in pathname])


def iglob(pathname: Any, *, root_dir: Any = None, recursive: bool = False, include_hidden: bool = False) -> Iterator[str]:
    """Yield each match. If `recursive`, a part that is just ** stands for any number of folders."""
    root = "" if root_dir is None else os.fspath(root_dir)

    def entries(folder: str, hidden: bool) -> list[str]:
        place = os.path.join(root, folder) or "."
        return [name for name in os.listdir(place) if hidden or name[0] != "."] if os.path.isdir(place) else []

    def descendants(folder: str) -> Iterator[str]:
        for name in entries(folder, include_hidden):
            yield folder + name
            yield from descendants(f"{folder}{name}/")

    def matches(folder: str, part: str, *rest: str) -> Iterator[str]:
        if part == "**" and recursive:
            found = [folder, *descendants(folder)]
        elif has_magic(part):
            found = [folder + name for name in entries(folder, include_hidden or part[0] == ".") if fnmatchcase(name, part)]
        else:
            found = [folder + part]
        for path in found:
            if rest:
                yield from matches(path if path == folder and part else path + "/", *rest)
            elif path and os.path.lexists(os.path.join(root, path)):
                yield path

    return matches("", *os.fspath(pathname).split("/"))


def glob(pathname: Any, **options: Any) -> list[str]:
    """List what iglob yields."""
    return list(iglob(pathname, **options))
