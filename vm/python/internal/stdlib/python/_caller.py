"""Finds out which module called into the library."""

from __future__ import annotations

import sys


def calling_module(skip: int = 0) -> str:
    """Name the module that called the function which asks, `skip` frames further out."""
    try:
        return sys._getframe(2 + skip).f_globals.get("__name__", "__main__")
    except ValueError:
        return "__main__"
