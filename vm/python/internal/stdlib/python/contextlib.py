"""Tools for the `with` statement."""

from __future__ import annotations

import sys
from abc import ABC, abstractmethod
from functools import wraps

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, Self

__all__ = [
    "asynccontextmanager", "contextmanager", "closing", "nullcontext", "AbstractContextManager",
    "AbstractAsyncContextManager", "AsyncExitStack", "ContextDecorator", "ExitStack", "redirect_stdout",
    "redirect_stderr", "suppress", "aclosing", "chdir",
]


def _has_methods(cls: type, *names: str) -> Any:
    for name in names:
        if next((base.__dict__[name] for base in cls.__mro__ if name in base.__dict__), None) is None:
            return NotImplemented
    return True


class AbstractContextManager(ABC):
    __slots__ = ()
    __class_getitem__ = classmethod(type(list[int]))

    def __enter__(self) -> Any:
        return self

    @abstractmethod
    def __exit__(self, exc_type: Any, exc_value: Any, traceback: Any) -> bool | None:
        return None

    @classmethod
    def __subclasshook__(cls, other: type) -> Any:
        return _has_methods(other, "__enter__", "__exit__") if cls is AbstractContextManager else NotImplemented


class AbstractAsyncContextManager(ABC):
    __slots__ = ()
    __class_getitem__ = classmethod(type(list[int]))

    async def __aenter__(self) -> Any:
        return self

    @abstractmethod
    async def __aexit__(self, exc_type: Any, exc_value: Any, traceback: Any) -> bool | None:
        return None

    @classmethod
    def __subclasshook__(cls, other: type) -> Any:
        return _has_methods(other, "__aenter__", "__aexit__") if cls is AbstractAsyncContextManager else NotImplemented


class _Reusable:
    def _recreate_cm(self) -> Any:
        return self


class ContextDecorator(_Reusable):
    """Lets a context manager decorate a function."""

    def __call__(self, func: Callable) -> Callable:
        def managed(*args: Any, **kwds: Any) -> Any:
            with self._recreate_cm():
                return func(*args, **kwds)

        return wraps(func)(managed)


class AsyncContextDecorator(_Reusable):
    """Lets an asynchronous context manager decorate a coroutine function."""

    def __call__(self, func: Callable) -> Callable:
        async def managed(*args: Any, **kwds: Any) -> Any:
            async with self._recreate_cm():
                return await func(*args, **kwds)

        return wraps(func)(managed)


class _GeneratorBacked:
    def __init__(self, func: Callable, args: tuple, kwds: dict) -> None:
        self.gen = func(*args, **kwds)
        self.func, self.args, self.kwds = func, args, kwds
        self.__doc__ = getattr(func, "__doc__", None) or type(self).__doc__

    def _recreate_cm(self) -> Self:
        return type(self)(self.func, self.args, self.kwds)


def _came_back(raised: BaseException, thrown: BaseException | None) -> bool:
    """Say whether the generator only let `thrown` through; Python wraps a StopIteration on its way out."""
    wrapped = isinstance(thrown, (StopIteration, StopAsyncIteration)) and isinstance(raised, RuntimeError)
    return raised is thrown or (wrapped and raised.__cause__ is thrown)


def _did_not_stop(thrown: BaseException | None, method: str) -> RuntimeError:
    return RuntimeError("generator didn't stop" + ("" if thrown is None else f" after {method}()"))


class _GeneratorContextManager(_GeneratorBacked, AbstractContextManager, ContextDecorator):
    def __enter__(self) -> Any:
        del self.args, self.kwds, self.func
        for value in self.gen:
            return value
        raise RuntimeError("generator didn't yield") from None

    def __exit__(self, typ: Any, value: Any, traceback: Any) -> bool:
        thrown = typ() if value is None and typ is not None else value
        try:
            if thrown is not None:
                self.gen.throw(thrown)
            elif next(self.gen, self) is self:
                return False
        except StopIteration as stop:
            return stop is not thrown
        except BaseException as raised:
            if not _came_back(raised, thrown):
                raise
            thrown.__traceback__ = traceback
            return False
        try:
            raise _did_not_stop(thrown, "throw")
        finally:
            self.gen.close()


class _AsyncGeneratorContextManager(_GeneratorBacked, AbstractAsyncContextManager, AsyncContextDecorator):
    async def __aenter__(self) -> Any:
        del self.args, self.kwds, self.func
        async for value in self.gen:
            return value
        raise RuntimeError("generator didn't yield") from None

    async def __aexit__(self, typ: Any, value: Any, traceback: Any) -> bool:
        thrown = typ() if value is None and typ is not None else value
        try:
            await (anext(self.gen) if thrown is None else self.gen.athrow(thrown))
        except StopAsyncIteration as stop:
            return thrown is not None and stop is not thrown
        except BaseException as raised:
            if not _came_back(raised, thrown):
                raise
            thrown.__traceback__ = traceback
            return False
        try:
            raise _did_not_stop(thrown, "athrow")
        finally:
            await self.gen.aclose()


def contextmanager(func: Callable) -> Callable:
    """Turn a generator function that yields once into a maker of context managers."""
    return wraps(func)(lambda *args, **kwds: _GeneratorContextManager(func, args, kwds))


def asynccontextmanager(func: Callable) -> Callable:
    """`contextmanager` for `async with`."""
    return wraps(func)(lambda *args, **kwds: _AsyncGeneratorContextManager(func, args, kwds))


class closing(AbstractContextManager):
    """Calls `thing.close()` at the end of the block."""

    def __init__(self, thing: Any) -> None:
        self.thing = thing

    def __enter__(self) -> Any:
        return self.thing

    def __exit__(self, *exc_info: Any) -> None:
        self.thing.close()


class aclosing(AbstractAsyncContextManager):
    """Awaits `thing.aclose()` at the end of the block."""

    def __init__(self, thing: Any) -> None:
        self.thing = thing

    async def __aenter__(self) -> Any:
        return self.thing

    async def __aexit__(self, *exc_info: Any) -> None:
        await self.thing.aclose()


class nullcontext(AbstractContextManager, AbstractAsyncContextManager):
    """Does nothing."""

    def __init__(self, enter_result: Any = None) -> None:
        self.enter_result = enter_result

    def __enter__(self) -> Any:
        return self.enter_result

    def __exit__(self, *exc_info: Any) -> None:
        pass

    async def __aenter__(self) -> Any:
        return self.enter_result

    async def __aexit__(self, *exc_info: Any) -> None:
        pass


class _Redirect(AbstractContextManager):
    _stream: str

    def __init__(self, new_target: Any) -> None:
        self._target = new_target
        self._replaced: list = []

    def __enter__(self) -> Any:
        self._replaced.append(getattr(sys, self._stream))
        setattr(sys, self._stream, self._target)
        return self._target

    def __exit__(self, *exc_info: Any) -> None:
        setattr(sys, self._stream, self._replaced.pop())


class redirect_stdout(_Redirect):
    """Sends `sys.stdout` to another file during the block."""

    _stream = "stdout"


class redirect_stderr(_Redirect):
    """Sends `sys.stderr` to another file during the block."""

    _stream = "stderr"


class chdir(AbstractContextManager):
    """Changes the working directory during the block."""

    def __init__(self, path: Any) -> None:
        self.path = path
        self._left: list[str] = []

    def __enter__(self) -> None:
        import os

        self._left.append(os.getcwd())
        os.chdir(self.path)

    def __exit__(self, *exc_info: Any) -> None:
        import os

        os.chdir(self._left.pop())


class suppress(AbstractContextManager):
    """Ends the block quietly on any of these exceptions."""

    def __init__(self, *exceptions: type) -> None:
        self._exceptions = exceptions

    def __enter__(self) -> None:
        pass

    def __exit__(self, exctype: Any, excinst: Any, exctb: Any) -> bool | None:
        if exctype is None:
            return None
        if issubclass(exctype, self._exceptions):
            return True
        if not isinstance(excinst, BaseExceptionGroup):
            return False
        if (others := excinst.split(self._exceptions)[1]) is not None:
            raise others
        return True


class _Unwinding:
    """The exception in flight while a stack's exits run."""

    def __init__(self, error: BaseException | None) -> None:
        self.error = self._original = error
        self._ambient = sys.exception()
        self._replaced = False

    def details(self) -> tuple:
        return (None, None, None) if self.error is None else (type(self.error), self.error, self.error.__traceback__)

    def exited(self, suppressed: object) -> None:
        if suppressed:
            self.error, self._replaced = None, False

    def failed(self, raised: BaseException) -> None:
        # Chain as nested `with` statements would: to the exception in flight, not the one that began it all.
        link = raised
        while link.__context__ is not None and link.__context__ is not self.error:
            if link.__context__ is self._ambient:
                link.__context__ = self.error
                break
            link = link.__context__
        self.error, self._replaced = raised, True

    def finish(self) -> bool:
        if not self._replaced:
            return self._original is not None and self.error is None
        context = self.error.__context__
        try:
            raise self.error
        finally:
            self.error.__context__ = context


def _protocol(manager: object, enter: str, leave: str, kind: str) -> tuple[Callable, Callable]:
    cls = type(manager)
    if not (hasattr(cls, enter) and hasattr(cls, leave)):
        raise TypeError(f"'{cls.__module__}.{cls.__qualname__}' object does not support the {kind} protocol")
    return getattr(cls, enter), _bound_exit(manager, leave)


def _bound_exit(exit: Any, name: str) -> Callable:
    method = getattr(type(exit), name, None)
    return exit if method is None else type(_bound_exit.__get__(0))(method, exit)


class _Stack:
    def __init__(self) -> None:
        # Pairs: whether the exit is an ordinary function rather than one to await, and the exit.
        self._exit_callbacks: list[tuple[bool, Callable]] = []

    def pop_all(self) -> Self:
        """Move the exits to a new stack."""
        heir = type(self)()
        heir._exit_callbacks, self._exit_callbacks = self._exit_callbacks, []
        return heir

    def push(self, exit: Any) -> Any:
        """Add a context manager's `__exit__`, or a function like it."""
        self._exit_callbacks.append((True, _bound_exit(exit, "__exit__")))
        return exit

    def enter_context(self, cm: Any) -> Any:
        """Enter a context manager and add its `__exit__`."""
        enter, leave = _protocol(cm, "__enter__", "__exit__", "context manager")
        result = enter(cm)
        self._exit_callbacks.append((True, leave))
        return result

    def callback(self, callback: Callable, /, *args: Any, **kwds: Any) -> Callable:
        """Add a call to make on the way out."""

        def leave(*exc_info: Any) -> None:
            callback(*args, **kwds)

        leave.__wrapped__ = callback
        self._exit_callbacks.append((True, leave))
        return callback


class ExitStack(_Stack, AbstractContextManager):
    """Any number of context managers, left in reverse order."""

    def __exit__(self, *exc_details: Any) -> bool:
        unwinding = _Unwinding(exc_details[1])
        while self._exit_callbacks:
            try:
                unwinding.exited(self._exit_callbacks.pop()[1](*unwinding.details()))
            except BaseException as raised:
                unwinding.failed(raised)
        return unwinding.finish()

    def close(self) -> None:
        self.__exit__(None, None, None)


class AsyncExitStack(_Stack, AbstractAsyncContextManager):
    """`ExitStack` for `async with`."""

    async def enter_async_context(self, cm: Any) -> Any:
        enter, leave = _protocol(cm, "__aenter__", "__aexit__", "asynchronous context manager")
        result = await enter(cm)
        self._exit_callbacks.append((False, leave))
        return result

    def push_async_exit(self, exit: Any) -> Any:
        self._exit_callbacks.append((False, _bound_exit(exit, "__aexit__")))
        return exit

    def push_async_callback(self, callback: Callable, /, *args: Any, **kwds: Any) -> Callable:
        async def leave(*exc_info: Any) -> None:
            await callback(*args, **kwds)

        leave.__wrapped__ = callback
        self._exit_callbacks.append((False, leave))
        return callback

    async def __aexit__(self, *exc_details: Any) -> bool:
        unwinding = _Unwinding(exc_details[1])
        while self._exit_callbacks:
            is_ordinary, leave = self._exit_callbacks.pop()
            try:
                outcome = leave(*unwinding.details())
                unwinding.exited(outcome if is_ordinary else await outcome)
            except BaseException as raised:
                unwinding.failed(raised)
        return unwinding.finish()

    async def aclose(self) -> None:
        await self.__aexit__(None, None, None)
