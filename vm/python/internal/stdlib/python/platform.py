"""Which Python this is, and on what."""

import sys


def system() -> str:
    """Name the operating system."""
    return "Windows" if sys.platform == "win32" else sys.platform.capitalize().replace("bsd", "BSD")


def python_implementation() -> str:
    """Name the interpreter."""
    return sys.implementation.name


def python_version_tuple() -> tuple[str, ...]:
    """Give the three numbers of the language's version."""
    return tuple(map(str, sys.version_info[:3]))


def python_version() -> str:
    """Give the language's version."""
    return ".".join(python_version_tuple())
