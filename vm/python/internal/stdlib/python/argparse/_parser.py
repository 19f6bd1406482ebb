"""Declaring arguments, and matching a command line to them."""

from __future__ import annotations

import os
import re
import sys

from argparse._actions import (
    PARSER, REMAINDER, SUPPRESS, Action, ArgumentError, ArgumentTypeError, Commands, Namespace, make_action,
)

__name__ = "argparse"

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any, NoReturn, TextIO

    from argparse._help import HelpFormatter


class _Group:
    """Arguments that share a heading in the help, or of which only one may be given."""

    def __init__(
        self, owner: ArgumentParser | _Group, title: str | None = None, description: str | None = None, required: bool = False
    ) -> None:
        self._owner, self.title, self.description, self.required = owner, title, description, required
        self._members: list[Action] = []

    def add_argument(self, *names: str, **options: Any) -> Action:
        action = self._owner.add_argument(*names, **options)
        if isinstance(self._owner, ArgumentParser) and self in self._owner._groups:
            self._owner._groups[bool(action.option_strings)]._members.remove(action)
        self._members.append(action)
        return action

    def add_mutually_exclusive_group(self, *, required: bool = False) -> _Group:
        group = self._owner.add_mutually_exclusive_group(required=required)
        group._owner = self
        return group


class ArgumentParser:
    """The arguments of a program."""

    def __init__(
        self, prog: str | None = None, usage: str | None = None, description: str | None = None, epilog: str | None = None,
        parents: Iterable[ArgumentParser] = (), formatter_class: type | None = None, prefix_chars: str = "-",
        fromfile_prefix_chars: str | None = None, argument_default: Any = None, conflict_handler: str = "error",
        add_help: bool = True, allow_abbrev: bool = True, exit_on_error: bool = True,
    ) -> None:
        if (prefix_chars, fromfile_prefix_chars, conflict_handler) != ("-", None, "error"):
            raise NotImplementedError(
                "notional does not support prefix_chars, fromfile_prefix_chars or conflict_handler (CPython does)"
            )
        self.prog = os.path.basename(sys.argv[0]) if prog is None else prog
        self.usage, self.description, self.epilog, self.formatter_class = usage, description, epilog, formatter_class
        self.argument_default, self.allow_abbrev, self.exit_on_error = argument_default, allow_abbrev, exit_on_error
        self._actions, self._flags, self._defaults, self._exclusive = [], {}, {}, []
        self._groups = [_Group(self, "positional arguments"), _Group(self, "options")]
        if add_help:
            self.add_argument("-h", "--help", action="help", default=SUPPRESS)
        for parent in parents:
            self._groups += parent._groups[2:]
            self._exclusive += parent._exclusive
            self._defaults |= parent._defaults
            for action in parent._actions:
                self._add(action, listed=not any(action in group._members for group in self._groups))

    def add_argument(self, *names: str, action: Any = "store", **options: Any) -> Action:
        """Declare a positional argument by its name, or an option by its flags."""
        flags = list(names) if len(names) > 1 or names and names[0].startswith("-") else []
        for flag in flags:
            if not flag.startswith("-"):
                raise ValueError(f"invalid option string {flag!r}: must start with a character '-'")
        if flags:
            longest = next((flag for flag in flags if flag.startswith("--")), flags[0])
            options.setdefault("dest", longest.lstrip("-").replace("-", "_"))
        elif "required" in options:
            raise TypeError("'required' is an invalid argument for positionals")
        elif names and "dest" in options:
            raise ValueError("dest supplied twice for positional argument")
        else:
            options.update(dest=names[0] if names else options["dest"], required=options.get("nargs") not in ("?", "*", REMAINDER))
        if options["dest"] in self._defaults or self.argument_default is not None:
            options.setdefault("default", self._defaults.get(options["dest"], self.argument_default))
        if options.get("type") is not None and not callable(options["type"]):
            raise ValueError(f"{options['type']!r} is not callable")
        return self._add(make_action(action or "store", {"option_strings": flags, **options}))

    def _add(self, action: Action, listed: bool = True) -> Action:
        if taken := [flag for flag in action.option_strings if flag in self._flags]:
            raise ArgumentError(action, f"conflicting option string{'s' * (len(taken) > 1)}: {', '.join(taken)}")
        self._flags |= dict.fromkeys(action.option_strings, action)
        self._actions.append(action)
        if listed:
            self._groups[bool(action.option_strings)]._members.append(action)
        return action

    def add_argument_group(self, title: str | None = None, description: str | None = None) -> _Group:
        self._groups.append(_Group(self, title, description))
        return self._groups[-1]

    def add_mutually_exclusive_group(self, *, required: bool = False) -> _Group:
        self._exclusive.append(_Group(self, required=required))
        return self._exclusive[-1]

    def add_subparsers(self, *, title: str | None = None, description: str | None = None, **options: Any) -> Commands:
        before = [action._title() for action in self._actions if not action.option_strings]
        commands = Commands(**{"prog": " ".join([self.prog, *before]), "parser_class": type(self)} | options)
        if apart := title or description:
            self.add_argument_group(title or "subcommands", description)._members.append(commands)
        return self._add(commands, listed=not apart)

    def set_defaults(self, **values: Any) -> None:
        self._defaults |= values
        for action in self._actions:
            action.default = values.get(action.dest, action.default)

    def get_default(self, dest: str) -> Any:
        defaults = [action.default for action in self._actions if action.dest == dest and action.default is not None]
        return defaults[0] if defaults else self._defaults.get(dest)

    def parse_args(self, args: Iterable[str] | None = None, namespace: Any = None) -> Namespace:
        """Read `args`, or the command line. A mistake prints the usage and ends the program."""
        namespace, unknown = self.parse_known_args(args, namespace)
        if unknown:
            self._refuse(ArgumentError(None, "unrecognized arguments: " + " ".join(unknown)))
        return namespace

    def parse_known_args(self, args: Iterable[str] | None = None, namespace: Any = None) -> tuple[Namespace, list[str]]:
        """Give the words that were not understood too, instead of refusing them."""
        namespace = Namespace() if namespace is None else namespace
        for dest, default in [*[(action.dest, action.default) for action in self._actions], *self._defaults.items()]:
            if dest != SUPPRESS and default is not SUPPRESS and not hasattr(namespace, dest):
                setattr(namespace, dest, default)
        try:
            return namespace, _Reading(self, list(sys.argv[1:] if args is None else args), namespace).read()
        except ArgumentError as mistake:
            self._refuse(mistake)

    def _refuse(self, mistake: ArgumentError) -> NoReturn:
        if not self.exit_on_error:
            raise mistake
        self.error(str(mistake))

    def _formatter(self) -> HelpFormatter:
        from argparse._help import HelpFormatter

        return (self.formatter_class or HelpFormatter)(prog=self.prog)

    def format_usage(self) -> str:
        usage = self._formatter()._usage(self).strip("\n")
        return usage and usage + "\n"

    def format_help(self) -> str:
        return self._formatter()._help(self)

    def print_usage(self, file: TextIO | None = None) -> None:
        print(self.format_usage(), end="", file=file)

    def print_help(self, file: TextIO | None = None) -> None:
        print(self.format_help(), end="", file=file)

    def exit(self, status: int = 0, message: str | None = None) -> NoReturn:
        sys.stderr.write(message or "")
        sys.exit(status)

    def error(self, message: str) -> NoReturn:
        self.print_usage(sys.stderr)
        self.exit(2, f"{self.prog}: error: {message}\n")


def _is_negative_number(word: str) -> bool:
    return bool(re.fullmatch(r"-\d*\.?\d+", word))


def _least(action: Action) -> int:
    return action.nargs if isinstance(action.nargs, int) else int(action.nargs in (None, "+", PARSER))


def _most(action: Action) -> int:
    return action.nargs if isinstance(action.nargs, int) else 1 if action.nargs in (None, "?") else sys.maxsize


def _converted(action: Action, word: str) -> Any:
    try:
        return action.type(word) if action.type else word
    except ArgumentTypeError as complaint:
        raise ArgumentError(action, str(complaint)) from None
    except (TypeError, ValueError):
        raise ArgumentError(action, f"invalid {getattr(action.type, '__name__', repr(action.type))} value: {word!r}") from None


def _checked(action: Action, word: str) -> Any:
    value = _converted(action, word)
    if action.choices is not None and value not in action.choices:
        raise ArgumentError(action, f"invalid choice: {value!r} (choose from {', '.join(map(repr, action.choices))})")
    return value


def _value_of(action: Action, words: list[str]) -> Any:
    if action.nargs == PARSER:
        return [_checked(action, words[0]), *words[1:]]
    if action.nargs == "?" and not words:
        absent = action.const if action.option_strings else action.default
        return _checked(action, absent) if isinstance(absent, str) and absent is not SUPPRESS else absent
    if action.nargs == "*" and not words and not action.option_strings and action.default is not None:
        return action.default
    values = [_checked(action, word) for word in words]
    return values[0] if action.nargs in (None, "?") else values


class _Reading:
    """One pass over a command line."""

    def __init__(self, parser: ArgumentParser, words: list[str], namespace: Any) -> None:
        self.parser, self.words, self.namespace = parser, words, namespace
        self.waiting = [action for action in parser._actions if not action.option_strings]
        self.given: list[Action] = []
        self.unknown: list[str] = []

    def read(self) -> list[str]:
        while self.words:
            self.read_operands()
            if self.words:
                self.read_option(self.words.pop(0))
        self.read_operands()
        self.check_absent()
        return self.unknown

    def is_option(self, word: str) -> bool:
        if word.partition("=")[0] in self.parser._flags:
            return True
        if _is_negative_number(word):
            return any(map(_is_negative_number, self.parser._flags))
        return word.startswith("-") and word != "-" and " " not in word

    def count_operands(self) -> int:
        return next((i for i, word in enumerate(self.words) if self.is_option(word)), len(self.words))

    def take(self, count: int) -> list[str]:
        taken, self.words = self.words[:count], self.words[count:]
        return taken

    def read_operands(self) -> None:
        """Share the words before the next option among as many positional arguments as they satisfy."""
        left = self.count_operands()
        if self.words[left : left + 1] == ["--"]:
            del self.words[left]
            left = len(self.words)
        elif self.words and not left:
            return
        served, spare = [], left
        while self.waiting and _least(self.waiting[0]) <= spare:
            served.append(self.waiting.pop(0))
            spare -= _least(served[-1])
        for action in served:
            count = min(_most(action), _least(action) + spare)
            if action.nargs in (PARSER, REMAINDER):
                count = left = len(self.words)
            spare, left = max(0, spare - count + _least(action)), left - count
            self.apply(action, self.take(count))
        self.unknown += self.take(left)

    def find_flag(self, word: str) -> tuple[str | None, str | None]:
        """Split a word into one of the parser's flags and the value that is joined to it."""
        flags = self.parser._flags
        name, equals, joined = word.partition("=")
        if name not in flags and word[:2] in flags:
            return word[:2], word[2:]
        found = [name] if name in flags else [flag for flag in flags if self.parser.allow_abbrev and flag.startswith(name)]
        if len(found) > 1:
            raise ArgumentError(None, f"ambiguous option: {word} could match {', '.join(found)}")
        return found[0] if found else None, joined if equals else None

    def read_option(self, word: str) -> None:
        flag, joined = self.find_flag(word)
        if flag is None:
            self.unknown.append(word)
            return
        action = self.parser._flags[flag]
        if joined is not None and action.nargs == 0:
            if len(flag) > 2 or word[2] == "=":
                raise ArgumentError(action, f"ignored explicit argument {joined!r}")
            self.words.insert(0, "-" + joined)
            joined = None
        available = len(self.words) if action.nargs == REMAINDER else self.count_operands()
        words = self.take(min(_most(action), available)) if joined is None else [joined]
        if len(words) < _least(action):
            amount = {None: "one", "+": "at least one"}.get(action.nargs, action.nargs)
            raise ArgumentError(action, f"expected {amount} argument{'s' * (_least(action) > 1)}")
        self.apply(action, words, flag)

    def apply(self, action: Action, words: list[str], flag: str | None = None) -> None:
        value = _value_of(action, words)
        if words or flag:
            rivals = [rival for group in self.parser._exclusive if action in group._members for rival in group._members]
            for rival in rivals:
                if rival is not action and rival in self.given:
                    raise ArgumentError(action, f"not allowed with argument {rival._title()}")
            self.given.append(action)
        if value is not SUPPRESS:
            unknown = action(self.parser, self.namespace, value, flag)
            self.unknown += unknown if isinstance(action, Commands) else []

    def check_absent(self) -> None:
        absent = [action for action in self.parser._actions if action not in self.given]
        if missing := [action._title() for action in absent if action.required]:
            raise ArgumentError(None, "the following arguments are required: " + ", ".join(missing))
        for action in absent:
            if isinstance(action.default, str) and getattr(self.namespace, action.dest, None) is action.default:
                setattr(self.namespace, action.dest, _converted(action, action.default))
        for group in self.parser._exclusive:
            if group.required and all(action in absent for action in group._members):
                raise ArgumentError(None, f"one of the arguments {' '.join(map(Action._title, group._members))} is required")
