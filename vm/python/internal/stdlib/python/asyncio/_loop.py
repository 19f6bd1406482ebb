"""The event loop, futures and tasks."""

from __future__ import annotations

import heapq
import itertools
import sys
import time
import types

__name__ = "asyncio"

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Awaitable, Callable, Coroutine, Generator
    from typing import Any

_running: EventLoop | None = None
_default: EventLoop | None = None
_task_numbers = itertools.count(1)


class CancelledError(BaseException):
    """Raised inside a task that is asked to stop."""

    __module__ = "asyncio.exceptions"


class InvalidStateError(Exception):
    """A future is asked for what it does not have yet, or is settled twice."""

    __module__ = "asyncio.exceptions"


class _Call:
    def __init__(self, function: Callable, args: tuple) -> None:
        self._function, self._args = function, args

    def cancel(self) -> None:
        self._function = None

    def cancelled(self) -> bool:
        return self._function is None


class EventLoop:
    """Makes calls in the order in which they fall due."""

    def __init__(self) -> None:
        self._ready, self._timers, self._tickets = [], [], itertools.count()
        self._tasks: dict[Task, None] = {}
        self._unheard: dict[Future, None] = {}
        self._task: Task | None = None
        self._stopping = self._closed = False

    def time(self) -> float:
        return time.monotonic()

    def call_soon(self, callback: Callable, *args: Any) -> _Call:
        if self._closed:
            raise RuntimeError("Event loop is closed")
        self._ready.append(call := _Call(callback, args))
        return call

    def call_at(self, when: float, callback: Callable, *args: Any) -> _Call:
        heapq.heappush(self._timers, (when, next(self._tickets), call := _Call(callback, args)))
        return call

    def call_later(self, delay: float, callback: Callable, *args: Any) -> _Call:
        return self.call_at(self.time() + delay, callback, *args)

    def create_future(self) -> Future:
        return Future(loop=self)

    def create_task(self, coro: Coroutine, *, name: str | None = None) -> Task:
        return Task(coro, loop=self, name=name)

    def run_in_executor(self, *call: Any) -> Future:
        raise NotImplementedError("notional does not support threads (CPython does)")

    def _turn(self) -> None:
        while self._timers and self._timers[0][-1].cancelled():
            heapq.heappop(self._timers)
        if not self._ready and not self._stopping:
            if not self._timers:
                raise RuntimeError("every task is waiting for another, so this would wait for ever")
            time.sleep(max(0, self._timers[0][0] - self.time()))
        now = self.time() if self._timers else 0
        while self._timers and self._timers[0][0] <= now:
            self._ready.append(heapq.heappop(self._timers)[-1])
        due, self._ready = iter(self._ready), []
        try:
            for call in due:
                if not call.cancelled():
                    call._function(*call._args)
        finally:
            self._ready[:0] = due

    def run_forever(self) -> None:
        global _running
        if _running:
            raise RuntimeError("This event loop is already running")
        _running = self
        try:
            self._turn()
            while not self._stopping:
                self._turn()
        finally:
            _running, self._stopping = None, False

    def run_until_complete(self, future: Awaitable) -> Any:
        def stop(_: Future) -> None:
            if running:
                self.stop()

        future, running = ensure_future(future, loop=self), True
        future.add_done_callback(stop)
        try:
            self.run_forever()
        finally:
            running = False
            self._unheard.pop(future, None)
        return future.result()

    def stop(self) -> None:
        self._stopping = True

    def is_running(self) -> bool:
        return _running is self

    def is_closed(self) -> bool:
        return self._closed

    def close(self) -> None:
        self._closed = True
        for future in self._unheard:
            import traceback

            print(f"{type(future).__name__} exception was never retrieved\nfuture: {future!r}", file=sys.stderr)
            traceback.print_exception(future._exception)
        self._unheard.clear()


new_event_loop = EventLoop


def get_running_loop() -> EventLoop:
    """Give the loop that runs the caller."""
    if _running is None:
        raise RuntimeError("no running event loop")
    return _running


def set_event_loop(loop: EventLoop | None) -> None:
    """Choose what `get_event_loop` gives while no loop runs."""
    global _default
    _default = loop


def get_event_loop() -> EventLoop:
    """Give the running loop, or else one that is kept for the program."""
    if not (_running or _default):
        set_event_loop(EventLoop())
    return _running or _default


class Future:
    """A result that is still to come."""

    __module__ = "_asyncio"
    __class_getitem__ = classmethod(types.GenericAlias)

    def __init__(self, *, loop: EventLoop | None = None) -> None:
        self._loop, self._state, self._callbacks = loop or get_event_loop(), "pending", []
        self._result = self._exception = None

    def _details(self) -> str:
        if self._state != "finished":
            return ""
        return f" exception={self._exception!r}" if self._exception else f" result={self._result!r}"

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self._state}{self._details()}>"

    def __await__(self) -> Generator:
        if not self.done():
            yield self
        return self.result()

    def get_loop(self) -> EventLoop:
        return self._loop

    def done(self) -> bool:
        return self._state != "pending"

    def cancelled(self) -> bool:
        return self._state == "cancelled"

    def result(self) -> Any:
        if not self.done():
            raise InvalidStateError("Result is not set.")
        if self.exception():
            raise self._exception
        return self._result

    def exception(self) -> BaseException | None:
        if not self.done():
            raise InvalidStateError("Exception is not set.")
        if self.cancelled():
            raise self._exception
        self._loop._unheard.pop(self, None)
        return self._exception

    def add_done_callback(self, callback: Callable[[Future], Any]) -> None:
        if self.done():
            self._loop.call_soon(callback, self)
        else:
            self._callbacks.append(callback)

    def remove_done_callback(self, callback: Callable[[Future], Any]) -> int:
        count = self._callbacks.count(callback)
        self._callbacks = [other for other in self._callbacks if other != callback]
        return count

    def _settle(self, state: str, result: Any, exception: BaseException | None) -> None:
        if self.done():
            raise InvalidStateError("invalid state")
        self._state, self._result, self._exception = state, result, exception
        callbacks, self._callbacks = self._callbacks, []
        for callback in callbacks:
            self.add_done_callback(callback)

    def _offer(self, result: Any = None) -> None:
        if not self.done():
            self.set_result(result)

    def set_result(self, result: Any) -> None:
        self._settle("finished", result, None)

    def set_exception(self, exception: BaseException | type[BaseException]) -> None:
        self._settle("finished", None, exception() if isinstance(exception, type) else exception)
        self._loop._unheard[self] = None

    def cancel(self, msg: Any = None) -> bool:
        if self.done():
            return False
        self._settle("cancelled", None, _cancellation(msg))
        return True


def _cancellation(message: Any) -> CancelledError:
    return CancelledError() if message is None else CancelledError(message)


class Task(Future):
    """Runs a coroutine, from one `await` to the next, whenever what it waits for is ready."""

    __module__ = "_asyncio"

    def __init__(self, coro: Coroutine, *, loop: EventLoop | None = None, name: str | None = None) -> None:
        if not iscoroutine(coro):
            raise TypeError(f"a coroutine was expected, got {coro!r}")
        super().__init__(loop=loop)
        self._coro, self._name = coro, f"Task-{next(_task_numbers)}" if name is None else str(name)
        self._awaited = self._to_throw = None
        self._loop._tasks[self] = None
        self._loop.call_soon(self._resume)

    def _details(self) -> str:
        return f" name={self._name!r} coro=<{self._coro.__qualname__}()>{super()._details()}"

    def get_coro(self) -> Coroutine:
        return self._coro

    def get_name(self) -> str:
        return self._name

    def set_name(self, value: object) -> None:
        self._name = str(value)

    def cancel(self, msg: Any = None) -> bool:
        if not self.done() and not (self._awaited and self._awaited.cancel(msg)):
            self._to_throw = _cancellation(msg)
        return not self.done()

    def _resume(self, _: Future | None = None) -> None:
        thrown, self._to_throw, self._awaited, self._loop._task = self._to_throw, None, None, self
        try:
            self._wait_for(self._coro.throw(thrown) if thrown else self._coro.send(None))
        except StopIteration as end:
            self.set_result(end.value)
        except CancelledError as cancellation:
            self._settle("cancelled", None, cancellation)
        except (KeyboardInterrupt, SystemExit) as leaving:
            self._settle("finished", None, leaving)
            raise
        except BaseException as failure:
            self.set_exception(failure)
        finally:
            self._loop._task = None
            if self.done():
                del self._loop._tasks[self]

    def _wait_for(self, awaited: Any) -> None:
        if isinstance(awaited, Future):
            self._awaited = awaited
            awaited.add_done_callback(self._resume)
            if self._to_throw and awaited.cancel(*self._to_throw.args):
                self._to_throw = None
            return
        if awaited is not None:
            self._to_throw = RuntimeError(f"Task got bad yield: {awaited!r}")
        self._loop.call_soon(self._resume)


def iscoroutine(obj: object) -> bool:
    """Say whether this is what calling an `async def` function gives."""
    return isinstance(obj, types.CoroutineType)


def create_task(coro: Coroutine, *, name: str | None = None) -> Task:
    """Have a coroutine run beside the caller."""
    return get_running_loop().create_task(coro, name=name)


async def _await(awaitable: Awaitable) -> Any:
    return await awaitable


def ensure_future(coro_or_future: Awaitable, *, loop: EventLoop | None = None) -> Future:
    """Give a future as it is, and make a task of anything else that can be awaited."""
    if isinstance(coro_or_future, Future):
        return coro_or_future
    if not hasattr(coro_or_future, "__await__"):
        raise TypeError("An asyncio.Future, a coroutine or an awaitable is required")
    return Task(coro_or_future if iscoroutine(coro_or_future) else _await(coro_or_future), loop=loop)


def current_task() -> Task | None:
    """Give the task that runs the caller."""
    return get_running_loop()._task


def all_tasks(loop: EventLoop | None = None) -> set[Task]:
    """Give the tasks that have not ended."""
    return set((loop or get_running_loop())._tasks)


class _Turn:
    def __await__(self) -> Generator:
        yield


async def sleep(delay: float, result: Any = None) -> Any:
    """Let the other tasks run for some seconds, or for one turn."""
    if delay <= 0:
        await _Turn()
        return result
    alarm = get_running_loop().create_future()
    timer = alarm._loop.call_later(delay, alarm._offer, result)
    try:
        return await alarm
    finally:
        timer.cancel()


def run(main: Coroutine, *, debug: bool | None = None) -> Any:
    """Run a coroutine to its end on a new loop, then cancel the tasks that it leaves."""
    if _running:
        raise RuntimeError("asyncio.run() cannot be called from a running event loop")
    if not iscoroutine(main):
        raise ValueError(f"a coroutine was expected, got {main!r}")
    loop = EventLoop()
    try:
        return loop.run_until_complete(main)
    finally:
        if left := list(loop._tasks):
            from asyncio._waiting import wait

            for task in left:
                task.cancel()
            loop.run_until_complete(wait(left))
        loop.close()
