"""Abstract base classes for numbers: each of Complex, Real, Rational and Integral narrows the one before."""

from __future__ import annotations

from abc import ABCMeta, abstractmethod, update_abstractmethods

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, NoReturn

__all__ = ["Number", "Complex", "Real", "Rational", "Integral"]


def _requires(methods: str, properties: str = "") -> Callable[[type], type]:
    """Decorate a class with abstract special methods and abstract properties of these names."""

    def unimplemented(name: str) -> Callable:
        def method(self: object, *args: Any) -> NoReturn:
            raise NotImplementedError

        method.__name__ = method.__qualname__ = name
        return abstractmethod(method)

    def decorate(cls: type) -> type:
        for name in methods.split():
            setattr(cls, f"__{name}__", unimplemented(f"__{name}__"))
        for name in properties.split():
            setattr(cls, name, property(unimplemented(name)))
        return update_abstractmethods(cls)

    return decorate


class Number(metaclass=ABCMeta):
    __slots__ = ()
    __hash__ = None


@_requires("complex add radd neg pos mul rmul truediv rtruediv pow rpow abs eq", "real imag")
class Complex(Number):
    __slots__ = ()

    @abstractmethod
    def conjugate(self) -> Complex:
        raise NotImplementedError

    def __bool__(self) -> bool:
        return self != 0

    def __sub__(self, other: Any) -> Any:
        return self + -other

    def __rsub__(self, other: Any) -> Any:
        return -self + other


@_requires("float trunc floor ceil round floordiv rfloordiv mod rmod lt le")
class Real(Complex):
    __slots__ = ()
    real = property(lambda self: +self)
    imag = property(lambda self: 0)

    def conjugate(self) -> Real:
        return +self

    def __complex__(self) -> complex:
        return complex(float(self))

    def __divmod__(self, other: Any) -> tuple:
        return self // other, self % other

    def __rdivmod__(self, other: Any) -> tuple:
        return other // self, other % self


@_requires("", "numerator denominator")
class Rational(Real):
    __slots__ = ()

    def __float__(self) -> float:
        return int(self.numerator) / int(self.denominator)


@_requires("int pow lshift rlshift rshift rrshift and rand xor rxor or ror invert")
class Integral(Rational):
    __slots__ = ()
    numerator = property(lambda self: +self)
    denominator = property(lambda self: 1)

    def __index__(self) -> int:
        return int(self)

    def __float__(self) -> float:
        return float(int(self))


Complex.register(complex)
Real.register(float)
Integral.register(int)
