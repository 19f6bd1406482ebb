"""Says how objects are taken apart and rebuilt when they are copied."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__all__ = ["pickle", "constructor"]

dispatch_table: dict[type, Callable] = {}


def constructor(object: object) -> None:
    if not callable(object):
        raise TypeError("constructors must be callable")


def pickle(ob_type: type, pickle_function: Callable, constructor_ob: Callable | None = None) -> None:
    """Have `pickle_function` reduce the instances of `ob_type`."""
    if not callable(pickle_function):
        raise TypeError("reduction functions must be callable")
    if constructor_ob is not None:
        constructor(constructor_ob)
    dispatch_table[ob_type] = pickle_function


def __newobj__(cls: type, *args: Any) -> Any:
    return cls.__new__(cls, *args)


def __newobj_ex__(cls: type, args: tuple, kwargs: dict) -> Any:
    return cls.__new__(cls, *args, **kwargs)


def _reconstructor(cls: type, base: type, state: Any) -> Any:
    """What pickles of protocols 0 and 1 call to make an instance."""
    if base is object:
        return object.__new__(cls)
    made = base.__new__(cls, state)
    if base.__init__ is not object.__init__:
        base.__init__(made, state)
    return made


def _slotnames(cls: type) -> list[str]:
    """List the attributes that instances keep in slots, as mangled."""
    names = []
    for base in cls.__mro__:
        slots = base.__dict__.get("__slots__", ())
        owner = base.__name__.lstrip("_")
        for name in [slots] if isinstance(slots, str) else slots:
            if name not in ("__dict__", "__weakref__"):
                is_private = owner and name.startswith("__") and not name.endswith("__")
                names.append(f"_{owner}{name}" if is_private else name)
    return names
