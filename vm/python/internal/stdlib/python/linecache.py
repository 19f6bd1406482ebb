"""Lines of source files, by number."""

from __future__ import annotations

__all__ = ["getline", "clearcache", "checkcache"]

cache: dict[str, list[str]] = {}


def getlines(filename: str, module_globals: dict | None = None) -> list[str]:
    """Return the lines of a file, or none if it cannot be read."""
    if filename not in cache:
        try:
            with open(filename, encoding="utf-8-sig") as source:
                cache[filename] = [line if line.endswith("\n") else line + "\n" for line in source]
        except (OSError, ValueError):
            return []
    return cache[filename]


def getline(filename: str, lineno: int, module_globals: dict | None = None) -> str:
    """Return one line, counting from 1, or "" if there is none."""
    lines = getlines(filename)
    return lines[lineno - 1] if 0 < lineno <= len(lines) else ""


def clearcache() -> None:
    cache.clear()


def checkcache(filename: str | None = None) -> None:
    """Have a file, or every file, read afresh."""
    for name in list(cache) if filename is None else [filename]:
        if not name.startswith("<"):
            cache.pop(name, None)
