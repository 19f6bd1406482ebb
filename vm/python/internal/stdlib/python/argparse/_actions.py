"""What each kind of argument does to the result."""

from __future__ import annotations

import sys

__name__ = "argparse"

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import IO, Any

    from argparse._parser import ArgumentParser

OPTIONAL, ZERO_OR_MORE, ONE_OR_MORE, REMAINDER, PARSER, SUPPRESS = "?", "*", "+", "...", "A...", "==SUPPRESS=="


class Namespace:
    """The values that were read, as attributes."""

    def __init__(self, **values: Any) -> None:
        vars(self).update(values)

    def __eq__(self, other: object) -> bool:
        return vars(self) == vars(other) if isinstance(other, Namespace) else NotImplemented

    def __contains__(self, name: str) -> bool:
        return name in vars(self)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join([f'{name}={value!r}' for name, value in vars(self).items()])})"


class ArgumentTypeError(Exception):
    """Raised by a `type` function to word its own complaint."""


class ArgumentError(Exception):
    """The command line is wrong."""

    def __init__(self, argument: Action | None, message: str) -> None:
        self.argument_name, self.message = argument and argument._title(), message

    def __str__(self) -> str:
        return f"argument {self.argument_name}: {self.message}" if self.argument_name else self.message


class FileType:
    """A `type` that opens the file that is named; - is standard input or output."""

    def __init__(self, mode: str = "r", bufsize: int = -1, encoding: str | None = None, errors: str | None = None) -> None:
        self._how = mode, bufsize, encoding, errors

    def __call__(self, string: str) -> IO:
        if string == "-":
            stream = sys.stdin if "r" in self._how[0] else sys.stdout
            return stream.buffer if "b" in self._how[0] else stream
        try:
            return open(string, *self._how)
        except OSError as problem:
            raise ArgumentTypeError(f"can't open '{string}': {problem}") from None


class Action:
    """One argument of a parser. It is called with the values that the command line gives it."""

    def __init__(
        self, option_strings: list[str], dest: str, nargs: int | str | None = None, const: Any = None, default: Any = None,
        type: Callable | None = None, choices: Iterable | None = None, required: bool = False, help: str | None = None,
        metavar: str | tuple[str, ...] | None = None,
    ) -> None:
        self.option_strings, self.dest, self.nargs, self.const, self.default = option_strings, dest, nargs, const, default
        self.type, self.choices, self.required, self.help, self.metavar = type, choices, required, help, metavar

    def __call__(self, parser: ArgumentParser, namespace: Namespace, values: Any, option_string: str | None = None) -> None:
        raise NotImplementedError(".__call__() not defined")

    def format_usage(self) -> str:
        return self.option_strings[0]

    def _title(self) -> str:
        return "/".join(self.option_strings) or self.metavar or (self._placeholder() if self.dest == SUPPRESS else self.dest)

    def _placeholder(self) -> str | tuple[str, ...]:
        if self.metavar is None and self.choices is not None:
            return "{" + ",".join(map(str, self.choices)) + "}"
        return self.metavar or (self.dest.upper() if self.option_strings else self.dest)


class _Updating(Action):
    """An action whose result follows from the old value and what was given."""

    def __call__(self, parser: ArgumentParser, namespace: Namespace, values: Any, option_string: str | None = None) -> None:
        given = self.const if self.nargs == 0 else values
        setattr(namespace, self.dest, self._update(getattr(namespace, self.dest, None), given))


class _Printing(Action):
    """Prints its text, or else the help, and ends the program."""

    def __call__(self, parser: ArgumentParser, namespace: Namespace, values: Any, option_string: str | None = None) -> None:
        if self.const is None:
            parser.print_help()
        else:
            print(parser._formatter()._paragraph(self.const, 0))
        parser.exit()


def make_action(kind: str | Callable[..., Action], options: dict[str, Any]) -> Action:
    """Make the action that `add_argument` is asked for."""
    if callable(kind):
        return kind(**options)
    if kind in ("help", "version"):
        help = "show this help message and exit" if kind == "help" else "show program's version number and exit"
        return _Printing(nargs=0, const=options.pop("version", None), **{"default": SUPPRESS, "help": help} | options)
    update = {
        "store": lambda old, given: given,
        "append": lambda old, given: [*(old or ()), given],
        "extend": lambda old, given: [*(old or ()), *given],
        "count": lambda old, given: (old or 0) + 1,
    }.get(kind.partition("_")[0])
    if kind in ("store_true", "store_false"):
        options = {"const": kind == "store_true", "default": kind == "store_false"} | options
    elif not update or "_" in kind and kind not in ("store_const", "append_const"):
        raise ValueError(f'unknown action "{kind}"')
    action = _Updating(**options, nargs=0) if "_" in kind or kind == "count" else _Updating(**options)
    action._update = update
    return action


class BooleanOptionalAction(Action):
    """Gives --name and --no-name."""

    def __init__(self, option_strings: list[str], dest: str, **options: Any) -> None:
        both = [form for flag in option_strings for form in (flag, "--no-" + flag[2:])[: 1 + flag.startswith("--")]]
        super().__init__(both, dest, nargs=0, **options)

    def __call__(self, parser: ArgumentParser, namespace: Namespace, values: Any, option_string: str | None = None) -> None:
        setattr(namespace, self.dest, not option_string.startswith("--no-"))

    def format_usage(self) -> str:
        return " | ".join(self.option_strings)


class Commands(Action):
    """Hands the rest of the command line to the parser that its first word names."""

    def __init__(self, prog: str, parser_class: type, dest: str = SUPPRESS, **options: Any) -> None:
        super().__init__([], dest, nargs=PARSER, choices={}, **options)
        self._prog, self._parser_class, self._listed = prog, parser_class, []

    def add_parser(self, name: str, *, aliases: Iterable[str] = (), **options: Any) -> ArgumentParser:
        if "help" in options:
            self._listed.append(Action([], f"{name} ({', '.join(aliases)})" if aliases else name, help=options.pop("help")))
        parser = self._parser_class(**{"prog": f"{self._prog} {name}"} | options)
        self.choices.update(dict.fromkeys([name, *aliases], parser))
        return parser

    def __call__(self, parser: ArgumentParser, namespace: Namespace, values: Any, option_string: str | None = None) -> list[str]:
        if self.dest != SUPPRESS:
            setattr(namespace, self.dest, values[0])
        found, unknown = self.choices[values[0]].parse_known_args(values[1:])
        vars(namespace).update(vars(found))
        return unknown
