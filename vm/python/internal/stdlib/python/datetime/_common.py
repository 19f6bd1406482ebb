"""What the classes of datetime share."""

from __future__ import annotations

import _operator

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, NoReturn


def field(name: str, owner: str) -> property:
    """Make a read-only attribute whose value is in the slot `_name`."""

    def refuse(self: object, *value: object) -> NoReturn:
        if owner == "timedelta":
            raise AttributeError("readonly attribute")
        raise AttributeError(f"attribute '{name}' of 'datetime.{owner}' objects is not writable")

    return property(_operator.attrgetter("_" + name), refuse, refuse)


def type_name(value: object) -> str:
    cls = type(value)
    return f"datetime.{cls.__name__}" if cls.__module__ == "datetime" else cls.__name__


def small_int(value: Any) -> int:
    value = _operator.index(value)
    if not -(2**31) <= value < 2**31:
        if not -(2**63) <= value < 2**63:
            raise OverflowError("Python int too large to convert to C long")
        raise OverflowError(f"signed integer is {'less than minimum' if value < 0 else 'greater than maximum'}")
    return value


def is_packed(value: object, length: int) -> bool:
    """Say whether a first argument could be all the fields, as a pickle holds them."""
    return isinstance(value, (bytes, str)) and len(value) == length


def as_bytes(packed: bytes | str) -> bytes:
    return packed.encode("latin-1") if isinstance(packed, str) else packed


def require_str(value: object, method: str) -> None:
    if not isinstance(value, str):
        raise TypeError(f"{method} must be str, not {'None' if value is None else type_name(value)}")


def nearest(above: int, below: int) -> int:
    """Divide, rounding a half to the even neighbour."""
    whole, rest = divmod(above, below)
    beyond_half = abs(2 * rest) - abs(below)
    return whole + (beyond_half > 0 or (beyond_half == 0 and whole % 2))


def ordered(cls: type) -> type:
    """Give a class the six comparisons from `_keys(other, is_equality)`: two values to compare, or None."""

    def define(name: str) -> None:
        compare, is_equality = getattr(_operator, name), name in ("eq", "ne")

        def method(self: Any, other: object) -> bool:
            keys = self._keys(other, is_equality)
            return NotImplemented if keys is None else compare(*keys)

        setattr(cls, f"__{name}__", method)

    for name in ("eq", "ne", "lt", "le", "gt", "ge"):
        define(name)
    return cls


def replaced(original: Any, names: str, args: tuple, changes: dict) -> Any:
    """Carry out `replace`, whose parameters have these names."""
    known = names.split()
    for name in changes:
        if name not in known:
            raise TypeError(f"replace() got an unexpected keyword argument {name!r}")
    positional = [name for name in known if name != "fold"]
    if len(args) > len(positional):
        raise TypeError(f"replace() takes at most {len(positional)} arguments ({len(args)} given)")
    values = {name: getattr(original, name) for name in known} | dict(zip(positional, args)) | changes
    fold = values.pop("fold", 0)
    return type(original)(*values.values(), **({} if fold == 0 else {"fold": fold}))
