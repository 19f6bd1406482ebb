"""Lets a package load each of its parts when a name from it is first used."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def load_on_demand(package: dict[str, Any], parts: dict[str, str]) -> None:
    """Give a package's globals `__getattr__` and `__dir__`; `parts` maps a submodule to the names that it defines."""
    homes = {name: f"{package['__name__']}.{part}" for part, names in parts.items() for name in names.split()}

    def __getattr__(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module {package['__name__']!r} has no attribute {name!r}")
        home = __import__(homes[name], None, None, [name])
        package[name] = home if homes[name].endswith("." + name) else getattr(home, name)
        return package[name]

    package.update(__getattr__=__getattr__, __dir__=lambda: sorted({*package, *homes}))
