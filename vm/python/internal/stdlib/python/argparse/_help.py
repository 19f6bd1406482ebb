"""Lays out a parser's usage and help."""

from __future__ import annotations

import os
import re
import textwrap

from argparse._actions import PARSER, REMAINDER, SUPPRESS, Action

__name__ = "argparse"

TYPE_CHECKING = False
if TYPE_CHECKING:
    from argparse._parser import ArgumentParser


def _values(action: Action) -> str:
    """Show the values that an action takes."""
    names = action._placeholder()
    if isinstance(action.nargs, int):
        return " ".join([names] * action.nargs if isinstance(names, str) else names)
    first, last = (names, names) if isinstance(names, str) else (names[0], names[-1])
    forms = {None: "{0}", "?": "[{0}]", "*": "[{0} ...]", "+": "{0} [{1} ...]", REMAINDER: "...", PARSER: "{0} ..."}
    if action.nargs == "*" and len(names) == 2 and not isinstance(names, str):
        return f"[{first} [{last} ...]]"
    return forms[action.nargs].format(first, last)


def _bare_usage(action: Action) -> str:
    return f"{action.format_usage()} {_values(action)}".rstrip() if action.option_strings else _values(action)


def _usage_parts(parser: ArgumentParser, actions: list[Action]) -> list[str]:
    parts = []
    for action in actions:
        group = next((group for group in parser._exclusive if action in group._members), None)
        first = actions.index(group._members[0]) if group and group._members[0] in actions else 0
        if group and actions[first : first + len(group._members)] == group._members:
            opening, closing = "()" if group.required else "[]"
            part = _bare_usage(action) + (closing if action is group._members[-1] else " |")
            parts.append(opening * (action is group._members[0]) + part)
        else:
            parts.append(_bare_usage(action) if action.required or not action.option_strings else f"[{_bare_usage(action)}]")
    return parts


def _pack(parts: list[str], width: int) -> list[str]:
    """Join parts into lines, never breaking one."""
    lines = parts[:1]
    for part in parts[1:]:
        if len(lines[-1]) + 1 + len(part) > width:
            lines.append(part)
        else:
            lines[-1] += " " + part
    return lines


class HelpFormatter:
    """Wraps all text to the width that COLUMNS gives, or 80."""

    def __init__(self, prog: str, indent_increment: int = 2, max_help_position: int = 24, width: int | None = None) -> None:
        columns = os.environ.get("COLUMNS", "")
        self._prog, self._indent = prog, indent_increment
        self._width = width or (int(columns) if columns.isdecimal() else 80) - 2
        self._widest = min(max_help_position, max(self._width - 20, 2 * indent_increment))

    def _split_lines(self, text: str, width: int) -> list[str]:
        return textwrap.wrap(re.sub(r"(?a)\s+", " ", text).strip(), width)

    def _fill_text(self, text: str, width: int, indent: str) -> str:
        return "\n".join([indent + line for line in HelpFormatter._split_lines(self, text, width - len(indent))])

    def _get_help_string(self, action: Action) -> str:
        return action.help

    def _paragraph(self, text: str, indent: int) -> str:
        text = text % {"prog": self._prog} if "%(prog)" in text else text
        return self._fill_text(text, max(self._width - indent, 11), " " * indent)

    def _usage(self, parser: ArgumentParser) -> str:
        heading = "usage: "
        if parser.usage is not None:
            return "" if parser.usage == SUPPRESS else heading + parser.usage % {"prog": self._prog}
        shown = [action for action in parser._actions if action.help != SUPPRESS]
        options = _usage_parts(parser, [action for action in shown if action.option_strings])
        operands = _usage_parts(parser, [action for action in shown if not action.option_strings])
        start = heading + self._prog
        if len(line := " ".join([start, *options, *operands])) <= self._width:
            return line
        beside = len(start) <= 0.75 * self._width
        margin = len(start) + 1 if beside else len(heading)
        lines = _pack(options + operands, self._width - margin)
        if beside or len(lines) > 1:
            lines = _pack(options, self._width - margin) + _pack(operands, self._width - margin)
        separator = "\n" + " " * margin
        return start + (" " if beside else separator) + separator.join(lines)

    def _rows(self, actions: list[Action], depth: int = 1) -> list[tuple[str, Action]]:
        rows = []
        for action in actions:
            if action.help != SUPPRESS:
                flags, names = ", ".join(action.option_strings), action._placeholder()
                label = f"{flags} {_values(action)}".rstrip() if flags else names if isinstance(names, str) else " ".join(names)
                rows += [(" " * self._indent * depth + label, action), *self._rows(getattr(action, "_listed", []), depth + 1)]
        return rows

    def _row(self, label: str, action: Action, column: int) -> str:
        if not (action.help or "").strip():
            return label
        facts = {name: getattr(value, "__name__", value) for name, value in vars(action).items()}
        facts.update(prog=self._prog, choices=", ".join(map(str, action.choices or ())))
        lines = self._split_lines(self._get_help_string(action) % facts, max(self._width - column, 11))
        separator = "\n" + " " * column
        return (label.ljust(column) if len(label) + 2 <= column else label + separator) + separator.join(lines)

    def _help(self, parser: ArgumentParser) -> str:
        column = min(max([len(label) for label, _ in self._rows(parser._actions)], default=0) + 2, self._widest)
        blocks = [self._usage(parser), self._paragraph(parser.description or "", 0)]
        for group in parser._groups:
            lines = [self._paragraph(group.description, self._indent) + "\n"] if group.description else []
            lines += [self._row(label, action, column) for label, action in self._rows(group._members)]
            if lines:
                blocks.append("\n".join([f"{group.title}:"] * bool(group.title) + lines))
        blocks.append(self._paragraph(parser.epilog or "", 0))
        return re.sub("\n{3,}", "\n\n", "\n\n".join(blocks)).strip("\n") + "\n"


class RawDescriptionHelpFormatter(HelpFormatter):
    """Keeps the lines of descriptions and of the epilog."""

    def _fill_text(self, text: str, width: int, indent: str) -> str:
        return textwrap.indent(text, indent, lambda line: True)


class RawTextHelpFormatter(RawDescriptionHelpFormatter):
    """Keeps the lines of all text."""

    def _split_lines(self, text: str, width: int) -> list[str]:
        return text.splitlines()


class ArgumentDefaultsHelpFormatter(HelpFormatter):
    """Adds its default to the help of each argument that can be left out."""

    def _get_help_string(self, action: Action) -> str:
        has_default = action.default is not SUPPRESS and (action.option_strings or action.nargs in ("?", "*"))
        return action.help + " (default: %(default)s)" * bool(has_default and "%(default)" not in action.help)
