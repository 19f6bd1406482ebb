"""One test, and how it is run."""

from __future__ import annotations

import sys
import time
from unittest._asserts import Assertions
from unittest.result import TestResult
from unittest.util import strclass

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, NoReturn

__unittest = True

_NO_MESSAGE = object()
_module_cleanups: list[tuple] = []


class SkipTest(Exception):
    """Raise this in a test to skip it."""


class _ShouldStop(Exception):
    """Ends a test early, after a subtest failed."""


def skip(reason: Any) -> Any:
    """Decorate a test or a class of tests so that it is skipped."""
    if isinstance(reason, type(skip)):
        return skip("")(reason)

    def decorate(target: Any) -> Any:
        if not isinstance(target, type):
            import functools

            def skipped(*args: Any, **kwargs: Any) -> NoReturn:
                raise SkipTest(reason)

            target = functools.update_wrapper(skipped, target)
        target.__unittest_skip__, target.__unittest_skip_why__ = True, reason
        return target

    return decorate


def skipIf(condition: object, reason: str) -> Callable:
    return skip(reason) if condition else lambda target: target


def skipUnless(condition: object, reason: str) -> Callable:
    return skipIf(not condition, reason)


def expectedFailure(test_item: Any) -> Any:
    test_item.__unittest_expecting_failure__ = True
    return test_item


def _enter(manager: Any, add_cleanup: Callable) -> Any:
    cls = type(manager)
    if not (hasattr(cls, "__enter__") and hasattr(cls, "__exit__")):
        raise TypeError(f"'{strclass(cls)}' object does not support the context manager protocol")
    entered = cls.__enter__(manager)
    add_cleanup(cls.__exit__, manager, None, None, None)
    return entered


def _run_cleanups(cleanups: list[tuple]) -> list[tuple]:
    """Run them all, latest first, and return the `exc_info` of each that failed."""
    failures = []
    while cleanups:
        function, args, kwargs = cleanups.pop()
        try:
            function(*args, **kwargs)
        except Exception:
            failures.append(sys.exc_info())
    return failures


def addModuleCleanup(function: Callable, /, *args: Any, **kwargs: Any) -> None:
    _module_cleanups.append((function, args, kwargs))


def enterModuleContext(cm: Any) -> Any:
    return _enter(cm, addModuleCleanup)


def doModuleCleanups() -> None:
    for _, error, _ in _run_cleanups(_module_cleanups):
        raise error


class _Outcome:
    """How a test is going. As a context manager, it reports and swallows what one of the test's parts raises."""

    def __init__(self, test: TestCase, result: Any) -> None:
        self.test, self.result = test, result
        self.success, self.expecting_failure = True, False
        self.expected_failure: tuple | None = None

    def __enter__(self) -> None:
        pass

    def __exit__(self, *exc_info: Any) -> bool:
        return self.report(self.test, exc_info)

    def report(self, test: TestCase, exc_info: tuple) -> bool:
        error = exc_info[1]
        if error is None or isinstance(error, (KeyboardInterrupt, _ShouldStop)):
            return isinstance(error, _ShouldStop)
        if self.expecting_failure and not isinstance(error, SkipTest):
            self.expected_failure = exc_info
            return True
        self.success = False
        if self.result is None:
            pass
        elif isinstance(error, SkipTest):
            self.result.addSkip(test, str(error))
        elif test is not self.test:
            self.result.addSubTest(self.test, test, exc_info)
        elif isinstance(error, test.failureException):
            self.result.addFailure(test, exc_info)
        else:
            self.result.addError(test, exc_info)
        return True


class _SubTestBlock:
    def __init__(self, test: TestCase, message: object, params: dict) -> None:
        self._test, self._message, self._params = test, message, params

    def __enter__(self) -> None:
        test, outcome = self._test, self._test._outcome
        self._active = outcome is not None and hasattr(outcome.result, "addSubTest")
        if self._active:
            self._parent, self._had_success = test._subtest, outcome.success
            inherited = self._parent.params if self._parent else {}
            params = self._params | {name: value for name, value in inherited.items() if name not in self._params}
            test._subtest, outcome.success = _SubTest(test, self._message, params), True

    def __exit__(self, *exc_info: Any) -> bool:
        if not self._active:
            return False
        test, outcome = self._test, self._test._outcome
        subtest, test._subtest = test._subtest, self._parent
        handled, passed = outcome.report(subtest, exc_info), outcome.success
        outcome.success = passed and self._had_success
        if passed and exc_info[0] is None:
            outcome.result.addSubTest(test, subtest, None)
        if outcome.expected_failure if passed else getattr(outcome.result, "failfast", False):
            raise _ShouldStop
        return handled


class TestCase(Assertions):
    """Inherit from this; each method whose name starts with `test` is a test."""

    _class_cleanups: list[tuple] = []
    _outcome = _subtest = None

    def __init_subclass__(cls, *args: Any, **kwargs: Any) -> None:
        cls._class_cleanups = []
        super().__init_subclass__(*args, **kwargs)

    def __init__(self, methodName: str = "runTest") -> None:
        if methodName != "runTest" and not hasattr(self, methodName):
            raise ValueError(f"no such test method in {type(self)}: {methodName}")
        self._testMethodName = methodName
        self._testMethodDoc = getattr(self, methodName).__doc__ if hasattr(self, methodName) else "No test"
        self._cleanups: list[tuple] = []

    def setUp(self) -> None:
        """Called before each test."""

    def tearDown(self) -> None:
        """Called after each test whose `setUp` succeeded."""

    @classmethod
    def setUpClass(cls) -> None:
        """Called before the first test of the class."""

    @classmethod
    def tearDownClass(cls) -> None:
        """Called after the last test of the class."""

    def addCleanup(self, function: Callable, /, *args: Any, **kwargs: Any) -> None:
        self._cleanups.append((function, args, kwargs))

    def enterContext(self, cm: Any) -> Any:
        return _enter(cm, self.addCleanup)

    def doCleanups(self) -> bool:
        outcome = self._outcome or _Outcome(self, None)
        while self._cleanups:
            function, args, kwargs = self._cleanups.pop()
            with outcome:
                function(*args, **kwargs)
        return outcome.success

    @classmethod
    def addClassCleanup(cls, function: Callable, /, *args: Any, **kwargs: Any) -> None:
        cls._class_cleanups.append((function, args, kwargs))

    @classmethod
    def enterClassContext(cls, cm: Any) -> Any:
        return _enter(cm, cls.addClassCleanup)

    @classmethod
    def doClassCleanups(cls) -> None:
        cls.tearDown_exceptions = _run_cleanups(cls._class_cleanups)

    def countTestCases(self) -> int:
        return 1

    def defaultTestResult(self) -> TestResult:
        return TestResult()

    def id(self) -> str:
        return f"{strclass(type(self))}.{self._testMethodName}"

    def shortDescription(self) -> str | None:
        return self._testMethodDoc.strip().partition("\n")[0].strip() if self._testMethodDoc else None

    def _identity(self) -> Any:
        return self._testMethodName

    def __eq__(self, other: object) -> bool:
        return self._identity() == other._identity() if type(other) is type(self) else NotImplemented

    def __hash__(self) -> int:
        return hash((type(self), self._testMethodName))

    def __str__(self) -> str:
        return f"{self._testMethodName} ({TestCase.id(self)})"

    def __repr__(self) -> str:
        return f"<{strclass(type(self))} testMethod={self._testMethodName}>"

    def skipTest(self, reason: str) -> NoReturn:
        raise SkipTest(reason)

    def subTest(self, msg: object = _NO_MESSAGE, **params: Any) -> _SubTestBlock:
        """Make a block whose failure is reported without ending the test."""
        return _SubTestBlock(self, msg, params)

    def _skip_reason(self, method: Callable) -> str | None:
        for marked in (type(self), method):
            if getattr(marked, "__unittest_skip__", False):
                return getattr(marked, "__unittest_skip_why__", "")
        return None

    def _run_parts(self, method: Callable, result: Any) -> None:
        should_fail = any([getattr(marked, "__unittest_expecting_failure__", False) for marked in (self, method)])
        outcome = self._outcome = _Outcome(self, result)
        started = time.perf_counter()
        with outcome:
            self.setUp()
        if outcome.success:
            outcome.expecting_failure = should_fail
            with outcome:
                _warn_if_value(method, method())
            outcome.expecting_failure = False
            with outcome:
                self.tearDown()
        self.doCleanups()
        if hasattr(result, "addDuration"):
            result.addDuration(self, time.perf_counter() - started)
        if not outcome.success:
            return
        if not should_fail:
            result.addSuccess(self)
        elif outcome.expected_failure:
            result.addExpectedFailure(self, outcome.expected_failure)
        else:
            result.addUnexpectedSuccess(self)

    def run(self, result: Any = None) -> Any:
        if result is None:
            result = self.defaultTestResult()
            result.startTestRun()
            try:
                return TestCase.run(self, result)
            finally:
                result.stopTestRun()
        result.startTest(self)
        try:
            method = getattr(self, self._testMethodName)
            reason = self._skip_reason(method)
            self._run_parts(method, result) if reason is None else result.addSkip(self, reason)
        finally:
            self._outcome = None
            result.stopTest(self)
        return result

    def __call__(self, *args: Any, **kwds: Any) -> Any:
        return self.run(*args, **kwds)

    def debug(self) -> None:
        """Run the test and let its exceptions through."""
        method = getattr(self, self._testMethodName)
        if (reason := self._skip_reason(method)) is not None:
            raise SkipTest(reason)
        self.setUp()
        method()
        self.tearDown()
        for _, error, _ in _run_cleanups(self._cleanups):
            raise error


def _warn_if_value(method: Callable, returned: object) -> None:
    if returned is not None:
        import warnings

        message = f"It is deprecated to return a value that is not None from a test case ({method})"
        warnings.warn(message, DeprecationWarning, stacklevel=3)


class FunctionTestCase(TestCase):
    """A plain function as a test."""

    def __init__(
        self, testFunc: Callable, setUp: Callable | None = None, tearDown: Callable | None = None,
        description: str | None = None,
    ) -> None:
        super().__init__()
        self._parts = testFunc, setUp, tearDown, description
        self._testFunc, self._testMethodDoc = testFunc, description or testFunc.__doc__
        self.setUp, self.tearDown = setUp or self.setUp, tearDown or self.tearDown

    def runTest(self) -> None:
        self._testFunc()

    def id(self) -> str:
        return self._testFunc.__name__

    def _identity(self) -> Any:
        return self._parts

    def __str__(self) -> str:
        return f"{strclass(type(self))} ({self.id()})"

    def __repr__(self) -> str:
        return f"<{strclass(type(self))} tec={self._testFunc}>"


class _SubTest(TestCase):
    def __init__(self, test_case: TestCase, message: object, params: dict) -> None:
        super().__init__()
        self.test_case, self._message, self.params = test_case, message, params
        self.failureException = test_case.failureException

    def _subDescription(self) -> str:
        parts = [] if self._message is _NO_MESSAGE else [f"[{self._message}]"]
        if self.params:
            parts.append(f"({', '.join([f'{name}={value!r}' for name, value in self.params.items()])})")
        return " ".join(parts) or "(<subtest>)"

    def id(self) -> str:
        return f"{self.test_case.id()} {self._subDescription()}"

    def shortDescription(self) -> str | None:
        return self.test_case.shortDescription()

    def __str__(self) -> str:
        return f"{self.test_case} {self._subDescription()}"
