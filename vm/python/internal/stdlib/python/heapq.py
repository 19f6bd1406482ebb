"""Priority queues kept in lists, and what can be done with them."""

from __future__ import annotations

from _heapq import (
    _heapify_max, _heappop_max, _heapreplace_max, _siftdown, _siftup, heapify, heappop, heappush, heappushpop, heapreplace,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator

__all__ = ["heappush", "heappop", "heapify", "heapreplace", "merge", "nlargest", "nsmallest", "heappushpop"]

_NOTHING = object()


def merge(*iterables: Iterable, key: Callable | None = None, reverse: bool = False) -> Iterator:
    """Yield the items of sorted iterables in order, reading no further than needed."""
    arrange, drop, swap = (_heapify_max, _heappop_max, _heapreplace_max) if reverse else (heapify, heappop, heapreplace)
    fronts = []
    for rank, source in enumerate(map(iter, iterables)):
        if (item := next(source, _NOTHING)) is not _NOTHING:
            fronts.append((item if key is None else key(item), -rank if reverse else rank, item, source))
    arrange(fronts)
    while fronts:
        _, rank, item, source = fronts[0]
        yield item
        if len(fronts) == 1:
            yield from source
            return
        if (item := next(source, _NOTHING)) is _NOTHING:
            drop(fronts)
        else:
            swap(fronts, (item if key is None else key(item), rank, item, source))


def _best(n: int, iterable: Iterable, key: Callable | None, largest: bool) -> list:
    if n == 1:
        best = (max if largest else min)(iterable, key=key, default=_NOTHING)
        return [] if best is _NOTHING else [best]
    if hasattr(iterable, "__len__") and n >= len(iterable):
        return sorted(iterable, key=key, reverse=largest)[:n]
    # The worst of the items kept so far is at the root. Of equal items, the later is the worse.
    arrange, swap, step = (heapify, heapreplace, -1) if largest else (_heapify_max, _heapreplace_max, 1)
    source = iter(iterable)
    kept = [(item if key is None else key(item), step * rank, item) for rank, item in zip(range(n), source)]
    if not kept:
        return []
    arrange(kept)
    worst, rank = kept[0][0], n
    for item in source:
        score = item if key is None else key(item)
        if worst < score if largest else score < worst:
            swap(kept, (score, step * rank, item))
            worst, rank = kept[0][0], rank + 1
    return [entry[2] for entry in sorted(kept, reverse=largest)]


def nsmallest(n: int, iterable: Iterable, key: Callable | None = None) -> list:
    """Return what `sorted(iterable, key=key)[:n]` would, keeping only `n` items at a time."""
    return _best(n, iterable, key, False)


def nlargest(n: int, iterable: Iterable, key: Callable | None = None) -> list:
    """Return what `sorted(iterable, key=key, reverse=True)[:n]` would, keeping only `n` items at a time."""
    return _best(n, iterable, key, True)
