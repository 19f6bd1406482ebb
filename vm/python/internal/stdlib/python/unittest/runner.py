"""Running tests and reporting on them as text."""

from __future__ import annotations

import sys
import time
import warnings
from unittest.case import _SubTest
from unittest.result import TestResult

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TextIO

__unittest = True

_QUICK_TEST_SECONDS = 0.001


class _WritelnDecorator:
    def __init__(self, stream: TextIO) -> None:
        self.stream = stream

    def __getattr__(self, name: str) -> Any:
        return getattr(object.__getattribute__(self, "stream"), name)

    def writeln(self, arg: str | None = None) -> None:
        self.write(f"{arg or ''}\n")


class TextTestResult(TestResult):
    """A result that prints a mark, or a line, for each test."""

    separator1 = "=" * 70
    separator2 = "-" * 70

    def __init__(self, stream: Any, descriptions: bool, verbosity: int, *, durations: int | None = None) -> None:
        super().__init__(stream, descriptions, verbosity)
        self.stream, self.descriptions, self.durations = stream, descriptions, durations
        self.showAll, self.dots = verbosity > 1, verbosity == 1
        self._line_is_open = False

    def getDescription(self, test: Any) -> str:
        summary = test.shortDescription() if self.descriptions else None
        return f"{test}\n{summary}" if summary else str(test)

    def _say(self, text: str) -> None:
        self.stream.write(text)
        self.stream.flush()

    def startTest(self, test: Any) -> None:
        super().startTest(test)
        if self.showAll:
            self._say(f"{self.getDescription(test)} ... ")
            self._line_is_open = True

    def _verdict(self, test: Any, word: str, mark: str) -> None:
        if self.showAll:
            is_part = isinstance(test, _SubTest)
            if is_part or not self._line_is_open:
                self._say("\n" * self._line_is_open + f"{'  ' * is_part}{self.getDescription(test)} ... ")
            self._say(word + "\n")
            self._line_is_open = False
        elif self.dots:
            self._say(mark)

    def addSuccess(self, test: Any) -> None:
        super().addSuccess(test)
        self._verdict(test, "ok", ".")

    def addError(self, test: Any, err: tuple) -> None:
        super().addError(test, err)
        self._verdict(test, "ERROR", "E")

    def addFailure(self, test: Any, err: tuple) -> None:
        super().addFailure(test, err)
        self._verdict(test, "FAIL", "F")

    def addSubTest(self, test: Any, subtest: Any, err: tuple | None) -> None:
        super().addSubTest(test, subtest, err)
        if err is not None:
            word = "FAIL" if issubclass(err[0], subtest.failureException) else "ERROR"
            self._verdict(subtest, word, word[0])

    def addSkip(self, test: Any, reason: str) -> None:
        super().addSkip(test, reason)
        self._verdict(test, f"skipped {reason!r}", "s")

    def addExpectedFailure(self, test: Any, err: tuple) -> None:
        super().addExpectedFailure(test, err)
        self._verdict(test, "expected failure", "x")

    def addUnexpectedSuccess(self, test: Any) -> None:
        super().addUnexpectedSuccess(test)
        self._verdict(test, "unexpected success", "u")

    def printErrorList(self, flavour: str, errors: list[tuple]) -> None:
        for test, report in errors:
            self._say(f"{self.separator1}\n{flavour}: {self.getDescription(test)}\n{self.separator2}\n{report}\n")

    def printErrors(self) -> None:
        if self.dots or self.showAll:
            self._say("\n")
        self.printErrorList("ERROR", self.errors)
        self.printErrorList("FAIL", self.failures)
        if self.unexpectedSuccesses:
            surprises = [f"UNEXPECTED SUCCESS: {self.getDescription(test)}\n" for test in self.unexpectedSuccesses]
            self._say(f"{self.separator1}\n{''.join(surprises)}")


def _summary(result: TestResult) -> str:
    counted = {
        "failures": result.failures, "errors": result.errors, "skipped": result.skipped,
        "expected failures": result.expectedFailures, "unexpected successes": result.unexpectedSuccesses,
    }
    counts = ", ".join([f"{label}={len(tests)}" for label, tests in counted.items() if tests])
    word = "FAILED" if not result.wasSuccessful() else "OK" if result.testsRun or result.skipped else "NO TESTS RAN"
    return f"{word} ({counts})" if counts else word


class TextTestRunner:
    """Runs tests and reports to a stream, by default standard error."""

    resultclass = TextTestResult

    def __init__(
        self, stream: TextIO | None = None, descriptions: bool = True, verbosity: int = 1, failfast: bool = False,
        buffer: bool = False, resultclass: type | None = None, warnings: str | None = None, *,
        tb_locals: bool = False, durations: int | None = None,
    ) -> None:
        self.stream = _WritelnDecorator(sys.stderr if stream is None else stream)
        self.descriptions, self.verbosity, self.failfast, self.buffer = descriptions, verbosity, failfast, buffer
        self.warnings, self.tb_locals, self.durations = warnings, tb_locals, durations
        self.resultclass = resultclass or self.resultclass

    def _makeResult(self) -> TestResult:
        return self.resultclass(self.stream, self.descriptions, self.verbosity)

    def _print_slowest(self, result: TestResult) -> None:
        slowest = sorted(result.collectedDurations, key=lambda pair: -pair[1])[: self.durations or None]
        shown = [(test, seconds) for test, seconds in slowest if self.verbosity > 1 or seconds >= _QUICK_TEST_SECONDS]
        self.stream.writeln(f"Slowest test durations\n{TextTestResult.separator2}")
        for test, seconds in shown:
            self.stream.writeln(f"{f'{seconds:.3f}s':<10} {test}")
        self.stream.writeln("\n(durations < 0.001s were hidden; use -v to show these durations)" * (shown != slowest))

    def run(self, test: Any) -> TestResult:
        result = self._makeResult()
        result.failfast, result.buffer, result.tb_locals = self.failfast, self.buffer, self.tb_locals
        with warnings.catch_warnings(action=self.warnings):
            started = time.perf_counter()
            result.startTestRun()
            try:
                test(result)
            finally:
                result.stopTestRun()
            seconds = time.perf_counter() - started
        result.printErrors()
        if self.durations is not None and result.collectedDurations:
            self._print_slowest(result)
        if hasattr(result, "separator2"):
            self.stream.writeln(result.separator2)
        self.stream.writeln(f"Ran {result.testsRun} test{'s' * (result.testsRun != 1)} in {seconds:.3f}s\n")
        self.stream.writeln(_summary(result))
        self.stream.flush()
        return result
