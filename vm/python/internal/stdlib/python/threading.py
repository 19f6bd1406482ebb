"""Locks and the like, for programs that guard their data. No second thread can be started."""

from __future__ import annotations

import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = [
    "BoundedSemaphore", "Event", "Lock", "RLock", "Semaphore", "active_count", "current_thread", "get_ident", "local",
    "main_thread",
]


def _wait_in_vain(what: str, blocking: bool, timeout: float | None) -> bool:
    """Wait for something that only another thread could bring about."""
    if blocking and timeout is None:
        raise RuntimeError(f"{what} would wait for ever: notional runs no other thread")
    if blocking:
        time.sleep(max(timeout, 0))
    return False


class Semaphore:
    def __init__(self, value: int = 1) -> None:
        if value < 0:
            raise ValueError("semaphore initial value must be >= 0")
        self._value = self._initial = value

    def acquire(self, blocking: bool = True, timeout: float | None = None) -> bool:
        if not self._value:
            return _wait_in_vain("acquire()", blocking, None if timeout == -1 else timeout)
        self._value -= 1
        return True

    def release(self, n: int = 1) -> None:
        self._value += n

    def __enter__(self) -> bool:
        return self.acquire()

    def __exit__(self, *exc_info: Any) -> None:
        self.release()


class BoundedSemaphore(Semaphore):
    def release(self, n: int = 1) -> None:
        if self._value + n > self._initial:
            raise ValueError("Semaphore released too many times")
        super().release(n)


class Lock(Semaphore):
    def locked(self) -> bool:
        return not self._value

    def release(self) -> None:
        if self._value:
            raise RuntimeError("release unlocked lock")
        self._value = 1


class RLock(Semaphore):
    def acquire(self, blocking: bool = True, timeout: float = -1) -> bool:
        self._value -= 1
        return True

    def release(self) -> None:
        if self._value == self._initial:
            raise RuntimeError("cannot release un-acquired lock")
        self._value += 1


class Event:
    _flag = False

    def is_set(self) -> bool:
        return self._flag

    def set(self) -> None:
        self._flag = True

    def clear(self) -> None:
        self._flag = False

    def wait(self, timeout: float | None = None) -> bool:
        return self._flag or _wait_in_vain("wait()", True, timeout)


class local:
    """Holds attributes for the one thread that there is."""


class _MainThread:
    name, ident, daemon = "MainThread", 1, False

    def is_alive(self) -> bool:
        return True


_main_thread = _MainThread()


def main_thread() -> _MainThread:
    return _main_thread


current_thread = main_thread


def get_ident() -> int:
    return _main_thread.ident


def active_count() -> int:
    return 1
