"""Collections of tests, and the set-up that classes and modules share."""

from __future__ import annotations

import sys
from unittest.case import SkipTest, TestCase, doModuleCleanups
from unittest.util import strclass

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from typing import Any

__unittest = True


class BaseTestSuite:
    """Tests and other suites, run in order."""

    def __init__(self, tests: Iterable = ()) -> None:
        self._tests: list = []
        self.addTests(tests)

    def __repr__(self) -> str:
        return f"<{strclass(type(self))} tests={list(self)}>"

    def __eq__(self, other: object) -> bool:
        return list(self) == list(other) if isinstance(other, type(self)) else NotImplemented

    def __iter__(self) -> Iterator:
        return iter(self._tests)

    def __call__(self, *args: Any, **kwds: Any) -> Any:
        return self.run(*args, **kwds)

    def countTestCases(self) -> int:
        return sum([test.countTestCases() for test in self])

    def addTest(self, test: Any) -> None:
        if not callable(test):
            raise TypeError(f"{test!r} is not callable")
        if isinstance(test, type) and issubclass(test, (TestCase, TestSuite)):
            raise TypeError("TestCases and TestSuites must be instantiated before passing them to addTest()")
        self._tests.append(test)

    def addTests(self, tests: Iterable) -> None:
        if isinstance(tests, str):
            raise TypeError("tests must be an iterable of tests, not a string")
        for test in tests:
            self.addTest(test)

    def _admits(self, test: Any, result: Any) -> bool:
        return True

    def run(self, result: Any) -> Any:
        for test in self:
            if result.shouldStop:
                break
            if self._admits(test, result):
                test(result)
        return result

    def debug(self) -> None:
        for test in self:
            test.debug()


class _ErrorHolder:
    """Stands for a class's or module's fixture where a result expects a test."""

    failureException = None

    def __init__(self, description: str) -> None:
        self.description = description

    def id(self) -> str:
        return self.description

    __str__ = id

    def __repr__(self) -> str:
        return f"<ErrorHolder description={self.description!r}>"

    def shortDescription(self) -> None:
        return None


def _report(result: Any, description: str, exc_info: tuple) -> None:
    if isinstance(exc_info[1], SkipTest):
        result.addSkip(_ErrorHolder(description), str(exc_info[1]))
    else:
        result.addError(_ErrorHolder(description), exc_info)


def _attempt(result: Any, fixture: Callable | None, description: str) -> bool:
    if fixture is None:
        return True
    getattr(result, "_setupStdout", object)()
    try:
        fixture()
    except Exception:
        _report(result, description, sys.exc_info())
        return False
    finally:
        getattr(result, "_restoreStdout", object)()
    return True


def _class_fixture(result: Any, cls: type, name: str) -> bool:
    if result._moduleSetUpFailed or getattr(cls, "__unittest_skip__", False) or not issubclass(cls, TestCase):
        return True
    description = f"{name} ({strclass(cls)})"
    succeeded = _attempt(result, getattr(cls, name), description)
    if not succeeded or name == "tearDownClass":
        cls.doClassCleanups()
        for exc_info in cls.tearDown_exceptions:
            _report(result, description, exc_info)
    return succeeded


def _module_fixture(result: Any, module: str, name: str) -> bool:
    succeeded = _attempt(result, getattr(sys.modules.get(module), name, None), f"{name} ({module})")
    if not succeeded or name == "tearDownModule":
        _attempt(result, doModuleCleanups, f"{name} ({module})")
    return succeeded


def _move_to(result: Any, cls: type | None) -> None:
    """Tear down the class and module of the last test and set up those of `cls`, where they differ."""
    last, result._previousTestClass = result._previousTestClass, cls
    if last is not None and not result._classSetUpFailed:
        _class_fixture(result, last, "tearDownClass")
    if last is None or cls is None or last.__module__ != cls.__module__:
        if last is not None and not result._moduleSetUpFailed:
            _module_fixture(result, last.__module__, "tearDownModule")
        result._moduleSetUpFailed = cls is not None and not _module_fixture(result, cls.__module__, "setUpModule")
    result._classSetUpFailed = cls is not None and not _class_fixture(result, cls, "setUpClass")


class TestSuite(BaseTestSuite):
    """A suite that also runs setUpClass, setUpModule and their opposites."""

    def _admits(self, test: Any, result: Any) -> bool:
        if hasattr(test, "__iter__"):
            return True
        if type(test) is not result._previousTestClass:
            _move_to(result, type(test))
        return not (result._classSetUpFailed or result._moduleSetUpFailed)

    def run(self, result: Any) -> Any:
        if getattr(result, "_testRunEntered", False):
            return super().run(result)
        result._testRunEntered, result._previousTestClass, result._moduleSetUpFailed = True, None, False
        super().run(result)
        _move_to(result, None)
        result._testRunEntered = False
        return result
