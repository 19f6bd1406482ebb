"""Asking what kind of thing an object is, and what it holds."""

from __future__ import annotations

import sys
import types

from _lazy import load_on_demand

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Mapping
    from typing import Any

CO_OPTIMIZED, CO_NEWLOCALS, CO_VARARGS, CO_VARKEYWORDS, CO_NESTED, CO_GENERATOR = 1, 2, 4, 8, 16, 32
CO_NOFREE, CO_COROUTINE, CO_ITERABLE_COROUTINE, CO_ASYNC_GENERATOR = 64, 128, 256, 512
GEN_CREATED, GEN_RUNNING, GEN_SUSPENDED, GEN_CLOSED = "GEN_CREATED", "GEN_RUNNING", "GEN_SUSPENDED", "GEN_CLOSED"
CORO_CREATED, CORO_RUNNING, CORO_SUSPENDED, CORO_CLOSED = (
    "CORO_CREATED",
    "CORO_RUNNING",
    "CORO_SUSPENDED",
    "CORO_CLOSED",
)
AGEN_CREATED, AGEN_RUNNING, AGEN_SUSPENDED, AGEN_CLOSED = (
    "AGEN_CREATED",
    "AGEN_RUNNING",
    "AGEN_SUSPENDED",
    "AGEN_CLOSED",
)

_ABSENT = object()


def _instance_test(kind: type) -> Callable[[object], bool]:
    return lambda object: isinstance(object, kind)


ismodule = _instance_test(types.ModuleType)
isclass = _instance_test(type)
ismethod = _instance_test(types.MethodType)
isfunction = _instance_test(types.FunctionType)
isbuiltin = _instance_test(types.BuiltinFunctionType)
ismethodwrapper = _instance_test(types.MethodWrapperType)
isgenerator = _instance_test(types.GeneratorType)
iscoroutine = _instance_test(types.CoroutineType)
isasyncgen = _instance_test(types.AsyncGeneratorType)
istraceback = _instance_test(types.TracebackType)
isframe = _instance_test(types.FrameType)
iscode = _instance_test(types.CodeType)
ismemberdescriptor = _instance_test(types.MemberDescriptorType)
isgetsetdescriptor = _instance_test(types.GetSetDescriptorType)


def _flag_test(flag: int) -> Callable[[object], bool]:
    def has_flag(obj: Any) -> bool:
        while ismethod(obj) or type(obj).__name__ == "partial":
            obj = obj.__func__ if ismethod(obj) else obj.func
        return type(obj) is types.FunctionType and bool(obj.__code__.co_flags & flag)

    return has_flag


isgeneratorfunction = _flag_test(CO_GENERATOR)
iscoroutinefunction = _flag_test(CO_COROUTINE)
isasyncgenfunction = _flag_test(CO_ASYNC_GENERATOR)


def isawaitable(object: object) -> bool:
    return hasattr(type(object), "__await__")


def isdatadescriptor(object: object) -> bool:
    return not isclass(object) and (hasattr(type(object), "__set__") or hasattr(type(object), "__delete__"))


def ismethoddescriptor(object: object) -> bool:
    is_other = isclass(object) or ismethod(object) or isfunction(object) or isdatadescriptor(object)
    return not is_other and hasattr(type(object), "__get__") and type(object).__name__ != "partial"


def isroutine(object: object) -> bool:
    return any([test(object) for test in (isfunction, ismethod, isbuiltin, ismethoddescriptor, ismethodwrapper)])


def isabstract(object: object) -> bool:
    return isclass(object) and bool(getattr(object, "__abstractmethods__", ()))


def getmro(cls: type) -> tuple[type, ...]:
    return cls.__mro__


def getmembers(object: object, predicate: Callable | None = None) -> list[tuple[str, Any]]:
    """List the (name, value) pairs of an object's attributes, by name."""
    members = [(name, getattr(object, name, _ABSENT)) for name in dir(object)]
    return [
        (name, value) for name, value in members if value is not _ABSENT and (predicate is None or predicate(value))
    ]


def getattr_static(obj: Any, attr: str, default: Any = _ABSENT) -> Any:
    """Fetch an attribute without running a descriptor or `__getattr__`."""
    inherited = [vars(base)[attr] for base in type(obj).__mro__ if attr in vars(base)]
    if issubclass(type(obj), type):
        own = [vars(base)[attr] for base in obj.__mro__ if attr in vars(base)]
    else:
        has_dict = any(["__dict__" in vars(base) for base in type(obj).__mro__]) or ismodule(obj)
        attributes = object.__getattribute__(obj, "__dict__") if has_dict else {}
        own = [attributes[attr]] if attr in attributes and not (inherited and isdatadescriptor(inherited[0])) else []
    found = (*own, *inherited, default)[0]
    if found is _ABSENT:
        raise AttributeError(attr)
    return found


def getmodule(object: Any) -> types.ModuleType | None:
    if ismodule(object):
        return object
    return sys.modules.get(object.f_globals.get("__name__") if isframe(object) else getattr(object, "__module__", None))


def unwrap(func: Any, *, stop: Callable | None = None) -> Any:
    """Follow `__wrapped__` to the end."""
    start, seen = func, {id(func): func}
    while not isclass(func) and hasattr(func, "__wrapped__") and not (stop and stop(func)):
        func = func.__wrapped__
        if id(func) in seen or len(seen) >= sys.getrecursionlimit():
            raise ValueError(f"wrapper loop when unwrapping {start!r}")
        seen[id(func)] = func
    return func


def cleandoc(doc: str) -> str:
    """Remove a docstring's indentation and its outer blank lines."""
    first, *rest = doc.expandtabs().split("\n")
    margin = min([len(line) - len(line.lstrip(" ")) for line in rest if line.strip(" ")], default=0)
    return "\n".join([first.lstrip(" "), *[line[margin:] for line in rest]]).strip("\n")


def _inherited_doc(object: Any) -> str | None:
    if isclass(object):
        return next((base.__doc__ for base in object.__mro__[:-1] if base.__doc__ is not None), None)
    owner = getmodule(object)
    *path, name = getattr(object, "__qualname__", "").split(".")
    for step in path:
        owner = getattr(owner, step, None)
    docs = [getattr(base, name).__doc__ for base in getattr(owner, "__mro__", ()) if hasattr(base, name)]
    return next(filter(None, docs), None)


def getdoc(object: Any) -> str | None:
    """Return an object's docstring, or the one that it inherits, cleaned."""
    doc = getattr(object, "__doc__", None)
    doc = _inherited_doc(object) if doc is None else doc
    return cleandoc(doc) if isinstance(doc, str) else None


def get_annotations(
    obj: Any, *, globals: dict | None = None, locals: Mapping | None = None, eval_str: bool = False
) -> dict:
    if not (callable(obj) or ismodule(obj)):
        raise TypeError(f"{obj!r} is not a module, class, or callable.")
    hints = dict((vars(obj).get("__annotations__") if isclass(obj) else getattr(obj, "__annotations__", None)) or {})
    if not eval_str:
        return hints
    if globals is None:
        globals = getattr(unwrap(obj), "__globals__", None) or getattr(getmodule(obj), "__dict__", {})
    variables = {variable.__name__: variable for variable in getattr(obj, "__type_params__", ())}
    locals = {**variables, **(vars(obj) if locals is None and isclass(obj) else locals or {})}
    return {name: eval(hint, globals, locals) if isinstance(hint, str) else hint for name, hint in hints.items()}


def _state(resumable: Any, attribute: str, prefix: str) -> str:
    for state in ("running", "suspended"):
        if getattr(resumable, f"{attribute}_{state}"):
            return f"{prefix}_{state.upper()}"
    return f"{prefix}_CLOSED" if getattr(resumable, f"{attribute}_frame") is None else f"{prefix}_CREATED"


def getgeneratorstate(generator: Any) -> str:
    return _state(generator, "gi", "GEN")


def getcoroutinestate(coroutine: Any) -> str:
    return _state(coroutine, "cr", "CORO")


def getasyncgenstate(agen: Any) -> str:
    return _state(agen, "ag", "AGEN")


def getgeneratorlocals(generator: Any) -> Mapping:
    if not isgenerator(generator):
        raise TypeError(f"{generator!r} is not a Python generator")
    return {} if generator.gi_frame is None else generator.gi_frame.f_locals


def currentframe() -> types.FrameType:
    return sys._getframe(1)


load_on_demand(globals(), {
    "_signature": "BoundArguments FullArgSpec Parameter Signature _empty formatannotation getfullargspec signature",
    "_source": "ClosureVars FrameInfo Traceback getclosurevars getfile getframeinfo getouterframes getsource "
               "getsourcefile getsourcelines stack",
})
