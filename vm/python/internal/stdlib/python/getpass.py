"""Asking for a password. What is typed is not hidden, as when CPython has no terminal."""

from __future__ import annotations

import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TextIO

__all__ = ["getpass", "getuser", "GetPassWarning"]


class GetPassWarning(UserWarning):
    """The password may be shown."""


def getpass(prompt: str = "Password: ", stream: TextIO | None = None) -> str:
    """Read a line, with the prompt on standard error."""
    stream = stream or sys.stderr
    stream.write(f"Warning: Password input may be echoed.\n{prompt}")
    line = sys.stdin.readline()
    if not line:
        raise EOFError
    return line.removesuffix("\n")


def getuser() -> str:
    """Give the user's name, as the environment has it."""
    for variable in "LOGNAME", "USER", "LNAME", "USERNAME":
        if name := os.getenv(variable):
            return name
    raise OSError("No username set in the environment")
