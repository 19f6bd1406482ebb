"""Reads the result of `os.stat`."""

from __future__ import annotations

ST_MODE, ST_INO, ST_DEV, ST_NLINK, ST_UID, ST_GID, ST_SIZE, ST_ATIME, ST_MTIME, ST_CTIME = range(10)
S_IFDIR, S_IFREG, S_IFLNK = 0o040000, 0o100000, 0o120000
S_IXOTH, S_IWOTH, S_IROTH, S_IXGRP, S_IWGRP, S_IRGRP, S_IXUSR, S_IWUSR, S_IRUSR = [1 << bit for bit in range(9)]
S_IRWXU, S_IRWXG, S_IRWXO = 0o700, 0o070, 0o007
S_IREAD, S_IWRITE, S_IEXEC = S_IRUSR, S_IWUSR, S_IXUSR


def S_IFMT(mode: int) -> int:
    """Give the bits that tell the kind of file."""
    return mode & 0o170000


def S_IMODE(mode: int) -> int:
    """Give the permission bits."""
    return mode & 0o7777


def S_ISDIR(mode: int) -> bool:
    """Say whether it is a folder."""
    return S_IFMT(mode) == S_IFDIR


def S_ISREG(mode: int) -> bool:
    """Say whether it is an ordinary file."""
    return S_IFMT(mode) == S_IFREG


def S_ISLNK(mode: int) -> bool:
    """Say whether it is a symbolic link."""
    return S_IFMT(mode) == S_IFLNK
