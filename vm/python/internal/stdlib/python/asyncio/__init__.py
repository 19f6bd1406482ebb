"""Coroutines that take turns: tasks, timers, locks and queues. There is no network, subprocess or thread."""

from __future__ import annotations

from asyncio._loop import (
    CancelledError, Future, InvalidStateError, Task, all_tasks, create_task, current_task, ensure_future, get_event_loop,
    get_running_loop, iscoroutine, new_event_loop, run, set_event_loop, sleep,
)
from asyncio._sharing import Event, LifoQueue, Lock, PriorityQueue, Queue, QueueEmpty, QueueFull, Semaphore
from asyncio._waiting import (
    ALL_COMPLETED, FIRST_COMPLETED, FIRST_EXCEPTION, TaskGroup, as_completed, gather, timeout, wait, wait_for,
)

TimeoutError = TimeoutError

__all__ = [
    "ALL_COMPLETED", "FIRST_COMPLETED", "FIRST_EXCEPTION", "CancelledError", "Event", "Future", "InvalidStateError",
    "LifoQueue", "Lock", "PriorityQueue", "Queue", "QueueEmpty", "QueueFull", "Semaphore", "Task", "TaskGroup",
    "TimeoutError", "all_tasks", "as_completed", "create_task", "current_task", "ensure_future", "gather",
    "get_event_loop", "get_running_loop", "iscoroutine", "new_event_loop", "run", "set_event_loop", "sleep", "timeout",
    "wait", "wait_for",
]
