"""Ordering the nodes of a graph so that each follows those that it depends on."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Hashable, Iterator, Mapping
    from typing import Any

__all__ = ["TopologicalSorter", "CycleError"]


class CycleError(ValueError):
    """Its second argument lists the nodes of one cycle."""


class TopologicalSorter:
    __class_getitem__ = classmethod(type(list[int]))

    def __init__(self, graph: Mapping | None = None) -> None:
        self._followers: dict[Any, list] = {}
        self._awaited: dict[Any, int] = {}
        self._ready: list | None = None
        # The nodes that were handed out, each with whether it is done.
        self._taken: dict[Any, bool] = {}
        self._in_progress = 0
        for node, predecessors in (graph or {}).items():
            self.add(node, *predecessors)

    def add(self, node: Hashable, *predecessors: Hashable) -> None:
        if self._ready is not None:
            raise ValueError("Nodes cannot be added after a call to prepare()")
        for each in (node, *predecessors):
            self._followers.setdefault(each, [])
            self._awaited.setdefault(each, 0)
        self._awaited[node] += len(predecessors)
        for predecessor in predecessors:
            self._followers[predecessor].append(node)

    def _cycle(self) -> list | None:
        cleared, path = set(), {}
        choices = [iter(self._followers)]
        while choices:
            for node in choices[-1]:
                if node in path:
                    return [*list(path)[path[node] :], node]
                if node not in cleared:
                    path[node] = len(path)
                    choices.append(iter(self._followers[node]))
                    break
            else:
                choices.pop()
                cleared.update(path.popitem()[:1] if path else ())
        return None

    def prepare(self) -> None:
        if self._ready is not None:
            raise ValueError("cannot prepare() more than once")
        self._ready = [node for node, count in self._awaited.items() if not count]
        if cycle := self._cycle():
            raise CycleError("nodes are in a cycle", cycle)

    def _require_prepared(self) -> None:
        if self._ready is None:
            raise ValueError("prepare() must be called first")

    def get_ready(self) -> tuple:
        self._require_prepared()
        ready, self._ready = tuple(self._ready), []
        self._taken.update(dict.fromkeys(ready, False))
        self._in_progress += len(ready)
        return ready

    def is_active(self) -> bool:
        self._require_prepared()
        return bool(self._ready or self._in_progress)

    __bool__ = is_active

    def done(self, *nodes: Hashable) -> None:
        self._require_prepared()
        for node in nodes:
            if node not in self._awaited:
                raise ValueError(f"node {node!r} was not added using add()")
            if self._taken.get(node, True):
                state = "already marked done" if node in self._taken else "not passed out (still not ready)"
                raise ValueError(f"node {node!r} was {state}")
            self._taken[node] = True
            self._in_progress -= 1
            for follower in self._followers[node]:
                self._awaited[follower] -= 1
                if not self._awaited[follower]:
                    self._ready.append(follower)

    def static_order(self) -> Iterator:
        self.prepare()
        while ready := self.get_ready():
            yield from ready
            self.done(*ready)
