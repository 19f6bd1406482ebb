"""Finding docstrings, and the examples in them."""

from __future__ import annotations

import sys
from doctest._checker import OPTIONFLAGS_BY_NAME

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from types import ModuleType
    from typing import Any

__name__ = "doctest"

_TRACEBACK_HEADINGS = ("Traceback (most recent call last):", "Traceback (innermost last):")


def _with_newline(text: str) -> str:
    return text if text.endswith("\n") else text + "\n"


class Example:
    """One statement and the output that it should give."""

    def __init__(
        self, source: str, want: str, exc_msg: str | None = None, lineno: int = 0, indent: int = 0,
        options: dict | None = None,
    ) -> None:
        self.source, self.want = _with_newline(source), want and _with_newline(want)
        self.exc_msg = None if exc_msg is None else _with_newline(exc_msg)
        self.lineno, self.indent, self.options = lineno, indent, options or {}

    def __eq__(self, other: object) -> bool:
        return vars(self) == vars(other) if type(other) is type(self) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.source, self.want, self.lineno))


class DocTest:
    """The examples of one docstring, which share their globals."""

    def __init__(
        self, examples: list[Example], globs: dict, name: str, filename: str | None, lineno: int | None,
        docstring: str | None,
    ) -> None:
        self.examples, self.globs, self.name, self.filename = examples, globs.copy(), name, filename
        self.docstring, self._lineno = docstring, lineno

    @property
    def lineno(self) -> int | None:
        # Finding the line means reading the source, so it waits until a report needs it.
        return self._lineno() if callable(self._lineno) else self._lineno

    @lineno.setter
    def lineno(self, lineno: int | None) -> None:
        self._lineno = lineno

    def __repr__(self) -> str:
        count = len(self.examples)
        examples = f"{count or 'no'} example{'s' * (count != 1)}"
        return f"<{type(self).__name__} {self.name} from {self.filename}:{self.lineno} ({examples})>"

    def _place(self) -> tuple:
        return self.name, self.filename or "", -1 if self.lineno is None else self.lineno

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        return (self._place(), self.examples, self.docstring) == (other._place(), other.examples, other.docstring)

    def __hash__(self) -> int:
        return hash((self.name, self.docstring))

    def __lt__(self, other: DocTest) -> bool:
        return self._place() < other._place() if isinstance(other, DocTest) else NotImplemented


def _margin(line: str) -> int:
    return len(line) - len(line.lstrip(" "))


def _expected_exception(want: list[str]) -> str | None:
    if not want or want[0].rstrip() not in _TRACEBACK_HEADINGS:
        return None
    starts = [number for number, line in enumerate(want) if number and (line[:1].isalnum() or line[:1] == "_")]
    return "\n".join(want[starts[0] :]) if starts else None


def _directives(source: list[str]) -> Iterator[str]:
    for line in source:
        before, marker, rest = line.rpartition("doctest:")
        if marker and before.rstrip().endswith("#") and '"' not in rest and "'" not in rest:
            yield from rest.replace(",", " ").split()


class DocTestParser:
    def _example(self, lines: list[str], start: int, name: str) -> tuple[Example | None, int]:
        """Read the example whose prompt is on line `start`; also return the line after it."""
        indent, middle = _margin(lines[start]), start + 1
        while middle < len(lines) and lines[middle].lstrip(" ").startswith("..."):
            middle += 1
        end = middle
        while end < len(lines) and lines[end].strip(" ") and not lines[end].lstrip(" ").startswith(">>>"):
            end += 1
        for number in range(start, end):
            line, place = lines[number], f"line {number + 1} of the docstring for {name}"
            if number < middle and line[indent + 3 : indent + 4] not in ("", " "):
                raise ValueError(f"{place} lacks blank after {line[indent : indent + 3]}: {line!r}")
            if _margin(line) < indent or (number < middle and _margin(line) > indent):
                raise ValueError(f"{place} has inconsistent leading whitespace: {line!r}")
        source, want = (
            [line[indent + 4 :] for line in lines[start:middle]],
            [line[indent:] for line in lines[middle:end]],
        )
        options, place = {}, f"line {start + 1} of the doctest for {name}"
        for option in _directives(source):
            if option[0] not in "+-" or option[1:] not in OPTIONFLAGS_BY_NAME:
                raise ValueError(f"{place} has an invalid option: {option!r}")
            options[OPTIONFLAGS_BY_NAME[option[1:]]] = option[0] == "+"
        if source[0].lstrip(" ")[:1] in ("", "#") and source[1:] in ([], [""]):
            if options:
                raise ValueError(
                    f"line {start} of the doctest for {name} has an option directive on a line with no example: {source[0]!r}"
                )
            return None, end
        return Example("\n".join(source), "\n".join(want), _expected_exception(want), start, indent, options), end

    def parse(self, string: str, name: str = "<string>") -> list[str | Example]:
        """Split a docstring into its examples and the text between them."""
        lines = string.expandtabs().split("\n")
        shared = min([_margin(line) for line in lines if line.strip()], default=0)
        lines = [line[shared:] for line in lines]
        pieces, text_start, number = [], 0, 0
        while number < len(lines):
            if not lines[number].lstrip(" ").startswith(">>>"):
                number += 1
                continue
            pieces.append("".join([line + "\n" for line in lines[text_start:number]]))
            example, text_start = self._example(lines, number, name)
            number = text_start
            if example is not None:
                example.indent += shared
                pieces.append(example)
        return [*pieces, "\n".join(lines[text_start:])]

    def get_examples(self, string: str, name: str = "<string>") -> list[Example]:
        return [piece for piece in self.parse(string, name) if isinstance(piece, Example)]

    def get_doctest(self, string: str, globs: dict, name: str, filename: str | None, lineno: Any) -> DocTest:
        return DocTest(self.get_examples(string, name), globs, name, filename, lineno, string)


def _function_behind(value: Any) -> Any:
    value = value.fget if isinstance(value, property) else getattr(value, "__func__", value)
    for _ in range(sys.getrecursionlimit()):
        if not hasattr(value, "__wrapped__"):
            break
        value = value.__wrapped__
    return value


def _docstring_line(owner: Any, filename: str | None) -> int | None:
    """Find the line, counted from 0, on which the docstring of `owner` starts."""
    import linecache

    if isinstance(owner, str) or owner.__doc__ is None:
        return None
    if isinstance(owner, type):
        first = vars(owner).get("__firstlineno__")
    else:
        first = 1 if isinstance(owner, type(sys)) else None
    if (code := getattr(_function_behind(owner), "__code__", None)) is not None:
        first, filename = code.co_firstlineno, code.co_filename
    if first is None:
        return None
    for number, line in enumerate(linecache.getlines(filename or "")[first - 1 :], first - 1):
        for rest in (line, *line.split(":")[1:]):
            if rest.lstrip().lstrip("rRuUbBfF").startswith(("'", '"')):
                return number
    return None


def _is_documentable(value: Any) -> bool:
    """Say whether a value is a class, or something like a function or a property."""
    kind = type(_function_behind(value))
    return isinstance(value, (type, property)) or (hasattr(kind, "__get__") and not hasattr(kind, "__set__"))


def _belongs_to(module: ModuleType | None, value: Any) -> bool:
    if module is None or isinstance(value, property):
        return True
    home = getattr(value, "__module__", None)
    if home in sys.modules:
        return sys.modules[home] is module
    return home == module.__name__ or getattr(value, "__globals__", None) is vars(module)


class DocTestFinder:
    """Collects the docstrings of an object and of what is defined in it."""

    def __init__(
        self,
        verbose: bool = False,
        parser: DocTestParser | None = None,
        recurse: bool = True,
        exclude_empty: bool = True,
    ) -> None:
        self._verbose, self._parser = verbose, parser or DocTestParser()
        self._recurse, self._exclude_empty = recurse, exclude_empty

    def _members(self, owner: Any, module: ModuleType | None) -> Iterator[tuple[str, Any]]:
        if not (self._recurse and isinstance(owner, (type, type(sys)))):
            return
        for name, value in list(vars(owner).items()):
            value = value.__func__ if isinstance(value, (staticmethod, classmethod)) else value
            if _is_documentable(value) and _belongs_to(module, value):
                yield name, value
        for name, value in getattr(owner, "__test__", {}).items() if isinstance(owner, type(sys)) else ():
            if not isinstance(name, str):
                raise ValueError(f"DocTestFinder.find: __test__ keys must be strings: {type(name)!r}")
            if not (isinstance(value, (str, type(sys))) or _is_documentable(value)):
                raise ValueError(
                    f"DocTestFinder.find: __test__ values must be strings, functions, methods, classes, or modules: {type(value)!r}"
                )
            yield f"__test__.{name}", value

    def find(
        self, obj: Any, name: str | None = None, module: Any = None, globs: dict | None = None,
        extraglobs: dict | None = None,
    ) -> list[DocTest]:
        name = getattr(obj, "__name__", None) if name is None else name
        if name is None:
            raise ValueError(f"DocTestFinder.find: name must be given when obj.__name__ doesn't exist: {type(obj)!r}")
        if module is None:
            module = obj if isinstance(obj, type(sys)) else sys.modules.get(getattr(obj, "__module__", None))
        module = module or None
        globs = {**((vars(module) if module else {}) if globs is None else globs), **(extraglobs or {})}
        globs.setdefault("__name__", "__main__")
        filename = module and (getattr(module, "__file__", None) or module.__name__)
        tests, seen = [], set()

        def visit(owner: Any, title: str) -> None:
            if self._verbose:
                print(f"Finding tests in {title}")
            if id(owner) in seen:
                return
            seen.add(id(owner))
            text = owner if isinstance(owner, str) else str(getattr(owner, "__doc__", None) or "")
            if text or not self._exclude_empty:
                tests.append(
                    self._parser.get_doctest(text, globs, title, filename, lambda: _docstring_line(owner, filename))
                )
            for member_name, member in self._members(owner, module):
                visit(member, f"{title}.{member_name}")

        visit(obj, name)
        return sorted(tests, key=lambda test: test.name)


def file_test(
    path: str, beside: Any, name: str | None, globs: dict, parser: DocTestParser | None, encoding: str | None
) -> DocTest:
    """Read a file of examples; its path starts at the folder of the module `beside`, if one is given."""
    import os

    if beside is not None:
        if path.startswith("/"):
            raise ValueError("Module-relative files may not have absolute paths")
        module = __import__(beside, None, None, ["__name__"]) if isinstance(beside, str) else beside
        path = os.path.join(os.path.dirname(module.__file__), path)
    with open(path, encoding=encoding) as file:
        text = file.read()
    return (parser or DocTestParser()).get_doctest(
        text, {"__name__": "__main__", **globs}, name or os.path.basename(path), path, 0
    )
