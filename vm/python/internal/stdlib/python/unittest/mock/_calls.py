"""Records of calls, and the values that help to match them."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "unittest.mock"


class _SentinelObject:
    def __init__(self, name: str) -> None:
        self.name = name

    def __repr__(self) -> str:
        return f"sentinel.{self.name}"

    __reduce__ = __repr__


class _Sentinel:
    def __getattr__(self, name: str) -> _SentinelObject:
        if name.startswith("__"):
            raise AttributeError(name)
        return vars(self).setdefault(name, _SentinelObject(name))

    def __reduce__(self) -> str:
        return "sentinel"


class _ANY:
    def __eq__(self, other: object) -> bool:
        return True

    def __repr__(self) -> str:
        return "<ANY>"


sentinel = _Sentinel()
DEFAULT = sentinel.DEFAULT
ANY = _ANY()


def call_text(name: str, args: tuple, kwargs: dict) -> str:
    return f"{name}({', '.join([*map(repr, args), *[f'{key}={value!r}' for key, value in kwargs.items()]])})"


def joined(path: str, step: str) -> str:
    """Extend a path such as `a.b()` by an attribute or a call."""
    return path + step if not path or not step or step.startswith("(") else f"{path}.{step}"


def _parts(record: tuple) -> tuple[str | None, tuple, dict]:
    """Read a name, arguments and keywords, any of which may be left out."""
    by_type = {str: None, tuple: (), dict: {}}
    for part in record:
        by_type[str if isinstance(part, str) else tuple if isinstance(part, tuple) else dict] = part
    return (*by_type.values(),)


class _CallPath:
    """`call`, and the attributes of it: calling one makes a record to compare with."""

    def __init__(self, path: str = "", previous: _Call | None = None) -> None:
        self._mock_path, self._mock_previous = path, previous

    def __getattr__(self, name: str) -> _CallPath:
        if name in ("__wrapped__", "__deepcopy__", "__setstate__", "_fields"):
            raise AttributeError(name)
        return _CallPath(joined(self._mock_path, name), self._mock_previous)

    def __call__(self, /, *args: Any, **kwargs: Any) -> _Call:
        record = _Call((self._mock_path, args, kwargs))
        record._mock_previous = self._mock_previous
        return record

    def __repr__(self) -> str:
        return joined("call", self._mock_path)


class _Call(tuple):
    """One call: (args, kwargs), or (name, args, kwargs)."""

    _mock_previous = None
    __hash__ = None

    @property
    def args(self) -> tuple:
        return _parts(self)[1]

    @property
    def kwargs(self) -> dict:
        return _parts(self)[2]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, (tuple, list)):
            return NotImplemented
        (name, *arguments), (other_name, *other_arguments) = _parts(self), _parts(other)
        if name and name != (other_name or "") or (name is not None and other_name and name != other_name):
            return False
        # The other side goes first, so that an ANY in it decides.
        return len(other) <= 3 and other_arguments == arguments

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __repr__(self) -> str:
        name, args, kwargs = _parts(self)
        return call_text(joined("call", name or ""), args, kwargs)

    def _result(self) -> _CallPath:
        return _CallPath((_parts(self)[0] or "") + "()", self)

    def __getattr__(self, name: str) -> _CallPath:
        return getattr(self._result(), name)

    def __call__(self, /, *args: Any, **kwargs: Any) -> _Call:
        return self._result()(*args, **kwargs)

    def call_list(self) -> _CallList:
        """List each call of a chain such as `call(1).a(2)`."""
        return _CallList([*(self._mock_previous.call_list() if self._mock_previous else ()), self])


class _CallList(list):
    def __contains__(self, value: object) -> bool:
        if not isinstance(value, list):
            return super().__contains__(value)
        return any(self[start : start + len(value)] == value for start in range(len(self) - len(value) + 1))

    def __repr__(self) -> str:
        from pprint import pformat

        return pformat(list(self))


call = _CallPath()
