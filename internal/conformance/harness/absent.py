"""Placeholders for what a test file imports and notional lacks, so that its other tests can still run."""

from typing import Any

# Using one of these makes a test one about CPython's internals, as does a private module of its standard library.
INTERNALS = ("dis", "opcode", "marshal", "ctypes", "symtable", "tracemalloc", "faulthandler", "sysconfig", "xxsubtype", "gc")

loading = True
used: list[str] = []


class Lacking(BaseException):
    """Stops a test. It is no Exception, so that assertRaises cannot take it for a pass."""


def is_internal(name: str) -> bool:
    top = name.partition(".")[0]
    return top.startswith("_") or top in INTERNALS


def stop(name: str) -> Any:
    used.append(name)
    raise Lacking(name)


class Absent:
    """Puts up with anything while a file loads, and stops any test that uses it afterwards."""

    def __init__(self, name: str) -> None:
        self.__dict__["_name"] = name
        self.__dict__["__init__"] = self  # so that a subclass's Base.__init__(self) counts as a use

    def _tolerate(self, result: Any) -> Any:
        return result if loading else stop(self._name)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__") or name == "_is_protocol":
            raise AttributeError(name)
        return self._tolerate(Absent(f"{self._name}.{name}"))

    def __call__(self, *args: Any, **keywords: Any) -> Any:
        if loading and len(args) == 1 and isinstance(args[0], type) and hasattr(args[0], "setUp"):
            args[0].setUp = self  # it decorates a class of tests
            return args[0]
        if loading and len(args) == 1 and getattr(args[0], "__name__", "").startswith("test"):
            return lambda *_: stop(self._name)
        return self._tolerate(self)

    def __mro_entries__(self, bases: tuple[Any, ...]) -> tuple[type]:
        name = self._name

        def refuse(*args: Any, **keywords: Any) -> None:
            Absent(name)._tolerate(None)

        return self._tolerate((type("Absent", (), {"setUp": refuse, "start": refuse, "__init_subclass__": classmethod(refuse)}),))

    def __iter__(self) -> Any:
        return self._tolerate(iter([self]))

    def __index__(self) -> int:
        return self._tolerate(1)

    def _combine(self, *operands: Any) -> Any:
        return self._tolerate(self)

    __getitem__ = __or__ = __ror__ = __add__ = __radd__ = __sub__ = __mul__ = __rmul__ = __and__ = _combine
    __lshift__ = __rlshift__ = __rsub__ = __truediv__ = __floordiv__ = __pow__ = __rpow__ = __neg__ = _combine
    __lt__ = __gt__ = __le__ = __ge__ = __enter__ = __exit__ = _combine
