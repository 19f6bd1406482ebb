"""The classes of paths. Real files are always named in the POSIX way."""

from __future__ import annotations

import os
from _operator import eq, ge, gt, le, lt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Sequence
    from typing import Any, Self


def _text_of(segment: Any) -> str:
    text = os.fspath(segment) if hasattr(segment, "__fspath__") else segment
    if not isinstance(text, str):
        raise TypeError(
            f"argument should be a str or an os.PathLike object where __fspath__ returns a str, not {type(text).__name__!r}"
        )
    return text


def _ordering(compare: Callable) -> Callable:
    def method(self: PurePath, other: object) -> bool:
        if not (isinstance(other, PurePath) and other.parser is self.parser):
            return NotImplemented
        return compare(*[self._fold(str(path)).split(self.parser.sep) for path in (self, other)])

    return method


class _PathParents(tuple):
    def __repr__(self) -> str:
        return f"<{type(self[0]).__name__ if self else 'Path'}.parents>"


class PurePath:
    """A path as text alone: nothing here looks at files."""

    __slots__ = ("_drive", "_root", "_names")
    parser = os.path
    drive, root = property(lambda self: self._drive), property(lambda self: self._root)
    anchor = property(lambda self: self._drive + self._root)
    __eq__, __lt__, __le__, __gt__, __ge__ = map(_ordering, (eq, lt, le, gt, ge))
    # Gives the spelling by which names are compared.
    _fold = staticmethod(str)

    def __new__(cls, *segments: Any, **kwargs: Any) -> Self:
        return object.__new__(PurePosixPath if cls is PurePath else PosixPath if cls is Path else cls)

    def __init__(self, *segments: Any) -> None:
        self._drive, self._root, names = "", "", []
        for segment in segments:
            drive, root, rest = self._split(segment.as_posix() if isinstance(segment, PurePath) else _text_of(segment))
            if root or (drive and self._fold(drive) != self._fold(self._drive)):
                self._root, names = root, []
            self._drive = drive or self._drive
            names += [name for name in rest.split("/") if name not in ("", ".")]
        self._names = tuple(names)

    @staticmethod
    def _split(text: str) -> tuple[str, str, str]:
        """Give the drive, the root, and the rest with `/` between its names."""
        return "", "//" if text.startswith("//") and text[2:3] != "/" else "/" * text.startswith("/"), text

    def _made_of(self, anchor: str, names: Iterable[str]) -> Self:
        return self.with_segments(anchor, "./" + "/".join(names))

    def _fits(self, name: str, pattern: str, case_sensitive: bool | None) -> bool:
        from fnmatch import fnmatchcase

        fold = self._fold if case_sensitive is None else str if case_sensitive else str.lower
        return fnmatchcase(fold(name), fold(pattern))

    def with_segments(self, *segments: Any) -> Self:
        return type(self)(*segments)

    def __str__(self) -> str:
        looks_like_drive = not self.anchor and self._names and self._split(self._names[0])[0]
        return self.anchor + self.parser.sep.join((".", *self._names) if looks_like_drive else self._names) or "."

    def __fspath__(self) -> str:
        return str(self)

    def as_posix(self) -> str:
        return str(self).replace(self.parser.sep, "/")

    def __bytes__(self) -> bytes:
        return str(self).encode()

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.as_posix()!r})"

    def __hash__(self) -> int:
        return hash(self._fold(str(self)))

    def __reduce__(self) -> tuple:
        return type(self), (str(self),)

    def joinpath(self, *segments: Any) -> Self:
        return self.with_segments(self, *segments)

    def __truediv__(self, other: Any) -> Self:
        return self.joinpath(other) if isinstance(other, str) or hasattr(other, "__fspath__") else NotImplemented

    def __rtruediv__(self, other: Any) -> Self:
        return (
            self.with_segments(other, self)
            if isinstance(other, str) or hasattr(other, "__fspath__")
            else NotImplemented
        )

    @property
    def parts(self) -> tuple[str, ...]:
        return (self.anchor, *self._names) if self.anchor else self._names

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
        return self._made_of(self.anchor, self._names[:-1])

    @property
    def parents(self) -> Sequence[Self]:
        return _PathParents(
            [self._made_of(self.anchor, self._names[:count]) for count in range(len(self._names))][::-1]
        )

    def with_name(self, name: str) -> Self:
        if name in ("", ".") or "/" in name or self.parser.sep in name:
            raise ValueError(f"Invalid name {name!r}")
        if not self._names:
            raise ValueError(f"{self!r} has an empty name")
        return self._made_of(self.anchor, (*self._names[:-1], name))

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
        return other == self._made_of(self.anchor, self._names[: len(other._names)])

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
        return self._made_of("", ("..",) * (len(other._names) - len(base._names)) + self._names[len(base._names) :])

    def match(self, path_pattern: Any, *, case_sensitive: bool | None = None) -> bool:
        """Match the last parts against a relative pattern, or all of them against an absolute one."""
        pattern = self.with_segments(path_pattern)
        if not pattern.parts:
            raise ValueError("empty pattern")
        spare = len(self.parts) - len(pattern.parts)
        pairs = zip(self.parts[::-1], pattern.parts[::-1])
        return (spare == 0 if pattern.anchor else spare >= 0) and all(
            [self._part_fits(*pair, case_sensitive) for pair in pairs]
        )

    def _part_fits(self, part: str, pattern: str, case_sensitive: bool | None) -> bool:
        """A wildcard never stands for a separator, as a root has."""
        return part.count(self.parser.sep) == pattern.count(self.parser.sep) and self._fits(
            part, pattern, case_sensitive
        )

    def full_match(self, pattern: Any, *, case_sensitive: bool | None = None) -> bool:
        """Match the whole path against a pattern in which `**` stands for any parts."""
        parts, reached = self.parts, {0}
        for piece in self.with_segments(pattern).parts:
            if piece == "**":
                reached = set(range(min(reached, default=len(parts) + 1), len(parts) + 1))
            else:
                reached = {
                    at + 1 for at in reached if at < len(parts) and self._part_fits(parts[at], piece, case_sensitive)
                }
        return len(parts) in reached

    def as_uri(self) -> str:
        if not self.is_absolute():
            raise ValueError("relative path can't be expressed as a file URI")
        letter = self._drive if self._drive.endswith(":") else ""
        path = self.as_posix().removeprefix(letter).encode("utf-8", "surrogateescape")
        quoted = [chr(byte) if bytes([byte]).isalnum() or byte in b"/_.-~" else f"%{byte:02X}" for byte in path]
        return (f"file:///{letter}" if letter else "file:" if self._drive else "file://") + "".join(quoted)


class PurePosixPath(PurePath):
    __slots__ = ()


class _WindowsParser:
    sep, altsep = "\\", "/"


class PureWindowsPath(PurePath):
    """A path with a drive and backslashes, in which case does not matter."""

    __slots__ = ()
    parser = _WindowsParser()
    _fold = staticmethod(str.lower)

    @staticmethod
    def _split(text: str) -> tuple[str, str, str]:
        text = text.replace("\\", "/")
        if not text.startswith("//"):
            drive = text[:2] if text[1:2] == ":" else ""
            return drive, "\\" * text.startswith("/", len(drive)), text[len(drive) :]
        # A share, such as //host/share, or a device, such as //./NUL.
        count = 6 if text.upper().startswith("//?/UNC/") else 4
        pieces = text.split("/", count)
        is_share = len(pieces) == count and pieces[-1] and (count == 6 or pieces[2] not in ("", "?", "."))
        return "\\".join(pieces[:count]), "\\" * bool(pieces[count:] or is_share), "".join(pieces[count:])

    def is_absolute(self) -> bool:
        return bool(self._drive and self._root) or self._drive.startswith("\\")


class Path(PurePath):
    """A path that can be read, written and listed."""

    __slots__ = ()

    @classmethod
    def cwd(cls) -> Self:
        return cls(os.getcwd())

    @classmethod
    def home(cls) -> Self:
        return cls("~").expanduser()

    @classmethod
    def from_uri(cls, uri: str) -> Self:
        if not uri.startswith("file:"):
            raise ValueError(f"URI does not start with 'file:': {uri!r}")
        path = uri[5:].removeprefix("//localhost") if uri.startswith("file://localhost/") else uri[5:]
        first, *escapes = (path[2:] if path.startswith("///") else path).encode().split(b"%")
        made = cls((first + b"".join([bytes.fromhex(each[:2].decode()) + each[2:] for each in escapes])).decode())
        if not made.is_absolute():
            raise ValueError(f"URI is not absolute: {uri!r}")
        return made

    def expanduser(self) -> Self:
        return self.with_segments(os.path.expanduser(str(self)))

    def absolute(self) -> Self:
        return self.with_segments(os.getcwd(), self)

    def resolve(self, strict: bool = False) -> Self:
        if strict:
            self.stat()
        return self.with_segments(os.path.realpath(str(self)))

    def stat(self, *, follow_symlinks: bool = True) -> Any:
        return (os.stat if follow_symlinks else os.lstat)(str(self))

    def lstat(self) -> Any:
        return self.stat(follow_symlinks=False)

    def exists(self, *, follow_symlinks: bool = True) -> bool:
        return os.path.exists(str(self)) or (not follow_symlinks and self.is_symlink())

    def is_file(self, *, follow_symlinks: bool = True) -> bool:
        return os.path.isfile(str(self)) and (follow_symlinks or not self.is_symlink())

    def is_dir(self, *, follow_symlinks: bool = True) -> bool:
        return os.path.isdir(str(self)) and (follow_symlinks or not self.is_symlink())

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

    def write_text(
        self, data: str, encoding: str | None = None, errors: str | None = None, newline: str | None = None
    ) -> int:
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

    def walk(
        self, top_down: bool = True, on_error: Callable | None = None, follow_symlinks: bool = False
    ) -> Iterator[tuple]:
        for folder, folders, files in os.walk(str(self), top_down, on_error, follow_symlinks):
            yield self.with_segments(folder), folders, files

    def _children(self) -> list[Self]:
        try:
            return list(self.iterdir())
        except OSError:
            return []

    def _select(self, pieces: tuple[str, ...], case_sensitive: bool | None) -> Iterator[Self]:
        waiting = [(self, pieces)]
        while waiting:
            path, pieces = waiting.pop()
            if not pieces:
                yield path
                continue
            piece, rest = pieces[0], pieces[1:]
            steps = [(path, rest)] if piece == "**" else []
            for child in [path / ".."] if piece == ".." else path._children():
                if piece == "**" and child.is_dir(follow_symlinks=False):
                    steps.append((child, pieces))
                elif self._fits(child.name, piece, case_sensitive) and (not rest or (piece != "**" and child.is_dir())):
                    steps.append((child, rest))
            waiting += steps[::-1]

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
