"""Locks, events and queues for tasks."""

from __future__ import annotations

import heapq
import types
from collections import deque

from asyncio._loop import CancelledError, Future

__name__ = "asyncio"

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


class _Line(deque):
    """Tasks that wait to be woken, the longest waiting first."""

    async def join(self, pass_on: Callable[[], Any]) -> None:
        """Wait. A task that is woken and then cancelled calls `pass_on`, so that its turn is not lost."""
        self.append(turn := Future())
        try:
            await turn
        except CancelledError:
            if not turn.cancelled():
                pass_on()
            raise

    def wake_one(self) -> bool:
        while self:
            if not (turn := self.popleft()).done():
                turn.set_result(None)
                return True
        return False


class Semaphore:
    """Lets a number of tasks in at once."""

    def __init__(self, value: int = 1) -> None:
        if value < 0:
            raise ValueError("Semaphore initial value must be >= 0")
        self._value, self._line = value, _Line()

    def locked(self) -> bool:
        return not self._value

    async def acquire(self) -> bool:
        if self._value:
            self._value -= 1
        else:
            await self._line.join(self.release)
        return True

    def release(self) -> None:
        if not self._line.wake_one():
            self._value += 1

    async def __aenter__(self) -> None:
        await self.acquire()

    async def __aexit__(self, *failure: Any) -> None:
        self.release()


class Lock(Semaphore):
    """Lets one task in at a time."""

    def __init__(self) -> None:
        super().__init__(1)

    def release(self) -> None:
        if not self.locked():
            raise RuntimeError("Lock is not acquired.")
        super().release()


class Event:
    """A flag that tasks can wait for."""

    def __init__(self) -> None:
        self._is_set, self._line = False, _Line()

    def is_set(self) -> bool:
        return self._is_set

    def set(self) -> None:
        self._is_set = True
        while self._line.wake_one():
            pass

    def clear(self) -> None:
        self._is_set = False

    async def wait(self) -> bool:
        if not self._is_set:
            await self._line.join(lambda: None)
        return True


class QueueEmpty(Exception):
    """There is nothing to take."""


class QueueFull(Exception):
    """There is no room."""


class Queue:
    """Passes items between tasks, first in, first out."""

    __class_getitem__ = classmethod(types.GenericAlias)
    _store, _put, _get = deque, staticmethod(deque.append), staticmethod(deque.popleft)

    def __init__(self, maxsize: int = 0) -> None:
        self.maxsize, self._queue, self._takers, self._givers = maxsize, self._store(), _Line(), _Line()
        self._unfinished, self._finished = 0, Event()

    def qsize(self) -> int:
        return len(self._queue)

    def empty(self) -> bool:
        return not self._queue

    def full(self) -> bool:
        return 0 < self.maxsize <= len(self._queue)

    def put_nowait(self, item: Any) -> None:
        if self.full():
            raise QueueFull
        self._put(self._queue, item)
        self._unfinished += 1
        self._finished.clear()
        self._takers.wake_one()

    def get_nowait(self) -> Any:
        if self.empty():
            raise QueueEmpty
        self._givers.wake_one()
        return self._get(self._queue)

    async def put(self, item: Any) -> None:
        while self.full():
            await self._givers.join(self._givers.wake_one)
        self.put_nowait(item)

    async def get(self) -> Any:
        while self.empty():
            await self._takers.join(self._takers.wake_one)
        return self.get_nowait()

    def task_done(self) -> None:
        if not self._unfinished:
            raise ValueError("task_done() called too many times")
        self._unfinished -= 1
        if not self._unfinished:
            self._finished.set()

    async def join(self) -> None:
        if self._unfinished:
            await self._finished.wait()


class LifoQueue(Queue):
    """Gives the newest item first."""

    _get = staticmethod(deque.pop)


class PriorityQueue(Queue):
    """Gives the least item first."""

    _store, _put, _get = list, staticmethod(heapq.heappush), staticmethod(heapq.heappop)
