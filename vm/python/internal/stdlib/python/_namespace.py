"""types.SimpleNamespace, which sys needs too."""

from __future__ import annotations

from _classes import make_builtin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Self

__name__ = "types"

_being_shown: set[int] = set()


class SimpleNamespace:
    """A bag of attributes."""

    __hash__ = None

    def __init__(self, mapping_or_iterable: Any = (), /, **kwargs: Any) -> None:
        attributes = dict(mapping_or_iterable, **kwargs)
        if not all([isinstance(name, str) for name in attributes]):
            raise TypeError("keywords must be strings")
        self.__dict__.update(attributes)

    def __repr__(self) -> str:
        name = "namespace" if type(self) is SimpleNamespace else type(self).__name__
        if id(self) in _being_shown:
            return f"{name}(...)"
        _being_shown.add(id(self))
        try:
            return f"{name}({', '.join([f'{key}={value!r}' for key, value in self.__dict__.items()])})"
        finally:
            _being_shown.discard(id(self))

    def __eq__(self, other: object) -> bool:
        return self.__dict__ == other.__dict__ if isinstance(other, SimpleNamespace) else NotImplemented

    def __reduce__(self) -> tuple:
        return type(self), (), self.__dict__

    def __replace__(self, /, **changes: Any) -> Self:
        changed = type(self)()
        changed.__dict__.update(self.__dict__, **changes)
        return changed


make_builtin(SimpleNamespace)
