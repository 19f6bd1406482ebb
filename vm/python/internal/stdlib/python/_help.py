"""The builtin help, in the layout that CPython gives it when it has no pager."""

from __future__ import annotations

import inspect
import sys
from textwrap import indent

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

_RULE = "-" * 70
_METHODS, _CLASS_METHODS, _STATIC_METHODS, _PROPERTIES, _DESCRIPTORS, _DATA = _KINDS = (
    "Methods", "Class methods", "Static methods", "Readonly properties", "Data descriptors", "Data and other attributes",
)
_UNSHOWN = """__doc__ __module__ __name__ __qualname__ __slots__ __firstlineno__ __static_attributes__ __annotations__
    __author__ __builtins__ __cached__ __file__ __loader__ __package__ __path__ __spec__ __version__""".split()
# What CPython prints for these when a class gives them no docstring.
_USUAL = {
    "__init__": "Initialize self.  See help(type(self)) for accurate signature.",
    "__repr__": "Return repr(self).", "__str__": "Return str(self).", "__hash__": "Return hash(self).",
    "__dict__": "dictionary for instance variables", "__weakref__": "list of weak references to the object",
    **{f"__{name}__": f"Return self{sign}value." for name, sign in zip("eq ne lt le gt ge".split(), "== != < <= > >=".split())},
}


def _is_shown(name: str) -> bool:
    is_special = name.startswith("__") and name.endswith("__")
    return name not in _UNSHOWN and (is_special or not name.startswith("_"))


def _parameters(thing: Any) -> str:
    try:
        return str(inspect.signature(thing))
    except (TypeError, ValueError, NotImplementedError):
        return "(...)"


def _entry(heading: str, doc: str | None) -> str:
    return f"{heading}\n{indent(doc, '    ').rstrip()}\n" if doc else f"{heading}\n"


def _routine(name: str, function: Any, doc: str | None = None) -> str:
    prefix = "async " if inspect.iscoroutinefunction(function) else ""
    title = f"<lambda> lambda {_parameters(function)[1:-1]}" if name == "<lambda>" else name + _parameters(function)
    return _entry(prefix + title, inspect.getdoc(function) or doc)


def _member(home: type, name: str) -> tuple[str, str]:
    value = vars(home)[name]
    if isinstance(value, (classmethod, staticmethod)):
        return _CLASS_METHODS if isinstance(value, classmethod) else _STATIC_METHODS, _routine(name, getattr(home, name))
    if inspect.isroutine(value):
        return _METHODS, _routine(name, value, _USUAL.get(name))
    if isinstance(value, property):
        return _DESCRIPTORS if value.fset else _PROPERTIES, _entry(name, inspect.getdoc(value))
    if hasattr(type(value), "__set__"):
        return _DESCRIPTORS, _entry(name, _USUAL.get(name))
    return _DATA, f"{name} = {value!r}\n"


def _sections(cls: type, title: Any) -> Iterator[str]:
    seen = set()
    for home in cls.__mro__[:-1]:
        names = sorted(name for name in vars(home) if _is_shown(name) and name not in seen)
        seen.update(names)
        members = [_member(home, name) for name in names]
        origin = "defined here" if home is cls else f"inherited from {title(home)}"
        for wanted in _KINDS:
            if texts := [text for kind, text in members if kind == wanted]:
                yield "\n".join([f"{wanted} {origin}:\n", *texts])


def _class(cls: type) -> str:
    def title(other: type) -> str:
        return other.__name__ if other.__module__ == cls.__module__ else f"{other.__module__}.{other.__name__}"

    parts = []
    if (parameters := _parameters(cls)) not in ("()", "(...)"):
        parts.append(f"{cls.__name__}{parameters}\n")
    if doc := vars(cls).get("__doc__"):
        parts.append(inspect.cleandoc(doc) + "\n")
    if len(cls.__mro__) > 2:
        parts.append(_entry("Method resolution order:", "\n".join(map(title, cls.__mro__))))
    parts.append(f"\n{_RULE}\n".join(_sections(cls, title)))
    body = "".join([f" |  {line}".rstrip() + "\n" for line in "\n".join(parts).rstrip().split("\n")])
    return f"class {cls.__name__}({', '.join(map(title, cls.__bases__))})\n{body}"


def _module(module: Any) -> str:
    summary, _, description = (inspect.getdoc(module) or "").partition("\n\n")
    if "\n" in summary:
        summary, description = "", inspect.getdoc(module)
    members = [(name, getattr(module, name)) for name in getattr(module, "__all__", dir(module)) if _is_shown(name)]
    own = [(name, value) for name, value in sorted(members) if getattr(value, "__module__", None) == module.__name__]
    sections = {
        "NAME": module.__name__ + (summary and f" - {summary}"),
        "DESCRIPTION": description,
        "CLASSES": "\n".join(_class(value) for _, value in own if inspect.isclass(value)),
        "FUNCTIONS": "\n".join(_routine(name, value) for name, value in own if inspect.isroutine(value)),
        "DATA": "\n".join(f"{name} = {value!r}" for name, value in sorted(members) if not callable(value) and not inspect.ismodule(value)),
        "FILE": getattr(module, "__file__", "(built-in)"),
    }
    return "".join(_entry(heading, text) + "\n" for heading, text in sections.items() if text)


def help(*request: Any) -> None:
    """Print what a function, class, module or object is for."""
    if not request:
        raise NotImplementedError("notional does not support interactive help (CPython does)")
    thing = request[0]
    if isinstance(thing, str):
        owner, *path = thing.split(".")
        thing = getattr(sys.modules["builtins"], owner, None) or __import__(owner)
        for name in path:
            thing = getattr(thing, name)
    home = getattr(thing, "__module__", None)
    place = f" in module {home}" if home else ""
    if inspect.ismodule(thing):
        print(f"Help on module {thing.__name__}:\n\n{_module(thing)}")
    elif inspect.isclass(thing):
        print(f"Help on class {thing.__name__}{place}:\n\n{_class(thing)}")
    elif inspect.ismethod(thing):
        heading, _, doc = _routine(thing.__name__, thing).partition("\n")
        owner = type(thing.__self__)
        print(f"Help on method {thing.__name__}{place}:\n\n{heading} method of {owner.__module__}.{owner.__name__} instance\n{doc}")
    elif inspect.isroutine(thing):
        kind = "function" if inspect.isfunction(thing) else "built-in function"
        print(f"Help on {kind} {thing.__name__}{place}:\n\n{_routine(thing.__name__, thing)}")
    else:
        print(f"Help on {type(thing).__name__}{place} object:\n\n{_class(type(thing))}")
