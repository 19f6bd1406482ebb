"""Objects that accept any use and remember it."""

from __future__ import annotations

from unittest.mock._calls import DEFAULT, _Call, _CallList, call_text, joined

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any, Self

__name__ = "unittest.mock"

_DELETED = object()
_OPERATORS = "add sub mul matmul truediv floordiv mod lshift rshift and xor or pow".split()
# The special methods that a MagicMock has from the start, with what they return if not a mock.
_MAGIC = {
    f"__{name}__": result
    for names, result in (
        ("getitem setitem delitem enter aenter divmod rdivmod neg pos abs invert round trunc floor ceil next", DEFAULT),
        (" ".join([side + name for name in _OPERATORS for side in ("", "r", "i")]), DEFAULT),
        ("eq ne hash str iter fspath", DEFAULT),
        ("lt gt le ge", NotImplemented),
        ("int index", 1), ("len", 0), ("float", 1.0), ("complex", 1j), ("bool", True), ("contains exit aexit", False),
    )
    for name in names.split()
}
_COMPUTED = {
    "__eq__": lambda mock, other: mock is other or NotImplemented,
    "__ne__": lambda mock, other: mock is not other and NotImplemented,
    "__hash__": object.__hash__,
    "__str__": object.__str__,
    "__fspath__": lambda mock: f"{type(mock).__name__}/{mock._extract_mock_name()}/{id(mock)}",
}
_SETTABLE_MAGIC = {
    *_MAGIC,
    *[f"__{name}__" for name in "repr dir format get set delete reversed missing aiter".split()],
}
_FIXED_MAGIC = (
    "__getattr__",
    "__setattr__",
    "__init__",
    "__new__",
    "__instancecheck__",
    "__subclasscheck__",
    "__del__",
)
_RECORDS = ("called", "call_count", "call_args", "call_args_list", "mock_calls", "method_calls")
_MISTYPED_ASSERTIONS = ("assert", "assret", "asert", "aseert", "assrt")


def _is_exception(value: object) -> bool:
    return isinstance(value, BaseException) or (isinstance(value, type) and issubclass(value, BaseException))


def _is_mock(value: object) -> bool:
    return issubclass(type(value), NonCallableMock)


class NonCallableMock:
    """An object that has every attribute, each another mock."""

    def __new__(cls, /, *args: Any, **kwargs: Any) -> Self:
        # Special methods live on the class, so each mock gets a class of its own.
        return object.__new__(type(cls.__name__, (cls,), {"__doc__": cls.__doc__, "__module__": cls.__module__}))

    def __init__(
        self, spec: Any = None, wraps: Any = None, name: str | None = None, spec_set: Any = None, unsafe: bool = False,
        **kwargs: Any,
    ) -> None:
        vars(self).update(
            _mock_name=name, _mock_parent=None, _mock_step="", _mock_children={}, _mock_wraps=wraps,
            _mock_unsafe=unsafe, _mock_sealed=False, _mock_return_value=DEFAULT, _mock_side_effect=None,
            _mock_signature=None, _mock_autospec=None,
        )
        self._forget_calls()
        self.mock_add_spec(spec if spec_set is None else spec_set, spec_set is not None)
        self.configure_mock(**kwargs)

    def _forget_calls(self) -> None:
        vars(self).update(zip(_RECORDS, (False, 0, None, _CallList(), _CallList(), _CallList())))

    def mock_add_spec(self, spec: Any, spec_set: bool = False) -> None:
        """Allow only the attributes that `spec` has, or lists."""
        is_names = spec is None or type(spec) in (list, tuple)
        self._mock_methods, self._mock_spec_set = spec if is_names else dir(spec), spec_set
        self._mock_spec_class = None if is_names else spec if isinstance(spec, type) else type(spec)

    def configure_mock(self, /, **kwargs: Any) -> None:
        """Set attributes, whose names may be dotted."""
        for path in sorted(kwargs, key=lambda path: path.count(".")):
            *steps, last = path.split(".")
            owner = self
            for step in steps:
                owner = getattr(owner, step)
            setattr(owner, last, kwargs[path])

    def attach_mock(self, mock: NonCallableMock, attribute: str) -> None:
        mock._mock_parent = mock._mock_name = None
        setattr(self, attribute, mock)

    def reset_mock(self, *, return_value: bool = False, side_effect: bool = False) -> None:
        """Forget the calls of this mock and of those that it made."""
        family = [self]
        for mock in family:
            mock._forget_calls()
            if return_value:
                mock._mock_return_value = DEFAULT
            if side_effect:
                mock._mock_side_effect = None
            for child in (*mock._mock_children.values(), mock._mock_return_value):
                if _is_mock(child) and not any([child is known for known in family]):
                    family.append(child)

    def _get_child_mock(self, /, **kwargs: Any) -> NonCallableMock:
        kind = type(self).__base__
        if not callable(self):
            kind = MagicMock if isinstance(self, _MagicMethods) else Mock
        return kind(**kwargs)

    def _adopt(self, child: Any, step: str) -> Any:
        """Make an unnamed mock report its calls to this one, unless it belongs elsewhere."""
        if _is_mock(child) and child._mock_name is None and child._mock_parent is None:
            if not any([ancestor is child for ancestor, _ in self._lineage()]):
                child._mock_parent, child._mock_step = self, step
                child._mock_name = None if step == "()" else step
        return child

    def _new_child(self, step: str, **kwargs: Any) -> NonCallableMock:
        if self._mock_sealed:
            raise AttributeError(joined(self._extract_mock_name(), step))
        return self._adopt(self._get_child_mock(**kwargs), step)

    def _lineage(self) -> Iterator[tuple[NonCallableMock, str]]:
        """Give this mock and its ancestors, each with the path from it to this mock."""
        mock, path = self, ""
        while mock is not None:
            yield mock, path
            mock, path = mock._mock_parent, joined(mock._mock_step, path)

    def _extract_mock_name(self) -> str:
        *_, (root, path) = self._lineage()
        return joined(root._mock_name or "mock", path)

    @property
    def __class__(self) -> type:
        return self._mock_spec_class or type(self)

    @property
    def return_value(self) -> Any:
        if self._mock_return_value is DEFAULT and self._mock_wraps is None:
            self._mock_return_value = self._new_child("()")
        return self._mock_return_value

    @return_value.setter
    def return_value(self, value: Any) -> None:
        self._mock_return_value = self._adopt(value, "()")

    @property
    def side_effect(self) -> Any:
        return self._mock_side_effect

    @side_effect.setter
    def side_effect(self, effect: Any) -> None:
        is_series = not (callable(effect) or _is_exception(effect)) and hasattr(effect, "__iter__")
        self._mock_side_effect = iter(effect) if is_series else effect

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_mock_"):
            raise AttributeError(name)
        if self._mock_methods is not None and (name not in self._mock_methods or name in _SETTABLE_MAGIC):
            raise AttributeError(f"Mock object has no attribute {name!r}")
        if name.startswith("__") and name.endswith("__") and self._mock_methods is None:
            raise AttributeError(name)
        if not self._mock_unsafe and self._mock_methods is None:
            if name.startswith(_MISTYPED_ASSERTIONS) or (
                name != "called" and hasattr(NonCallableMock, "assert_" + name)
            ):
                raise AttributeError(
                    f"{name!r} is not a valid assertion. Use a spec for the mock if {name!r} is meant to be an attribute."
                )
        children = self._mock_children
        if name not in children and self._mock_autospec is not None:
            children[name] = self._adopt(self._mock_autospec(name), name)
        elif name not in children:
            children[name] = self._new_child(
                name, wraps=None if self._mock_wraps is None else getattr(self._mock_wraps, name)
            )
        if children[name] is _DELETED:
            raise AttributeError(name)
        return children[name]

    def __setattr__(self, name: str, value: Any) -> None:
        if name.startswith("_mock_") or name in ("return_value", "side_effect", *_RECORDS):
            return object.__setattr__(self, name, value)
        unlisted = self._mock_methods is not None and name not in self._mock_methods
        if unlisted and (name in _SETTABLE_MAGIC or (self._mock_spec_set and name not in vars(self))):
            raise AttributeError(f"Mock object has no attribute {name!r}")
        if name in _FIXED_MAGIC:
            raise AttributeError(f"Attempting to set unsupported magic method {name!r}.")
        if self._mock_sealed and not _is_mock(value) and not hasattr(self, name):
            raise AttributeError(f"Cannot set {joined(self._extract_mock_name(), name)}")
        if name == "__class__":
            self._mock_spec_class = value
            return None
        if _is_mock(value) and self._adopt(value, name)._mock_parent is self:
            self._mock_children[name] = value
        if name in _SETTABLE_MAGIC:
            method = value if _is_mock(value) else lambda *args, **kwargs: value(*args, **kwargs)
            return setattr(type(self), name, method)
        return object.__setattr__(self, name, value)

    def __delattr__(self, name: str) -> None:
        if name in _SETTABLE_MAGIC and name in vars(type(self)):
            delattr(type(self), name)
        elif vars(self).pop(name, _DELETED) is _DELETED and self._mock_children.get(name) is _DELETED:
            raise AttributeError(name)
        self._mock_children[name] = _DELETED

    def __dir__(self) -> list[str]:
        children = [name for name, child in self._mock_children.items() if child is not _DELETED]
        public = [name for name in (*dir(type(self)), *vars(self)) if name[0] != "_"]
        return sorted({*public, *children, *(self._mock_methods or ())})

    def __repr__(self) -> str:
        name, spec = self._extract_mock_name(), self._mock_spec_class
        details = "" if name == "mock" else f" name={name!r}"
        if spec is not None:
            details += f" spec{'_set' * self._mock_spec_set}={spec.__name__!r}"
        return f"<{type(self).__name__}{details} id='{id(self)}'>"

    def _text(self, args: tuple, kwargs: dict) -> str:
        return call_text(self._mock_name or "mock", args, kwargs)

    def _same_call(self, actual: _Call, args: tuple, kwargs: dict) -> bool:
        if self._mock_signature is None:
            return actual == (args, kwargs)
        try:
            return self._mock_signature.bind(*args, **kwargs) == self._mock_signature.bind(*actual[0], **actual[1])
        except TypeError:
            return False

    def _require_count(self, count: int, expectation: str) -> None:
        if self.call_count != count:
            listing = f"\nCalls: {self.mock_calls!r}." if self.mock_calls else ""
            name = self._mock_name or "mock"
            raise AssertionError(f"Expected '{name}' to {expectation}. Called {self.call_count} times.{listing}")

    def assert_called(self) -> None:
        if not self.call_count:
            raise AssertionError(f"Expected '{self._mock_name or 'mock'}' to have been called.")

    def assert_not_called(self) -> None:
        self._require_count(0, "not have been called")

    def assert_called_once(self) -> None:
        self._require_count(1, "have been called once")

    def assert_called_with(self, /, *args: Any, **kwargs: Any) -> None:
        """Fail unless the latest call had these arguments."""
        if self.call_args is None or not self._same_call(self.call_args, args, kwargs):
            actual = "not called." if self.call_args is None else self._text(*self.call_args)
            raise AssertionError(f"expected call not found.\nExpected: {self._text(args, kwargs)}\n  Actual: {actual}")

    def assert_called_once_with(self, /, *args: Any, **kwargs: Any) -> None:
        self._require_count(1, "be called once")
        self.assert_called_with(*args, **kwargs)

    def assert_any_call(self, /, *args: Any, **kwargs: Any) -> None:
        if not any(self._same_call(actual, args, kwargs) for actual in self.call_args_list):
            raise AssertionError(f"{self._text(args, kwargs)} call not found")

    def assert_has_calls(self, calls: Iterable, any_order: bool = False) -> None:
        """Fail unless these calls were made one after another, or at all."""
        calls = _CallList(calls)
        if not any_order:
            if calls not in self.mock_calls:
                raise AssertionError(f"Calls not found.\nExpected: {calls!r}\n  Actual: {self.mock_calls!r}")
            return
        unmatched, missing = list(self.mock_calls), []
        for expected in calls:
            unmatched.remove(expected) if expected in unmatched else missing.append(expected)
        if missing:
            raise AssertionError(
                f"{self._mock_name or 'mock'!r} does not contain all of {tuple(missing)!r} in its call list, "
                f"found {unmatched!r} instead"
            )


class Mock(NonCallableMock):
    """A mock that can be called."""

    def __init__(
        self, spec: Any = None, side_effect: Any = None, return_value: Any = DEFAULT, wraps: Any = None,
        name: str | None = None, spec_set: Any = None, unsafe: bool = False, **kwargs: Any,
    ) -> None:
        super().__init__(
            spec, wraps, name, spec_set, unsafe, side_effect=side_effect, return_value=return_value, **kwargs
        )

    def _record(self, args: tuple, kwargs: dict) -> None:
        if self._mock_signature is not None:
            self._mock_signature.bind(*args, **kwargs)
        self.called, self.call_count, self.call_args = True, self.call_count + 1, _Call((args, kwargs))
        self.call_args_list.append(self.call_args)
        for mock, path in self._lineage():
            mock.mock_calls.append(_Call((path, args, kwargs)))
            if path and "(" not in path and not path.endswith("__"):
                mock.method_calls.append(mock.mock_calls[-1])

    def _respond(self, args: tuple, kwargs: dict) -> Any:
        effect, result = self._mock_side_effect, DEFAULT
        if _is_exception(effect):
            raise effect
        if callable(effect):
            result = effect(*args, **kwargs)
        elif effect is not None and _is_exception(result := next(effect)):
            raise result
        if result is not DEFAULT:
            return result
        if self._mock_wraps is not None and self._mock_return_value is DEFAULT:
            return self._mock_wraps(*args, **kwargs)
        return self.return_value

    def __call__(self, /, *args: Any, **kwargs: Any) -> Any:
        self._record(args, kwargs)
        return self._respond(args, kwargs)


class _MagicSlot:
    """Makes the mock of a special method when that is first used."""

    def __init__(self, mock: NonCallableMock, name: str) -> None:
        self.mock, self.name = mock, name

    def __get__(self, instance: object, owner: type | None = None) -> Mock:
        mock, name = self.mock, self.name
        method = AsyncMock() if name in ("__aenter__", "__aexit__") else MagicMock()
        setattr(mock, name, method)
        method._mock_return_value = _MAGIC[name]
        if name in _COMPUTED:
            method._mock_wraps = lambda *args: _COMPUTED[name](mock, *args)
        elif name == "__iter__":
            method.side_effect = lambda: iter(() if method._mock_return_value is DEFAULT else method.return_value)
        return method


class _MagicMethods(NonCallableMock):
    def mock_add_spec(self, spec: Any, spec_set: bool = False) -> None:
        super().mock_add_spec(spec, spec_set)
        for name in _MAGIC:
            if self._mock_methods is None or name in self._mock_methods:
                setattr(type(self), name, _MagicSlot(self, name))
            elif name in vars(type(self)):
                delattr(type(self), name)


class NonCallableMagicMock(_MagicMethods):
    """A MagicMock that cannot be called."""


class MagicMock(_MagicMethods, Mock):
    """A Mock that also has the special methods."""


class AsyncMock(MagicMock):
    """A mock whose calls are awaited."""

    def _forget_calls(self) -> None:
        super()._forget_calls()
        vars(self).update(await_count=0, await_args=None, await_args_list=_CallList())

    async def _respond(self, args: tuple, kwargs: dict) -> Any:
        self.await_args_list.append(_Call((args, kwargs)))
        vars(self).update(await_count=self.await_count + 1, await_args=self.await_args_list[-1])
        try:
            result = super()._respond(args, kwargs)
        except StopIteration:
            raise StopAsyncIteration from None
        return await result if type(result).__name__ == "coroutine" else result


class PropertyMock(Mock):
    """A mock that is called when an attribute is read or set."""

    def _get_child_mock(self, /, **kwargs: Any) -> MagicMock:
        return MagicMock(**kwargs)

    def __get__(self, obj: object, obj_type: type | None = None) -> Any:
        return self()

    def __set__(self, obj: object, val: object) -> None:
        self(val)


def seal(mock: NonCallableMock) -> None:
    """Stop a mock, and those that it made, from making more."""
    mock._mock_sealed = True
    for child in (*mock._mock_children.values(), mock._mock_return_value):
        if _is_mock(child) and child._mock_parent is mock:
            seal(child)


def _autospec_member(spec: Any, name: str, spec_set: bool) -> NonCallableMock:
    member = getattr(spec, name)
    stored = next((vars(base)[name] for base in getattr(spec, "__mro__", ()) if name in vars(base)), None)
    return create_autospec(member.__get__(spec) if type(stored) is type(seal) else member, spec_set)


def create_autospec(spec: Any, spec_set: bool = False, instance: bool = False, **kwargs: Any) -> NonCallableMock:
    """Make a mock with the attributes and signatures of `spec`."""
    import inspect

    if spec is None or inspect.isdatadescriptor(spec):
        return NonCallableMagicMock(**kwargs)
    is_class = isinstance(spec, type)
    can_call = any(["__call__" in vars(base) for base in spec.__mro__]) if is_class and instance else callable(spec)
    kind = AsyncMock if inspect.iscoroutinefunction(spec) else MagicMock if can_call else NonCallableMagicMock
    mock = kind(**{"spec_set" if spec_set else "spec": type(spec) if type(spec) in (list, tuple) else spec})
    mock._mock_name, mock._mock_autospec = kwargs.pop("name", None), lambda name: _autospec_member(spec, name, spec_set)
    if can_call and not instance:
        try:
            mock._mock_signature = inspect.signature(spec)
        except ValueError:
            pass
    if is_class and not instance:
        mock.return_value = create_autospec(spec, spec_set, True)
    if inspect.isfunction(spec):
        type(mock).__get__ = lambda self, obj, owner=None: self if obj is None else type(seal.__get__(0))(self, obj)
    mock.configure_mock(**kwargs)
    return mock


def mock_open(mock: Mock | None = None, read_data: str | bytes = "") -> Mock:
    """Make a stand-in for `open` whose files hold `read_data`."""
    import io

    handle, streams = MagicMock(), []

    def reopen(*args: Any, **kwargs: Any) -> Any:
        streams[:] = [io.BytesIO(read_data) if isinstance(read_data, bytes) else io.StringIO(read_data)]
        return DEFAULT

    def forward(name: str) -> None:
        getattr(handle, name)._mock_wraps = lambda *args: getattr(streams[0], name)(*args)

    reopen()
    for name in ("read", "readline", "readlines", "__next__"):
        forward(name)
    handle.__iter__.side_effect = lambda: iter(streams[0])
    handle.__exit__.side_effect = lambda *exc_info: handle.close() and None
    handle.__enter__.return_value, handle.write.return_value = handle, None
    mock = MagicMock(name="open", spec=open) if mock is None else mock
    mock.side_effect, mock.return_value = reopen, handle
    return mock
