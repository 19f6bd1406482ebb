"""Importing by name."""

from __future__ import annotations

import _importer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import ModuleType

__import__ = __import__
reload = _importer.reload


def import_module(name: str, package: str | None = None) -> ModuleType:
    """Import a module; a name that starts with dots is relative to `package`."""
    bare = name.lstrip(".")
    if bare != name and not package:
        raise TypeError(f"the 'package' argument is required to perform a relative import for {name!r}")
    return _importer.load(bare, {"__package__": package}, None, ["__name__"], len(name) - len(bare))


def invalidate_caches() -> None:
    """Do nothing, as folders are searched afresh each time."""
