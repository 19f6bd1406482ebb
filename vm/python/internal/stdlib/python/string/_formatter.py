"""`str.format` in steps that a subclass can change."""

from __future__ import annotations

import re

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Mapping, Sequence
    from typing import Any

__name__ = "string"

_LITERAL = re.compile(r"([^{}]*)(\{\{|\}\}|[{}]|\Z)")
_FIELD = re.compile(r"((?:\[[^\]]*\]|[^!:])*)(?:!(.))?(?::(.*))?", re.DOTALL)
_ACCESS = re.compile(r"\.([^.\[]+)|\[([^\]]+)\]")
_CONVERSIONS = {"s": str, "r": repr, "a": ascii}


def _field_end(text: str, start: int) -> int:
    depth = 1
    for position in range(start, len(text)):
        depth += (text[position] == "{") - (text[position] == "}")
        if not depth:
            return position
    raise ValueError("expected '}' before end of string" if text[start:] else "Single '{' encountered in format string")


def _key(text: str) -> int | str:
    return int(text) if text.isdecimal() else text


class Formatter:
    def format(self, format_string: str, /, *args: Any, **kwargs: Any) -> str:
        return self.vformat(format_string, args, kwargs)

    def vformat(self, format_string: str, args: Sequence, kwargs: Mapping) -> str:
        used = set()
        automatic: list[bool] = []

        def numbered(name: str) -> str:
            if name and not name.isdigit():
                return name
            if automatic and automatic[0] != (not name):
                raise ValueError("cannot switch from manual field specification to automatic field numbering")
            automatic.append(not name)
            return name or str(len(automatic) - 1)

        def expand(text: str, depth: int) -> str:
            if depth > 2:
                raise ValueError("Max string recursion exceeded")
            pieces = []
            for literal, name, spec, conversion in self.parse(text):
                pieces.append(literal or "")
                if name is not None:
                    value, key = self.get_field(numbered(name), args, kwargs)
                    used.add(key)
                    pieces.append(self.format_field(self.convert_field(value, conversion), expand(spec, depth + 1)))
            return "".join(pieces)

        result = expand(format_string, 0)
        self.check_unused_args(used, args, kwargs)
        return result

    def parse(self, format_string: str) -> Iterator[tuple]:
        position = 0
        while position < len(format_string):
            found = _LITERAL.match(format_string, position)
            literal, brace = found.groups()
            position = found.end()
            if brace == "}":
                raise ValueError("Single '}' encountered in format string")
            if brace != "{":
                yield literal + brace[:1], None, None, None
                continue
            end = _field_end(format_string, position)
            field = _FIELD.fullmatch(format_string, position, end)
            if field is None:
                raise ValueError("expected ':' after conversion specifier")
            yield literal, field[1], field[3] or "", field[2]
            position = end + 1

    def get_field(self, field_name: str, args: Sequence, kwargs: Mapping) -> tuple:
        first = re.match(r"[^.\[]*", field_name)[0]
        value = self.get_value(_key(first), args, kwargs)
        for attribute, item in _ACCESS.findall(field_name, len(first)):
            value = getattr(value, attribute) if attribute else value[_key(item)]
        return value, _key(first)

    def get_value(self, key: int | str, args: Sequence, kwargs: Mapping) -> Any:
        return (args if isinstance(key, int) else kwargs)[key]

    def check_unused_args(self, used_args: set, args: Sequence, kwargs: Mapping) -> None:
        pass

    def convert_field(self, value: object, conversion: str | None) -> Any:
        if conversion is None:
            return value
        if conversion not in _CONVERSIONS:
            raise ValueError(f"Unknown conversion specifier {conversion}")
        return _CONVERSIONS[conversion](value)

    def format_field(self, value: object, format_spec: str) -> str:
        return format(value, format_spec)
