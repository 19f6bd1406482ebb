"""Names for the types that have no builtin name."""

from __future__ import annotations

import sys

from _namespace import SimpleNamespace

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Generator, Iterable, Iterator
    from typing import Any, Self


def _samples() -> tuple[type, ...]:
    def generator() -> Iterator:
        yield traceback

    async def native() -> None:
        pass

    async def asynchronous() -> Any:
        yield

    try:
        raise ValueError
    except ValueError as error:
        traceback = error.__traceback__
    unstarted = native()
    unstarted.close()
    values = (generator(), unstarted, asynchronous(), generator.__closure__[0], traceback, traceback.tb_frame)
    return tuple(map(type, values))


class _Sample:
    __slots__ = ("member",)

    def method(self) -> None:
        pass


GeneratorType, CoroutineType, AsyncGeneratorType, CellType, TracebackType, FrameType = _samples()
FunctionType = LambdaType = type(_samples)
CodeType = type(_samples.__code__)
MethodType = type(_Sample().method)
MemberDescriptorType = type(_Sample.member)
GetSetDescriptorType = type(FunctionType.__dict__["__code__"])
BuiltinFunctionType = BuiltinMethodType = type(len)
WrapperDescriptorType = type(object.__init__)
MethodWrapperType = type(object().__str__)
MethodDescriptorType = type(str.join)
ClassMethodDescriptorType = type(dict.__dict__["fromkeys"])
MappingProxyType = type(_Sample.__dict__)
ModuleType = type(sys)
GenericAlias = type(list[int])
UnionType = type(int | str)
EllipsisType = type(...)
NoneType = type(None)
NotImplementedType = type(NotImplemented)
del _samples, _Sample

_GENERATOR_FLAG = 0x20


def resolve_bases(bases: Iterable) -> Any:
    """Replace each base that is not a class by what its `__mro_entries__` gives."""
    resolved, changed = [], False
    for base in bases:
        entries = (base,)
        if not isinstance(base, type) and hasattr(base, "__mro_entries__"):
            entries, changed = base.__mro_entries__(bases), True
            if not isinstance(entries, tuple):
                raise TypeError("__mro_entries__ must return a tuple")
        resolved += entries
    return tuple(resolved) if changed else bases


def prepare_class(name: str, bases: tuple = (), kwds: dict | None = None) -> tuple:
    """Return the metaclass, namespace and keywords of a class statement."""
    keywords = dict(kwds or {})
    meta = keywords.pop("metaclass", type(bases[0]) if bases else type)
    for rival in map(type, bases if isinstance(meta, type) else ()):
        if issubclass(rival, meta):
            meta = rival
        elif not issubclass(meta, rival):
            raise TypeError(
                "metaclass conflict: the metaclass of a derived class must be a (non-strict) "
                "subclass of the metaclasses of all its bases"
            )
    namespace = meta.__prepare__(name, bases, **keywords) if hasattr(meta, "__prepare__") else {}
    return meta, namespace, keywords


def new_class(name: str, bases: tuple = (), kwds: dict | None = None, exec_body: Callable | None = None) -> type:
    """Make a class as a class statement would."""
    classes = resolve_bases(bases)
    meta, namespace, keywords = prepare_class(name, classes, kwds)
    if exec_body is not None:
        exec_body(namespace)
    if classes is not bases:
        namespace["__orig_bases__"] = bases
    return meta(name, classes, namespace, **keywords)


def get_original_bases(cls: type, /) -> tuple:
    """Return the bases as the class statement wrote them."""
    if not isinstance(cls, type):
        raise TypeError(f"Expected an instance of type, not {type(cls).__name__!r}")
    return cls.__dict__.get("__orig_bases__", cls.__bases__)


class DynamicClassAttribute:
    """A property that exists on instances only: on the class, `__getattr__` is asked."""

    def __init__(self, fget: Any = None, fset: Any = None, fdel: Any = None, doc: str | None = None) -> None:
        self.fget, self.fset, self.fdel = fget, fset, fdel
        self._given_doc = doc
        self.__doc__ = doc or fget.__doc__
        self.__isabstractmethod__ = bool(getattr(fget, "__isabstractmethod__", False))

    def __get__(self, instance: object, ownerclass: type | None = None) -> Any:
        if instance is None:
            if not self.__isabstractmethod__:
                raise AttributeError
            return self
        return self._accessor(self.fget, "unreadable attribute")(instance)

    def __set__(self, instance: object, value: object) -> None:
        self._accessor(self.fset, "can't set attribute")(instance, value)

    def __delete__(self, instance: object) -> None:
        self._accessor(self.fdel, "can't delete attribute")(instance)

    @staticmethod
    def _accessor(function: Callable | None, complaint: str) -> Callable:
        if function is None:
            raise AttributeError(complaint)
        return function

    def getter(self, fget: Callable) -> Self:
        return type(self)(fget, self.fset, self.fdel, self._given_doc)

    def setter(self, fset: Callable) -> Self:
        return type(self)(self.fget, fset, self.fdel, self._given_doc)

    def deleter(self, fdel: Callable) -> Self:
        return type(self)(self.fget, self.fset, fdel, self._given_doc)


class _AwaitableGenerator:
    """Lets `await` drive a generator."""

    def __init__(self, generator: Generator) -> None:
        self._generator = generator

    def __getattr__(self, name: str) -> Any:
        return getattr(self._generator, "gi_" + name[3:] if name.startswith("cr_") else name)

    def __next__(self) -> Any:
        return next(self._generator)

    def __iter__(self) -> Generator:
        return self._generator

    __await__ = __iter__


def coroutine(func: Callable) -> Callable:
    """Make the generators of a generator function awaitable."""
    if not callable(func):
        raise TypeError("types.coroutine() expects a callable")
    if getattr(func, "__code__", None) is not None and func.__code__.co_flags & _GENERATOR_FLAG:
        func._is_iterable_coroutine = True
        return func
    import functools

    @functools.wraps(func)
    def start(*args: Any, **kwargs: Any) -> Any:
        result = func(*args, **kwargs)
        return _AwaitableGenerator(result) if isinstance(result, GeneratorType) else result

    return start


__all__ = [name for name in globals() if name.endswith("Type")] + [
    "DynamicClassAttribute", "GenericAlias", "SimpleNamespace", "coroutine",
    "get_original_bases", "new_class", "prepare_class", "resolve_bases",
]
