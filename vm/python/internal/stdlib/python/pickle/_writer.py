"""Writing pickles. Every protocol is written with the binary instructions, which all of CPython's readers accept."""

from __future__ import annotations

import copyreg
import sys
from itertools import batched
from pickle._format import DEFAULT_PROTOCOL, HIGHEST_PROTOCOL, PicklingError, float_bytes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

__name__ = "_pickle"

_BATCH = 1000
_CONSTANTS = {None: b"N", True: b"\x88", False: b"\x89"}
_TYPES_OF = {type(None): None, type(...): ..., type(NotImplemented): NotImplemented}
_MARK, _POP, _MEMOIZE, _REDUCE, _BUILD = b"(", b"0", b"\x94", b"R", b"b"


def _sized(data: bytes, short: bytes, long: bytes) -> bytes:
    return (short + bytes([len(data)]) if len(data) < 256 else long + len(data).to_bytes(4, "little")) + data


def _int_bytes(value: int) -> bytes:
    for code, size, signed in ((b"K", 1, False), (b"M", 2, False), (b"J", 4, True)):
        if -(2**31) * signed <= value < 2 ** (8 * size - signed):
            return code + value.to_bytes(size, "little", signed=signed)
    size = (value if value > 0 else ~value).bit_length() // 8 + 1
    return _sized(value.to_bytes(size, "little", signed=True), b"\x8a", b"\x8b")


class Pickler:
    """Writes objects to a binary file."""

    dispatch_table = copyreg.dispatch_table

    def __init__(self, file: Any, protocol: int | None = None, fix_imports: bool = True) -> None:
        protocol = DEFAULT_PROTOCOL if protocol is None else HIGHEST_PROTOCOL if protocol < 0 else protocol
        if protocol > HIGHEST_PROTOCOL:
            raise ValueError(f"pickle protocol must be <= {HIGHEST_PROTOCOL}")
        if not hasattr(file, "write"):
            raise TypeError("file must have a 'write' attribute")
        self._file, self._protocol = file, protocol
        # By id: the number that each object was given, and the object, which must keep its id.
        self._memo: dict[int, tuple[int, object]] = {}

    def clear_memo(self) -> None:
        self._memo.clear()

    def dump(self, obj: object) -> None:
        self._out = bytearray()
        self._save(obj)
        body = bytes(self._out + b".")
        frame = b"\x95" + len(body).to_bytes(8, "little") if self._protocol >= 4 and len(body) >= 4 else b""
        self._file.write(bytes([0x80, max(self._protocol, 2)]) + frame + body)

    def _remember(self, obj: object, code: bytes = b"") -> None:
        self._memo[id(obj)] = len(self._memo), obj
        self._out += code + _MEMOIZE

    def _finish(self, obj: object, code: bytes) -> None:
        """Build an object from its parts, unless a cycle through them has built it already."""
        if id(obj) in self._memo:
            self._out += code + _POP
            self._save(obj)
        else:
            self._remember(obj, code)

    def _save_all(self, items: Iterable, before: bytes = b"", after: bytes = b"") -> None:
        self._out += before
        for item in items:
            self._save(item)
        self._out += after

    def _save_batches(self, items: Iterable, one: bytes, many: bytes, width: int = 1) -> None:
        for batch in batched(items, _BATCH * width):
            self._save_all(batch, *((b"", one) if one and len(batch) == width else (_MARK, many)))

    def _save_pairs(self, pairs: Iterable[tuple]) -> None:
        self._save_batches((part for pair in pairs for part in pair), b"s", b"u", 2)

    def _save(self, obj: Any) -> None:
        cls = type(obj)
        if obj is None or cls is bool:
            self._out += _CONSTANTS[obj]
        elif cls is int or cls is float:
            self._out += _int_bytes(obj) if cls is int else b"G" + float_bytes(obj)
        elif id(obj) in self._memo:
            number = self._memo[id(obj)][0]
            self._out += b"h" + bytes([number]) if number < 256 else b"j" + number.to_bytes(4, "little")
        elif cls is str:
            self._remember(obj, _sized(obj.encode("utf-8", "surrogatepass"), b"\x8c", b"X"))
        elif cls is bytes:
            self._remember(obj, _sized(obj, b"C", b"B"))
        elif cls is list:
            self._remember(obj, b"]")
            self._save_batches(obj, b"a", b"e")
        elif cls is dict:
            self._remember(obj, b"}")
            self._save_pairs(obj.items())
        elif cls is set:
            self._remember(obj, b"\x8f")
            self._save_batches(obj, b"", b"\x90")
        elif cls is tuple and not obj:
            self._out += b")"
        elif cls is tuple or cls is frozenset:
            is_short = cls is tuple and len(obj) <= 3
            self._save_all(obj, b"" if is_short else _MARK)
            self._finish(obj, bytes([0x84 + len(obj)]) if is_short else b"t" if cls is tuple else b"\x91")
        else:
            self._save_reduced(obj, self._reduction(obj))

    def _reduction(self, obj: Any) -> Any:
        cls = type(obj)
        if cls in self.dispatch_table:
            return self.dispatch_table[cls](obj)
        if isinstance(obj, type) and obj in _TYPES_OF:
            return type, (_TYPES_OF[obj],)
        if obj is ... or obj is NotImplemented:
            return repr(obj)
        if isinstance(obj, type) or cls in (type(_sized), type(len)):
            return obj.__qualname__
        return obj.__reduce_ex__(max(self._protocol, 2))

    def _save_by_name(self, obj: Any, name: str) -> None:
        module = getattr(obj, "__module__", None) or "builtins"
        if "<locals>" in name:
            raise AttributeError(f"Can't get local object {name!r}")
        found = sys.modules.get(module)
        for step in name.split("."):
            found = getattr(found, step, None)
        if found is not obj:
            problem = (
                f"attribute lookup {name} on {module} failed"
                if found is None
                else f"it's not the same object as {module}.{name}"
            )
            raise PicklingError(f"Can't pickle {obj!r}: {problem}")
        self._save_all((module, name))
        self._remember(obj, b"\x93")

    def _save_reduced(self, obj: Any, recipe: Any) -> None:
        if isinstance(recipe, str):
            return self._save_by_name(obj, recipe)
        if not isinstance(recipe, tuple):
            raise PicklingError("__reduce__ must return a string or tuple")
        if not 2 <= len(recipe) <= 6:
            raise PicklingError("tuple returned by __reduce__ must contain 2 through 6 elements")
        make, args, state, items, pairs, set_state = (*recipe, None, None, None, None)[:6]
        is_new = make is copyreg.__newobj__
        self._save_all((args[0], args[1:]) if is_new else (make, args))
        self._finish(obj, b"\x81" if is_new else _REDUCE)
        self._save_batches(() if items is None else items, b"a", b"e")
        self._save_pairs(() if pairs is None else pairs)
        if state is not None:
            self._save_all(
                *(([state], b"", _BUILD) if set_state is None else ([set_state, (obj, state)], b"", _REDUCE + _POP))
            )
        return None
