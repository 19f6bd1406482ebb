"""Abstract base classes."""

from __future__ import annotations

from _classes import match_like

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

# Counts registrations: a cached "no" is good only while this stands still.
_registrations = 0


def get_cache_token() -> int:
    """Return a value that changes whenever a virtual subclass is registered."""
    return _registrations


def abstractmethod(funcobj: Any) -> Any:
    """Mark a method as one that a concrete subclass must define."""
    funcobj.__isabstractmethod__ = True
    return funcobj


class abstractclassmethod(classmethod):
    __isabstractmethod__ = True

    def __init__(self, callable: Callable) -> None:
        super().__init__(abstractmethod(callable))


class abstractstaticmethod(staticmethod):
    __isabstractmethod__ = True

    def __init__(self, callable: Callable) -> None:
        super().__init__(abstractmethod(callable))


class abstractproperty(property):
    __isabstractmethod__ = True


def _abstract_names(cls: type) -> frozenset[str]:
    members = dict(cls.__dict__)
    for base in cls.__bases__:
        for name in getattr(base, "__abstractmethods__", ()):
            if name not in members:
                members[name] = getattr(cls, name, None)
    return frozenset([name for name, member in members.items() if getattr(member, "__isabstractmethod__", False)])


class _Kinship:
    """An ABC's registered classes, and the answers that it has given so far."""

    __slots__ = ("registered", "accepted", "refused", "token")

    def __init__(self) -> None:
        self.registered: list[type] = []
        self.accepted: set[type] = set()
        self.refused: set[type] = set()
        self.token = _registrations


def _descends(candidate: type, cls: ABCMeta) -> bool:
    verdict = cls.__subclasshook__(candidate)
    if verdict is True or verdict is False:
        return verdict
    if verdict is not NotImplemented:
        raise AssertionError("__subclasshook__ must return either False, True, or NotImplemented")
    if cls in candidate.__mro__ or issubclass(candidate, tuple(cls._abc_impl.registered)):
        return True
    children = cls.__subclasses__()
    if not isinstance(children, list):
        raise TypeError("__subclasses__() must return a list")
    return issubclass(candidate, tuple(children))


class ABCMeta(type):
    """The metaclass of abstract base classes."""

    def __new__(mcls, name: str, bases: tuple, namespace: dict, /, **kwargs: Any) -> ABCMeta:
        cls = super().__new__(mcls, name, bases, namespace, **kwargs)
        cls.__abstractmethods__ = _abstract_names(cls)
        cls._abc_impl = _Kinship()
        return cls

    def register(cls, subclass: type) -> type:
        """Make `subclass` count as a subclass without inheriting anything."""
        global _registrations
        if not isinstance(subclass, type):
            raise TypeError("Can only register classes")
        if not issubclass(subclass, cls):
            if issubclass(cls, subclass):
                raise RuntimeError("Refusing to create an inheritance cycle")
            cls._abc_impl.registered.append(subclass)
            match_like(subclass, cls)
            _registrations += 1
        return subclass

    def __instancecheck__(cls, instance: object) -> bool:
        claimed = instance.__class__
        kin = cls._abc_impl
        if claimed in kin.accepted:
            return True
        if claimed in kin.refused and kin.token == _registrations and type(instance) is claimed:
            return False
        if cls.__subclasscheck__(claimed):
            return True
        return type(instance) is not claimed and cls.__subclasscheck__(type(instance))

    def __subclasscheck__(cls, subclass: type) -> bool:
        if not isinstance(subclass, type):
            raise TypeError("issubclass() arg 1 must be a class")
        kin = cls._abc_impl
        if subclass in kin.accepted:
            return True
        if kin.token != _registrations:
            kin.token = _registrations
            kin.refused.clear()
        if subclass in kin.refused:
            return False
        verdict = _descends(subclass, cls)
        (kin.accepted if verdict else kin.refused).add(subclass)
        return verdict

    def _abc_caches_clear(cls) -> None:
        cls._abc_impl.accepted.clear()
        cls._abc_impl.refused.clear()

    def _abc_registry_clear(cls) -> None:
        cls._abc_impl.registered.clear()


def update_abstractmethods(cls: type) -> type:
    """Work out again which methods are abstract, after the class was changed."""
    if hasattr(cls, "__abstractmethods__"):
        cls.__abstractmethods__ = _abstract_names(cls)
    return cls


class ABC(metaclass=ABCMeta):
    """Inherit from this to make an abstract base class."""

    __slots__ = ()
