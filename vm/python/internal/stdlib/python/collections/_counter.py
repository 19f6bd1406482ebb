"""A dict that counts."""

from __future__ import annotations

from _collections import _count_elements
from _operator import add, itemgetter, sub
from itertools import chain, repeat, starmap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Mapping
    from typing import Any, NoReturn, Self

__name__ = "collections"


def _is_mapping(value: object) -> bool:
    if isinstance(value, dict):
        return True
    if not hasattr(value, "items"):
        return False
    from collections.abc import Mapping

    return isinstance(value, Mapping)


class Counter(dict):
    """Maps each element to how often it was seen; an unseen one has count 0."""

    def __init__(self, iterable: Any = None, /, **kwds: Any) -> None:
        super().__init__()
        self.update(iterable, **kwds)

    def __missing__(self, key: object) -> int:
        return 0

    def __delitem__(self, elem: object) -> None:
        dict.pop(self, elem, None)

    def __reduce__(self) -> tuple:
        return type(self), (dict(self),)

    def __repr__(self) -> str:
        try:
            counts = dict(self.most_common())
        except TypeError:
            counts = dict(self)
        return f"{type(self).__name__}({counts or ''})"

    @classmethod
    def fromkeys(cls, iterable: Iterable, v: object = None) -> NoReturn:
        raise NotImplementedError("Counter.fromkeys() is undefined.  Use Counter(iterable) instead.")

    def copy(self) -> Self:
        return type(self)(self)

    def total(self) -> Any:
        """Add up the counts."""
        return sum(self.values())

    def most_common(self, n: int | None = None) -> list[tuple]:
        """List (element, count) pairs, highest count first."""
        if n is None:
            return sorted(self.items(), key=itemgetter(1), reverse=True)
        import heapq

        return heapq.nlargest(n, self.items(), key=itemgetter(1))

    def elements(self) -> Iterator:
        """Give each element as many times as its count."""
        return chain.from_iterable(starmap(repeat, self.items()))

    def update(self, iterable: Any = None, /, **kwds: Any) -> None:
        """Add the elements of an iterable, or the counts of a mapping."""
        if not _is_mapping(iterable):
            _count_elements(self, () if iterable is None else iterable)
        elif not self:
            super().update(iterable)
        else:
            for element, count in iterable.items():
                self[element] = count + self.get(element, 0)
        if kwds:
            self.update(kwds)

    def subtract(self, iterable: Any = None, /, **kwds: Any) -> None:
        """Take counts away; they may fall below zero."""
        pairs = iterable.items() if _is_mapping(iterable) else zip(() if iterable is None else iterable, repeat(1))
        for element, count in chain(pairs, kwds.items()):
            self[element] = self.get(element, 0) - count

    def _count_pairs(self, other: Counter) -> Iterator[tuple]:
        return ((self[element], other[element]) for element in chain(self, other))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Counter):
            return NotImplemented
        return dict.__eq__(self, other) or all(mine == theirs for mine, theirs in self._count_pairs(other))

    def __ne__(self, other: object) -> bool:
        return not self == other if isinstance(other, Counter) else NotImplemented

    def __le__(self, other: object) -> bool:
        if not isinstance(other, Counter):
            return NotImplemented
        return all(mine <= theirs for mine, theirs in self._count_pairs(other))

    def __ge__(self, other: object) -> bool:
        return Counter.__le__(other, self) if isinstance(other, Counter) else NotImplemented

    def __lt__(self, other: object) -> bool:
        return self <= other and self != other if isinstance(other, Counter) else NotImplemented

    def __gt__(self, other: object) -> bool:
        return self >= other and self != other if isinstance(other, Counter) else NotImplemented

    def _combined(self, other: object, combine: Callable) -> Counter:
        if not isinstance(other, Counter):
            return NotImplemented
        counts = {element: combine(self[element], other[element]) for element in chain(self, other)}
        return Counter({element: count for element, count in counts.items() if count > 0})

    def _combine_in_place(self, other: Mapping, elements: Iterable, combine: Callable) -> Self:
        for element in list(elements):
            self[element] = combine(self[element], other[element])
        for element, count in list(self.items()):
            if not count > 0:
                del self[element]
        return self

    def __add__(self, other: Counter) -> Counter:
        return self._combined(other, add)

    def __sub__(self, other: Counter) -> Counter:
        return self._combined(other, sub)

    def __or__(self, other: Counter) -> Counter:
        return self._combined(other, max)

    def __and__(self, other: Counter) -> Counter:
        return self._combined(other, min)

    def __pos__(self) -> Counter:
        return Counter()._combined(self, add)

    def __neg__(self) -> Counter:
        return Counter()._combined(self, sub)

    def __iadd__(self, other: Mapping) -> Self:
        return self._combine_in_place(other, other.keys(), add)

    def __isub__(self, other: Mapping) -> Self:
        return self._combine_in_place(other, other.keys(), sub)

    def __ior__(self, other: Mapping) -> Self:
        return self._combine_in_place(other, other.keys(), max)

    def __iand__(self, other: Mapping) -> Self:
        return self._combine_in_place(other, self, min)
