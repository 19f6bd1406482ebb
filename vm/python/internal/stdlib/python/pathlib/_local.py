"""Paths as objects. Their parts are separated by `/`."""

from __future__ import annotations

import os
from _operator import ge, gt, le, lt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator, Sequence
    from typing import Any, Self


def _text_of(segment: Any) -> str:
    text = os.fspath(segment) if hasattr(segment, "__fspath__") else segment
    if not isinstance(text, str):
        raise TypeError(
            f"argument should be a str or an os.PathLike object where __fspath__ returns a str, not {type(text).__name__!r}"
        )
    return text


def _fits(name: str, pattern: str, case_sensitive: bool | None) -> bool:
    from fnmatch import fnmatchcase

    return fnmatchcase(name.lower(), pattern.lower()) if case_sensitive is False else fnmatchcase(name, pattern)


def _ordering(compare: Callable) -> Callable:
    def method(self: PurePath, other: object) -> bool:
        return compare(str(self).split("/"), str(other).split("/")) if isinstance(other, PurePath) else NotImplemented

    return method


class _PathParents(tuple):
    def __repr__(self) -> str:
        return f"<{type(self[0]).__name__ if self else 'Path'}.parents>"


class PurePath:
    """A path as text alone: nothing here looks at files."""

    __slots__ = ("_root", "_names")
    drive = ""
    root = anchor = property(lambda self: self._root)
    __lt__, __le__, __gt__, __ge__ = map(_ordering, (lt, le, gt, ge))

    def __new__(cls, *segments: Any, **kwargs: Any) -> Self:
        return object.__new__(PurePosixPath if cls is PurePath else PosixPath if cls is Path else cls)

    def __init__(self, *segments: Any) -> None:
        self._root, names = "", []
        for text in map(_text_of, segments):
            if text.startswith("/"):
                self._root, names = "//" if text.startswith("//") and text[2:3] != "/" else "/", []
            names += [name for name in text.split("/") if name not in ("", ".")]
        self._names = tuple(names)

    def with_segments(self, *segments: Any) -> Self:
        return type(self)(*segments)

    def __str__(self) -> str:
        return self._root + "/".join(self._names) or "."

    __fspath__ = as_posix = __str__

    def __bytes__(self) -> bytes:
        return str(self).encode()

    def __repr__(self) -> str:
        return f"{type(self).__name__}({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        return str(self) == str(other) if isinstance(other, PurePath) else NotImplemented

    def __hash__(self) -> int:
        return hash(str(self))

    def __reduce__(self) -> tuple:
        return type(self), (str(self),)

    def joinpath(self, *segments: Any) -> Self:
        return self.with_segments(self, *segments)

    def __truediv__(self, other: Any) -> Self:
        return self.joinpath(other) if isinstance(other, str) or hasattr(other, "__fspath__") else NotImplemented

    def __rtruediv__(self, other: Any) -> Self:
        return self.with_segments(other, self) if isinstance(other, str) or hasattr(other, "__fspath__") else NotImplemented

    @property
    def parts(self) -> tuple[str, ...]:
        return (self._root, *self._names) if self._root else self._names

    @property
    def name(self) -> str:
        return self._names[-1] if self._names else ""

    @property
    def suffix(self) -> str:
        stem, dot, extension = self.name.rpartition(".")
        return dot + extension if stem and extension else ""

    @property
    def suffixes(self) -> list[str]:
        return [] if self.name.endswith(".") else ["." + each for each in self.name.lstrip(".").split(".")[1:]]

    @property
    def stem(self) -> str:
        return self.name.removesuffix(self.suffix)

    @property
    def parent(self) -> Self:
        return self.with_segments(self._root, *self._names[:-1])

    @property
    def parents(self) -> Sequence[Self]:
        return _PathParents([self.with_segments(self._root, *self._names[:count]) for count in range(len(self._names))][::-1])

    def with_name(self, name: str) -> Self:
        if name in ("", ".") or "/" in name:
            raise ValueError(f"Invalid name {name!r}")
        if not self._names:
            raise ValueError(f"{self!r} has an empty name")
        return self.parent / name

    def with_stem(self, stem: str) -> Self:
        if self.suffix and not stem:
            raise ValueError(f"{self!r} has a non-empty suffix")
        return self.with_name(stem + self.suffix)

    def with_suffix(self, suffix: str) -> Self:
        if not self.stem:
            raise ValueError(f"{self!r} has an empty name")
        if suffix and (suffix == "." or not suffix.startswith(".")):
            raise ValueError(f"Invalid suffix {suffix!r}")
        return self.with_name(self.stem + suffix)

    def is_absolute(self) -> bool:
        return bool(self._root)

    def is_relative_to(self, other: Any) -> bool:
        other = self.with_segments(other)
        return self._root == other._root and self._names[: len(other._names)] == other._names

    def relative_to(self, other: Any, /, *, walk_up: bool = False) -> Self:
        base = other = self.with_segments(other)
        while not self.is_relative_to(base):
            if not walk_up:
                raise ValueError(f"{str(self)!r} is not in the subpath of {str(other)!r}")
            if base.name == "..":
                raise ValueError(f"'..' segment in {str(other)!r} cannot be walked")
            if not base._names:
                raise ValueError(f"{str(self)!r} and {str(other)!r} have different anchors")
            base = base.parent
        return self.with_segments(*[".."] * (len(other._names) - len(base._names)), *self._names[len(base._names) :])

    def match(self, path_pattern: Any, *, case_sensitive: bool | None = None) -> bool:
        """Match the last parts against a relative pattern, or all of them against an absolute one."""
        pattern = PurePath(path_pattern)
        if not pattern.parts:
            raise ValueError("empty pattern")
        if pattern._root and (pattern._root, len(pattern._names)) != (self._root, len(self._names)):
            return False
        pairs = zip(self._names[::-1], pattern._names[::-1])
        return len(pattern._names) <= len(self._names) and all([_fits(*pair, case_sensitive) for pair in pairs])

    def full_match(self, pattern: Any, *, case_sensitive: bool | None = None) -> bool:
        """Match the whole path against a pattern in which `**` stands for any parts."""
        parts, reached = self.parts, {0}
        for piece in PurePath(pattern).parts:
            if piece == "**":
                reached = set(range(min(reached, default=len(parts) + 1), len(parts) + 1))
            else:
                candidates = [at for at in reached if at < len(parts) and ("/" in piece) == ("/" in parts[at])]
                reached = {at + 1 for at in candidates if _fits(parts[at], piece, case_sensitive)}
        return len(parts) in reached

    def as_uri(self) -> str:
        if not self._root:
            raise ValueError("relative path can't be expressed as a file URI")
        plain = [byte < 128 and (chr(byte).isalnum() or chr(byte) in "/_.-~") for byte in bytes(self)]
        return "file://" + "".join([chr(byte) if kept else f"%{byte:02X}" for byte, kept in zip(bytes(self), plain)])


class PurePosixPath(PurePath):
    __slots__ = ()


class Path(PurePath):
    """A path that can be read, written and listed."""

    __slots__ = ()

    @classmethod
    def cwd(cls) -> Self:
        return cls(os.getcwd())

    @classmethod
    def home(cls) -> Self:
        return cls("~").expanduser()

    def expanduser(self) -> Self:
        return self.with_segments(os.path.expanduser(str(self)))

    def absolute(self) -> Self:
        return self.with_segments(os.getcwd(), self)

    def resolve(self, strict: bool = False) -> Self:
        if strict:
            self.stat()
        return self.with_segments(os.path.realpath(str(self)))

    def stat(self) -> Any:
        return os.stat(str(self))

    def exists(self) -> bool:
        return os.path.exists(str(self))

    def is_file(self) -> bool:
        return os.path.isfile(str(self))

    def is_dir(self) -> bool:
        return os.path.isdir(str(self))

    def is_symlink(self) -> bool:
        return os.path.islink(str(self))

    def samefile(self, other_path: Any) -> bool:
        return self.resolve(True) == self.with_segments(other_path).resolve(True)

    def open(
        self, mode: str = "r", buffering: int = -1, encoding: str | None = None, errors: str | None = None,
        newline: str | None = None,
    ) -> Any:
        return open(str(self), mode, buffering, encoding, errors, newline)

    def read_text(self, encoding: str | None = None, errors: str | None = None, newline: str | None = None) -> str:
        with self.open("r", -1, encoding, errors, newline) as file:
            return file.read()

    def read_bytes(self) -> bytes:
        with self.open("rb") as file:
            return file.read()

    def write_text(self, data: str, encoding: str | None = None, errors: str | None = None, newline: str | None = None) -> int:
        if not isinstance(data, str):
            raise TypeError(f"data must be str, not {type(data).__name__}")
        with self.open("w", -1, encoding, errors, newline) as file:
            return file.write(data)

    def write_bytes(self, data: bytes) -> int:
        # Wrong data must be refused before the file is emptied.
        view = memoryview(data)
        with self.open("wb") as file:
            return file.write(view)

    def touch(self, mode: int = 0o666, exist_ok: bool = True) -> None:
        if not (exist_ok and self.exists()):
            self.open("xb").close()

    def mkdir(self, mode: int = 0o777, parents: bool = False, exist_ok: bool = False) -> None:
        if parents and self._names and not self.parent.exists():
            self.parent.mkdir(parents=True, exist_ok=True)
        if not (exist_ok and self.is_dir()):
            os.mkdir(str(self), mode)

    def rmdir(self) -> None:
        os.rmdir(str(self))

    def unlink(self, missing_ok: bool = False) -> None:
        try:
            os.remove(str(self))
        except FileNotFoundError:
            if not missing_ok:
                raise

    def rename(self, target: Any) -> Self:
        os.rename(str(self), target)
        return self.with_segments(target)

    def replace(self, target: Any) -> Self:
        os.replace(str(self), target)
        return self.with_segments(target)

    def iterdir(self) -> Iterator[Self]:
        return (self / name for name in os.listdir(str(self)))

    def walk(self, top_down: bool = True, on_error: Callable | None = None, follow_symlinks: bool = False) -> Iterator[tuple]:
        for folder, folders, files in os.walk(str(self), top_down, on_error, follow_symlinks):
            yield self.with_segments(folder), folders, files

    def _children(self) -> list[Self]:
        try:
            return list(self.iterdir())
        except OSError:
            return []

    def _select(self, pieces: tuple[str, ...], case_sensitive: bool | None) -> Iterator[Self]:
        if not pieces:
            yield self
        elif pieces[0] == "**":
            yield from self._select(pieces[1:], case_sensitive)
            for child in self._children():
                if child.is_dir() and not child.is_symlink():
                    yield from child._select(pieces, case_sensitive)
                elif not pieces[1:]:
                    yield child
        else:
            for child in [self / ".."] if pieces[0] == ".." else self._children():
                if _fits(child.name, pieces[0], case_sensitive) and (child.is_dir() or not pieces[1:]):
                    yield from child._select(pieces[1:], case_sensitive)

    def glob(self, pattern: Any, *, case_sensitive: bool | None = None) -> Iterator[Self]:
        """Find what matches a pattern below this folder."""
        pieces = self.with_segments(pattern)
        if pieces._root:
            raise NotImplementedError("Non-relative patterns are unsupported")
        if not pieces._names:
            raise ValueError(f"Unacceptable pattern: {pieces!r}")
        only_folders = _text_of(pattern).endswith("/")
        return (found for found in self._select(pieces._names, case_sensitive) if not only_folders or found.is_dir())

    def rglob(self, pattern: Any, *, case_sensitive: bool | None = None) -> Iterator[Self]:
        """`glob` at every depth."""
        return self.glob(f"**/{_text_of(pattern)}", case_sensitive=case_sensitive)


class PosixPath(Path, PurePosixPath):
    __slots__ = ()
