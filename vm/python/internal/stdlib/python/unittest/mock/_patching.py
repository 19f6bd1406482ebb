"""Replacing an attribute, or the items of a dict, for a while."""

from __future__ import annotations

import builtins
import sys
from functools import wraps
from unittest.mock._calls import DEFAULT
from unittest.mock._mocks import AsyncMock, MagicMock, NonCallableMagicMock, NonCallableMock, create_autospec

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__name__ = "unittest.mock"

_ABSENT = object()
_started: list[_Patcher] = []


def _resolve(path: str) -> Any:
    name, *steps = path.split(".")
    found = __import__(name)
    for step in steps:
        if hasattr(found, "__path__") and not hasattr(found, step):
            __import__(f"{found.__name__}.{step}")
        found = getattr(found, step)
    return found


def _call_within(patchers: list[_Patcher], func: Callable, args: tuple, kwargs: dict) -> Any:
    if not patchers:
        return func(*args, **kwargs)
    with patchers[0] as made:
        more_args, more_kwargs = patchers[0]._arguments(made)
        return _call_within(patchers[1:], func, args + more_args, kwargs | more_kwargs)


class _Patcher:
    """A context manager and a decorator. A subclass's `_apply` returns a value, and a function that undoes it."""

    def __init__(self) -> None:
        self._undo: list[Callable] = []

    def _arguments(self, made: Any) -> tuple[tuple, dict]:
        """What a decorated function is given."""
        return (), {}

    def __enter__(self) -> Any:
        made, undo = self._apply()
        self._undo.append(undo)
        return made

    def __exit__(self, *exc_info: Any) -> None:
        self._undo.pop()()

    def start(self) -> Any:
        made = self.__enter__()
        _started.append(self)
        return made

    def stop(self) -> None:
        if self in _started:
            _started.remove(self)
            self.__exit__(None, None, None)

    def __call__(self, target: Any) -> Any:
        if isinstance(target, type):
            for name in dir(target):
                if name.startswith(patch.TEST_PREFIX) and callable(getattr(target, name)):
                    setattr(target, name, self(getattr(target, name)))
            return target
        # Stacked decorators share one wrapper, so that the innermost one's mock is the first argument.
        is_patched = getattr(target, "_patched_by", (None,))[0] is target
        _, func, patchers = target._patched_by if is_patched else (None, target, [])

        @wraps(func)
        def patched(*args: Any, **kwargs: Any) -> Any:
            return _call_within([*patchers, self], func, args, kwargs)

        vars(patched).update(getattr(target, "__dict__", {}), _patched_by=(patched, func, [*patchers, self]))
        return patched


class _patch(_Patcher):
    def __init__(
        self, target: Any, attribute: str, new: Any = DEFAULT, spec: Any = None, create: bool = False,
        spec_set: Any = None, autospec: Any = None, new_callable: Callable | None = None, **kwargs: Any,
    ) -> None:
        super().__init__()
        if new_callable is not None and (new is not DEFAULT or autospec is not None):
            raise ValueError(f"Cannot use '{'autospec' if new is DEFAULT else 'new'}' and 'new_callable' together")
        self.target, self.attribute, self.new, self.create, self.kwargs = target, attribute, new, create, kwargs
        self.spec, self.spec_set, self.autospec, self.new_callable = spec, spec_set, autospec, new_callable

    def _arguments(self, made: Any) -> tuple[tuple, dict]:
        return (made,) if self.new is DEFAULT else (), {}

    def _replacement(self, original: Any) -> Any:
        if self.new is not DEFAULT:
            if self.kwargs:
                raise TypeError("Can't pass kwargs to a mock we aren't creating")
            return self.new
        if self.autospec:
            model = original if self.autospec is True else self.autospec
            return create_autospec(model, bool(self.spec_set), **{"name": self.attribute, **self.kwargs})
        model = self.spec or self.spec_set or None
        model = original if model is True else model
        limits = {} if model is None else {"spec_set" if self.spec_set else "spec": model}
        kind = self.new_callable or _mock_class(original, model)
        is_mock = isinstance(kind, type) and issubclass(kind, NonCallableMock)
        made = kind(**({"name": self.attribute} if is_mock else {}) | limits | self.kwargs)
        if is_mock and isinstance(model, type) and "return_value" not in self.kwargs:
            made.return_value = NonCallableMagicMock(**limits)
        return made

    def _apply(self) -> tuple[Any, Callable]:
        target, name = _resolve(self.target) if isinstance(self.target, str) else self.target, self.attribute
        own = getattr(target, "__dict__", {}).get(name, _ABSENT)
        original = getattr(target, name, _ABSENT) if own is _ABSENT else own
        shadows_builtin = isinstance(target, type(sys)) and name[0] != "_" and hasattr(builtins, name)
        if original is _ABSENT and not (self.create or shadows_builtin):
            raise AttributeError(f"{target} does not have the attribute {name!r}")

        def undo() -> None:
            if own is _ABSENT:
                delattr(target, name)
            if own is not _ABSENT or (original is not _ABSENT and not hasattr(target, name)):
                setattr(target, name, original)

        made = self._replacement(original)
        setattr(target, name, made)
        return made, undo


def _mock_class(original: Any, model: Any) -> type:
    import inspect

    if inspect.iscoroutinefunction(original if model is None else model):
        return AsyncMock
    can_call = "__call__" in model if type(model) in (list, tuple) else model is None or callable(model)
    return MagicMock if can_call else NonCallableMagicMock


class _patch_dict(_Patcher):
    """Sets items of a dict, and afterwards puts it back as it was."""

    def __init__(self, in_dict: Any, values: Any = (), clear: bool = False, **kwargs: Any) -> None:
        super().__init__()
        self.in_dict, self.values, self.clear = in_dict, dict(values, **kwargs), clear

    def _apply(self) -> tuple[Any, Callable]:
        mapping = _resolve(self.in_dict) if isinstance(self.in_dict, str) else self.in_dict
        before = {key: mapping[key] for key in mapping}

        def fill(items: dict, clear: bool) -> None:
            for key in list(mapping) if clear else ():
                del mapping[key]
            for key, value in items.items():
                mapping[key] = value

        fill(self.values, self.clear)
        return mapping, lambda: fill(before, True)


class _patch_multiple(_Patcher):
    """Replaces several attributes of one object; those given as DEFAULT become mocks."""

    def __init__(
        self, target: Any, spec: Any = None, create: bool = False, spec_set: Any = None, autospec: Any = None,
        new_callable: Callable | None = None, **kwargs: Any,
    ) -> None:
        super().__init__()
        if not kwargs:
            raise ValueError("Must supply at least one keyword argument with patch.multiple")
        self._parts = [
            _patch(target, name, new, spec, create, spec_set, autospec, new_callable) for name, new in kwargs.items()
        ]

    def _arguments(self, made: Any) -> tuple[tuple, dict]:
        return (), made

    def _apply(self) -> tuple[Any, Callable]:
        from contextlib import ExitStack

        with ExitStack() as applied:
            made = {part.attribute: applied.enter_context(part) for part in self._parts}
            return {
                part.attribute: made[part.attribute] for part in self._parts if part.new is DEFAULT
            }, applied.pop_all().close


def patch(target: str, *args: Any, **kwargs: Any) -> _patch:
    """Replace the object with this dotted name, by a mock unless `new` is given."""
    if not isinstance(target, str) or "." not in target:
        raise TypeError(f"Need a valid target to patch. You supplied: {target!r}")
    return _patch(*target.rsplit(".", 1), *args, **kwargs)


def _patch_object(target: Any, attribute: str, *args: Any, **kwargs: Any) -> _patch:
    """Replace an attribute of an object."""
    if type(target) is str:
        raise TypeError(f"{target!r} must be the actual object to be patched, not a str")
    return _patch(target, attribute, *args, **kwargs)


def _stop_all() -> None:
    while _started:
        _started[-1].stop()


patch.object, patch.dict, patch.multiple, patch.stopall = _patch_object, _patch_dict, _patch_multiple, _stop_all
patch.TEST_PREFIX = "test"
