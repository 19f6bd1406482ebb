"""Pseudo-random numbers. A seed gives the same ones as in CPython."""

from __future__ import annotations

import _random
from _operator import index as _index

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, MutableSequence, Sequence
    from typing import Any

_DISTRIBUTIONS = [
    "betavariate", "binomialvariate", "expovariate", "gammavariate", "gauss", "lognormvariate",
    "normalvariate", "paretovariate", "triangular", "vonmisesvariate", "weibullvariate",
]
_FUNCTIONS = [
    "choice", "choices", "getrandbits", "getstate", "randbytes", "randint", "random", "randrange",
    "sample", "seed", "setstate", "shuffle", "uniform", *_DISTRIBUTIONS,
]
__all__ = ["Random", "SystemRandom", *sorted(_FUNCTIONS)]

BPF = 53
RECIP_BPF = 2.0**-BPF
TWOPI = 6.283185307179586
LOG4 = 1.3862943611198906
NV_MAGICCONST = 1.7155277699214135  # sqrt(8 / e)
SG_MAGICCONST = 2.504077396776274  # 1 + log(4.5)


def _running_totals(numbers: Iterable) -> list:
    totals = []
    for number in numbers:
        totals.append(totals[-1] + number if totals else number)
    return totals


def _bucket(totals: Sequence, point: Any, last: int) -> int:
    """The first position whose total is above the point."""
    first = 0
    while first < last:
        middle = (first + last) // 2
        if point < totals[middle]:
            last = middle
        else:
            first = middle + 1
    return first


def _legacy_hash(text: str) -> int:
    """How Python 2 hashed a string, for seeds of version 1."""
    value = ord(text[0]) << 7 if text else 0
    for char in text:
        value = (value * 1000003 ^ ord(char)) % 2**64
    return value ^ len(text)


class _Distribution:
    """A method whose code is only loaded when a program uses it."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __get__(self, instance: Any, owner: type | None = None) -> Any:
        from random import _distributions

        function = getattr(_distributions, self.name)
        function.__qualname__ = "Random." + self.name
        setattr(Random, self.name, function)
        return function.__get__(instance, owner)


class Random(_random.Random):
    """A generator with a state of its own. A subclass may replace random() or getrandbits()."""

    VERSION = 3

    def __init__(self, x: Any = None) -> None:
        self.seed(x)
        self.gauss_next = None

    def __init_subclass__(cls, /, **kwargs: Any) -> None:
        sources = ("_randbelow", "getrandbits", "random")
        source = next(name for base in cls.__mro__ for name in sources if name in base.__dict__)
        if source != "_randbelow":
            cls._randbelow = cls._randbelow_with_getrandbits if source == "getrandbits" else cls._randbelow_without_getrandbits

    def _randbelow_with_getrandbits(self, n: int) -> int:
        while (drawn := self.getrandbits(n.bit_length())) >= n:
            pass
        return drawn

    def _randbelow_without_getrandbits(self, n: int, maxsize: int = 1 << BPF) -> int:
        if n >= maxsize:
            return int(self.random() * n)
        while (drawn := self.random()) >= (maxsize - maxsize % n) / maxsize:
            pass
        return int(drawn * maxsize) % n

    def seed(self, a: Any = None, version: int = 2) -> None:
        """Start over from a number, a string or bytes, or else from an unforeseeable state."""
        if version == 1 and isinstance(a, (str, bytes)):
            a = _legacy_hash(a if isinstance(a, str) else a.decode("latin-1"))
        elif version == 2 and isinstance(a, (str, bytes, bytearray)):
            data = a.encode() if isinstance(a, str) else a
            a = int.from_bytes(data + _random.sha512(data))
        elif a is not None and not isinstance(a, (int, float, str, bytes, bytearray)):
            raise TypeError("The only supported seed types are: None,\nint, float, str, bytes, and bytearray.")
        super().seed(a)
        self.gauss_next = None

    def getstate(self) -> tuple:
        return self.VERSION, super().getstate(), self.gauss_next

    def setstate(self, state: tuple) -> None:
        if state[0] not in (2, 3):
            raise ValueError(f"state with version {state[0]} passed to Random.setstate() of version {self.VERSION}")
        version, words, self.gauss_next = state
        super().setstate(words if version == 3 else tuple(word % 2**32 for word in words))

    def __getstate__(self) -> tuple:
        return self.getstate()

    def __setstate__(self, state: tuple) -> None:
        self.setstate(state)

    def __reduce__(self) -> tuple:
        return type(self), (), self.getstate()

    def randbytes(self, n: int) -> bytes:
        return self.getrandbits(8 * n).to_bytes(n, "little")

    def randrange(self, start: int, stop: int | None = None, step: int = 1) -> int:
        """One of the numbers in range(start, stop, step)."""
        first = _index(start)
        if stop is None:
            if type(step) is not int or step != 1:
                raise TypeError("Missing a non-None stop argument")
            if first <= 0:
                raise ValueError("empty range for randrange()")
            return self._randbelow(first)
        span = _index(stop) - first
        stride = _index(step)
        if stride == 0:
            raise ValueError("zero step for randrange()")
        count = -(-span // stride)
        if count <= 0:
            raise ValueError(f"empty range in randrange({start}, {stop}{'' if stride == 1 else f', {step}'})")
        return first + stride * self._randbelow(count)

    def randint(self, a: int, b: int) -> int:
        """A whole number from a to b, both included."""
        if type(a) is int and type(b) is int and a <= b:
            return a + self._randbelow(b - a + 1)
        return self.randrange(a, b + 1)

    def uniform(self, a: float, b: float) -> float:
        return a + (b - a) * self.random()

    def choice(self, seq: Sequence) -> Any:
        count = len(seq)
        if count == 0:
            raise IndexError("Cannot choose from an empty sequence")
        return seq[self._randbelow(count)]

    def shuffle(self, x: MutableSequence) -> None:
        """Put a list in random order, in place."""
        for last in range(len(x) - 1, 0, -1):
            other = self._randbelow(last + 1)
            x[last], x[other] = x[other], x[last]

    def sample(self, population: Sequence, k: int, *, counts: Iterable[int] | None = None) -> list:
        """A list of k items from different positions."""
        if not isinstance(population, (list, tuple, str, range)):
            from collections.abc import Sequence

            if not isinstance(population, Sequence):
                raise TypeError("Population must be a sequence.  For dicts or sets, use sorted(d).")
        size = len(population)
        if counts is None:
            return [population[position] for position in self._positions(size, k)]
        totals = _running_totals(counts)
        if len(totals) != size:
            raise ValueError("The number of counts does not match the population")
        if not isinstance(totals[-1], int):
            raise TypeError("Counts must be integers")
        if totals[-1] <= 0:
            raise ValueError("Total of counts must be greater than zero")
        return [population[_bucket(totals, position, size - 1)] for position in self._positions(totals[-1], k)]

    def _positions(self, size: int, count: int) -> list[int]:
        if not 0 <= count <= size:
            raise ValueError("Sample larger than population or is negative")
        positions = [0] * count
        # CPython redraws repeats only if the population is large beside the sample, and the draws depend on that.
        large = 21 + (4 ** (((3 * count - 1).bit_length() + 1) // 2) if count > 5 else 0)
        moved = {}
        for turn in range(count):
            if size > large:
                while (drawn := self._randbelow(size)) in moved:
                    pass
                positions[turn] = moved[drawn] = drawn
            else:
                last = size - turn - 1
                drawn = self._randbelow(last + 1)
                positions[turn] = moved.get(drawn, drawn)
                moved[drawn] = moved.get(last, last)
        return positions

    def choices(
        self, population: Sequence, weights: Iterable | None = None, *, cum_weights: Sequence | None = None, k: int = 1
    ) -> list:
        """A list of k items, which may repeat."""
        size = len(population)
        if weights is None and cum_weights is None:
            return [population[int(self.random() * size)] for _ in range(k)]
        if weights is not None:
            if cum_weights is not None:
                raise TypeError("Cannot specify both weights and cumulative weights")
            if isinstance(weights, int):
                raise TypeError(f"The number of choices must be a keyword argument: k={weights}")
            cum_weights = _running_totals(weights)
        if len(cum_weights) != size:
            raise ValueError("The number of weights does not match the population")
        total = cum_weights[-1] + 0.0
        if total <= 0:
            raise ValueError("Total of weights must be greater than zero")
        if total - total != 0:
            raise ValueError("Total of weights must be finite")
        return [population[_bucket(cum_weights, self.random() * total, size - 1)] for _ in range(k)]


for _name in _DISTRIBUTIONS:
    setattr(Random, _name, _Distribution(_name))


class SystemRandom(Random):
    """A generator that ignores seeds. Unlike CPython's, it is not fit for secrets."""

    def __init__(self, x: Any = None) -> None:
        _random.Random.seed(self)
        self.gauss_next = None

    def seed(self, *args: Any, **kwargs: Any) -> None:
        return None

    def getstate(self, *args: Any, **kwargs: Any) -> Any:
        raise NotImplementedError("System entropy source does not have state.")

    setstate = getstate


_inst = Random()
for _name in _FUNCTIONS:
    if _name not in _DISTRIBUTIONS:
        globals()[_name] = getattr(_inst, _name)


def __getattr__(name: str) -> Any:
    if name not in _DISTRIBUTIONS:
        raise AttributeError(f"module 'random' has no attribute '{name}'")
    return globals().setdefault(name, getattr(_inst, name))


def __dir__() -> list[str]:
    return sorted({*globals(), *_DISTRIBUTIONS})
