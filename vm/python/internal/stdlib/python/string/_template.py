"""Text with `$name` placeholders."""

from __future__ import annotations

import re

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping
    from typing import Any

__name__ = "string"

_NO_MAPPING: dict = {}


class Template:
    """Text in which `$name` and `${name}` are replaced, and `$$` stands for `$`."""

    delimiter = "$"
    idpattern = "(?a:[_a-z][_a-z0-9]*)"
    braceidpattern = None
    flags = re.IGNORECASE

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        cls._compile()

    @classmethod
    def _compile(cls) -> None:
        mark, braced = re.escape(cls.delimiter), cls.braceidpattern or cls.idpattern
        usual = rf"{mark}(?:(?P<escaped>{mark})|(?P<named>{cls.idpattern})|\{{(?P<braced>{braced})\}}|(?P<invalid>))"
        cls.pattern = re.compile(cls.__dict__.get("pattern", usual), cls.flags | re.VERBOSE)

    def __init__(self, template: str) -> None:
        self.template = template

    def _name_in(self, match: re.Match) -> str | None:
        name = match["named"] or match["braced"]
        if name is None and match["escaped"] is None and match["invalid"] is None:
            raise ValueError("Unrecognized named group in pattern", self.pattern)
        return name

    def _fill(self, mapping: Mapping, kws: dict, strict: bool) -> str:
        def replacement(match: re.Match) -> str:
            if (name := self._name_in(match)) is not None:
                try:
                    return str(kws[name] if name in kws else mapping[name])
                except KeyError:
                    if strict:
                        raise
            elif match["escaped"] is not None:
                return self.delimiter
            elif strict:
                lines = self.template[: match.start("invalid")].splitlines(True) or [" "]
                raise ValueError(f"Invalid placeholder in string: line {len(lines)}, col {len(lines[-1])}")
            return match[0]

        return self.pattern.sub(replacement, self.template)

    def substitute(self, mapping: Mapping = _NO_MAPPING, /, **kws: Any) -> str:
        return self._fill(mapping, kws, True)

    def safe_substitute(self, mapping: Mapping = _NO_MAPPING, /, **kws: Any) -> str:
        return self._fill(mapping, kws, False)

    def is_valid(self) -> bool:
        return all(self._name_in(match) or match["invalid"] is None for match in self.pattern.finditer(self.template))

    def get_identifiers(self) -> list[str]:
        return list(dict.fromkeys(filter(None, map(self._name_in, self.pattern.finditer(self.template)))))


Template._compile()
