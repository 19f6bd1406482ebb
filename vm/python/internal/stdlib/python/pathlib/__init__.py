"""Paths as objects."""

from pathlib._local import Path, PosixPath, PurePath, PurePosixPath, PureWindowsPath

__all__ = ["PurePath", "PurePosixPath", "PureWindowsPath", "Path", "PosixPath"]
