"""Lines of source files, by number."""

from __future__ import annotations

__all__ = ["getline", "clearcache", "checkcache"]

# Size, time of the last change, lines and path, as programs that add entries of their own expect.
cache: dict[str, tuple[int, float | None, list[str], str]] = {}


def getlines(filename: str, module_globals: dict | None = None) -> list[str]:
    """Return the lines of a file, or none if it cannot be read."""
    if filename not in cache:
        try:
            with open(filename, encoding="utf-8-sig") as source:
                lines = [line if line.endswith("\n") else line + "\n" for line in source]
        except (OSError, ValueError):
            return []
        cache[filename] = sum(map(len, lines)), None, lines, filename
    return cache[filename][2]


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
