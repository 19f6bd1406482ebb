"""Paths as objects."""

from pathlib._local import Path, PosixPath, PurePath, PurePosixPath

__all__ = ["PurePath", "PurePosixPath", "Path", "PosixPath"]
