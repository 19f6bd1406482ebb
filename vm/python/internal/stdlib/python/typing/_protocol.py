"""Types that are defined by the members that they have."""

from __future__ import annotations

from abc import ABCMeta, abstractmethod
from typing._aliases import Generic, is_generic_root
from typing._variables import TypeVar

from _caller import calling_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "typing"

_BOOKKEEPING = frozenset(
    "__abstractmethods__ __annotations__ __class_getitem__ __dict__ __doc__ __firstlineno__ __init__ __match_args__ "
    "__module__ __new__ __non_callable_proto_members__ __orig_bases__ __orig_class__ __parameters__ "
    "__protocol_attrs__ __slots__ __static_attributes__ __subclasshook__ __type_params__ __weakref__ _abc_impl "
    "_is_protocol _is_runtime_protocol".split()
)
_ALLOWED_BASES = {
    "collections.abc": "AsyncIterable AsyncIterator Awaitable Buffer Callable Collection Container Hashable Iterable "
                       "Iterator Reversible Sized".split(),
    "contextlib": ["AbstractContextManager", "AbstractAsyncContextManager"],
}
_ABSENT = object()


def _stored(cls: type, name: str) -> Any:
    return next((base.__dict__[name] for base in cls.__mro__ if name in base.__dict__), _ABSENT)


def _require_runtime_checkable(cls: type) -> None:
    if not cls._is_runtime_protocol:
        raise TypeError("Instance and class checks can only be used with @runtime_checkable protocols")


class _ProtocolMeta(ABCMeta):
    def __new__(meta, name: str, bases: tuple, namespace: dict, /, **kwargs: Any) -> type:
        for base in bases if any(map(is_generic_root, set(bases) - {Generic})) else ():
            allowed = base in (object, Generic) or base.__name__ in _ALLOWED_BASES.get(base.__module__, ())
            if not allowed and not (issubclass(base, Generic) and getattr(base, "_is_protocol", False)):
                raise TypeError(f"Protocols can only inherit from other protocols, got {base!r}")
        return super().__new__(meta, name, bases, namespace, **kwargs)

    def __init__(cls, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not is_protocol(cls):
            return
        names = set()
        for base in cls.__mro__:
            if base not in (object, Generic, Protocol):
                names.update(base.__dict__, base.__dict__.get("__annotations__", ()))
        cls.__protocol_attrs__ = names - _BOOKKEEPING

    def __subclasscheck__(cls, other: type) -> bool:
        if cls is Protocol:
            return type.__subclasscheck__(cls, other)
        # ABCs ask all their subclasses, protocols among them, and must get a plain answer.
        if is_protocol(cls) and calling_module() not in ("abc", "functools"):
            if not isinstance(other, type):
                raise TypeError("issubclass() arg 1 must be a class")
            _require_runtime_checkable(cls)
            if cls.__non_callable_proto_members__ and cls.__dict__["__subclasshook__"] is _structural_hook:
                listed = ", ".join(map(repr, sorted(cls.__non_callable_proto_members__)))
                raise TypeError(
                    f"Protocols with non-method members don't support issubclass(). Non-method members: {listed}."
                )
        return super().__subclasscheck__(other)

    def __instancecheck__(cls, instance: object) -> bool:
        if cls is Protocol:
            return type.__instancecheck__(cls, instance)
        if not is_protocol(cls):
            return super().__instancecheck__(instance)
        if type(instance) is not cls:
            _require_runtime_checkable(cls)
        return super().__instancecheck__(instance) or all(
            [_has_member(instance, cls, name) for name in cls.__protocol_attrs__]
        )


def _has_member(instance: object, protocol: type, name: str) -> bool:
    """Look for a member without running a property or `__getattr__`."""
    if isinstance(instance, type):
        value = _stored(instance, name)
    else:
        has_dict = _stored(type(instance), "__dict__") is not _ABSENT or type(instance).__name__ == "module"
        value = object.__getattribute__(instance, "__dict__").get(name, _ABSENT) if has_dict else _ABSENT
    if value is _ABSENT:
        value = _stored(type(instance), name)
    return value is not _ABSENT and (value is not None or name in protocol.__non_callable_proto_members__)


def _declares(cls: type, name: str) -> bool:
    value = _stored(cls, name)
    if value is not _ABSENT:
        return value is not None
    return is_protocol(cls) and name in cls.__protocol_attrs__


@classmethod
def _structural_hook(cls: type, other: type) -> Any:
    return (is_protocol(cls) and all([_declares(other, name) for name in cls.__protocol_attrs__])) or NotImplemented


def _protocol_init(self: object, *args: Any, **kwargs: Any) -> None:
    """Refuse to make a protocol; for a class that implements one, find the `__init__` that this hides."""
    cls = type(self)
    if cls._is_protocol:
        raise TypeError("Protocols cannot be instantiated")
    if cls.__init__ is _protocol_init:
        inits = [base.__dict__.get("__init__", _protocol_init) for base in cls.__mro__]
        cls.__init__ = next(init for init in inits if init is not _protocol_init)
        cls.__init__(self, *args, **kwargs)


def is_protocol(tp: Any, /) -> bool:
    """Say whether a class is a protocol, rather than one that implements it."""
    return isinstance(tp, _ProtocolMeta) and tp._is_protocol and tp.__bases__ != (Generic,)


class Protocol(Generic, metaclass=_ProtocolMeta):
    """Inherit from this to describe a type by its members."""

    __slots__ = ()
    _is_protocol = True
    _is_runtime_protocol = False

    def __init_subclass__(cls, *args: Any, **kwargs: Any) -> None:
        super().__init_subclass__(*args, **kwargs)
        cls._is_protocol = cls.__dict__.get("_is_protocol") or Protocol in cls.__bases__
        if "__subclasshook__" not in cls.__dict__:
            cls.__subclasshook__ = _structural_hook
        if cls._is_protocol and cls.__init__ is object.__init__:
            cls.__init__ = _protocol_init


def runtime_checkable(cls: type) -> type:
    """Let `isinstance` check for a protocol's members."""
    if not is_protocol(cls):
        raise TypeError(f"@runtime_checkable can be only applied to protocol classes, got {cls!r}")
    cls._is_runtime_protocol = True
    cls.__non_callable_proto_members__ = {
        name for name in cls.__protocol_attrs__ if not callable(getattr(cls, name, None))
    }
    return cls


def get_protocol_members(tp: type, /) -> frozenset[str]:
    if not is_protocol(tp):
        raise TypeError(f"{tp!r} is not a Protocol")
    return frozenset(tp.__protocol_attrs__)


def _supports(name: str, base: Any = Protocol) -> type:
    """Make the protocol `SupportsX`, whose one method is `__x__`."""
    members = {f"__{name.lower()}__": abstractmethod(lambda self, *args: None), "__slots__": (), "__module__": "typing"}
    return runtime_checkable(_ProtocolMeta(f"Supports{name}", (Protocol,), {**members, "__orig_bases__": (base,)}))


SupportsInt, SupportsFloat, SupportsComplex, SupportsBytes, SupportsIndex = map(
    _supports, ("Int", "Float", "Complex", "Bytes", "Index")
)
SupportsAbs = _supports("Abs", Protocol[TypeVar("T", infer_variance=True)])
SupportsRound = _supports("Round", Protocol[TypeVar("T", infer_variance=True)])
