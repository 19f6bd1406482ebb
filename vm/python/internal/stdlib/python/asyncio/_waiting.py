"""Waiting for several tasks, or for a limited time."""

from __future__ import annotations

from asyncio._loop import CancelledError, Future, Task, create_task, current_task, ensure_future, get_running_loop
from asyncio._sharing import Queue

__name__ = "asyncio"

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Awaitable, Coroutine, Iterable, Iterator
    from typing import Any

FIRST_COMPLETED, FIRST_EXCEPTION, ALL_COMPLETED = "FIRST_COMPLETED", "FIRST_EXCEPTION", "ALL_COMPLETED"


def _failure(future: Future) -> BaseException | None:
    return future._exception if future.cancelled() else future.exception()


class _GatheringFuture(Future):
    def __init__(self, parts: list[Future], return_exceptions: bool) -> None:
        super().__init__(loop=parts[0]._loop if parts else None)
        self._parts, self._left, self._lenient = parts, len(parts), return_exceptions
        self._cancelling = False
        for part in parts:
            part.add_done_callback(self._note)
        if not parts:
            self.set_result([])

    def _note(self, part: Future) -> None:
        self._left -= 1
        failure = _failure(part)
        if self.done():
            return
        if failure and not self._lenient:
            self._settle("finished", None, failure)
        elif not self._left:
            results = [_failure(part) or part.result() for part in self._parts]
            self._settle("finished", results, CancelledError() if self._cancelling else None)

    def cancel(self, msg: Any = None) -> bool:
        self._cancelling = not self.done() and any([part.cancel(msg) for part in self._parts])
        return self._cancelling


def gather(*awaitables: Awaitable, return_exceptions: bool = False) -> Future:
    """Run them together; the result lists theirs in the order given."""
    futures = {awaitable: ensure_future(awaitable) for awaitable in dict.fromkeys(awaitables)}
    return _GatheringFuture([futures[awaitable] for awaitable in awaitables], return_exceptions)


async def wait(fs: Iterable[Future], *, timeout: float | None = None, return_when: str = ALL_COMPLETED) -> tuple[set, set]:
    """Wait for all or the first of some tasks, and give those that are done and those that are not."""
    if not (futures := dict.fromkeys(fs)):
        raise ValueError("Set of Tasks/Futures is empty.")
    if not all(isinstance(future, Future) for future in futures):
        raise TypeError("Passing coroutines is forbidden, use tasks explicitly.")
    enough, left = get_running_loop().create_future(), set(futures)

    def note(future: Future) -> None:
        left.remove(future)
        failed = future._exception and not future.cancelled()
        if not left or return_when == FIRST_COMPLETED or return_when == FIRST_EXCEPTION and failed:
            enough._offer()

    for future in futures:
        future.add_done_callback(note)
    timer = None if timeout is None else enough._loop.call_later(timeout, enough._offer)
    try:
        await enough
    finally:
        if timer:
            timer.cancel()
    done = {future for future in futures if future.done()}
    return done, futures.keys() - done


class timeout:
    """Cancels the body of an `async with` after some seconds, and raises TimeoutError instead."""

    def __init__(self, delay: float | None) -> None:
        self._delay, self._timer, self._expired = delay, None, False

    def expired(self) -> bool:
        return self._expired

    def _expire(self, task: Task) -> None:
        self._expired = task.cancel()

    async def __aenter__(self) -> timeout:
        if self._delay is not None:
            self._timer = get_running_loop().call_later(self._delay, self._expire, current_task())
        return self

    async def __aexit__(self, kind: type | None, failure: BaseException | None, traceback: Any) -> None:
        if self._timer:
            self._timer.cancel()
        if self._expired and kind is CancelledError:
            raise TimeoutError from failure


_limited = timeout


async def wait_for(fut: Awaitable, timeout: float | None) -> Any:
    """Await something for at most some seconds."""
    async with _limited(timeout):
        return await fut


def as_completed(fs: Iterable[Awaitable], *, timeout: float | None = None) -> Iterator[Coroutine]:
    """Give one awaitable for each, with their results in the order in which they end."""
    ended, futures = Queue(), [ensure_future(awaitable) for awaitable in dict.fromkeys(fs)]
    for future in futures:
        future.add_done_callback(ended.put_nowait)
    deadline = None if timeout is None else get_running_loop().time() + timeout

    async def next_result() -> Any:
        return (await wait_for(ended.get(), deadline and deadline - get_running_loop().time())).result()

    return (next_result() for _ in futures)


class TaskGroup:
    """Waits for its tasks at the end of an `async with`. One failure cancels the others."""

    def __init__(self) -> None:
        self._tasks: dict[Task, None] = {}
        self._failures: list[BaseException] = []
        self._all_ended: Future | None = None
        self._cancelled_body = False

    async def __aenter__(self) -> TaskGroup:
        self._body = current_task()
        return self

    def create_task(self, coro: Coroutine, *, name: str | None = None) -> Task:
        task = create_task(coro, name=name)
        self._tasks[task] = None
        task.add_done_callback(self._note)
        return task

    def _cancel_tasks(self) -> None:
        for task in self._tasks:
            task.cancel()

    def _note(self, task: Task) -> None:
        del self._tasks[task]
        if not task.cancelled() and task.exception():
            self._failures.append(task.exception())
            if len(self._failures) == 1:
                self._cancel_tasks()
                self._cancelled_body = not self._all_ended and self._body.cancel()
        if self._all_ended and not self._tasks:
            self._all_ended._offer()

    async def __aexit__(self, kind: type | None, failure: BaseException | None, traceback: Any) -> None:
        if failure and not self._cancelled_body:
            self._cancel_tasks()
        while self._tasks:
            self._all_ended = Future()
            try:
                await self._all_ended
            except CancelledError as cancellation:
                failure = failure or cancellation
                self._cancel_tasks()
        if failures := self._failures + [failure] * isinstance(failure, Exception):
            raise BaseExceptionGroup("unhandled errors in a TaskGroup", failures) from None
        if failure and not kind:
            raise failure
