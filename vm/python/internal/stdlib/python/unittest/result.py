"""What happened in a run of tests."""

from __future__ import annotations

import sys
from unittest.util import strclass

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import TracebackType
    from typing import Any

__unittest = True


def _without_own_frames(tb: TracebackType | None) -> TracebackType | None:
    """Unlink the framework's frames, so that a traceback shows the test's."""
    kept = []
    while tb is not None:
        if "__unittest" not in tb.tb_frame.f_globals:
            kept.append(tb)
        tb = tb.tb_next
    for link, following in zip(kept, [*kept[1:], None]):
        link.tb_next = following
    return kept[0] if kept else None


class TestResult:
    """Collects failures, errors and skips."""

    _previousTestClass = None
    _testRunEntered = _moduleSetUpFailed = _mirrorOutput = False
    _captured: tuple = ()

    def __init__(self, stream: Any = None, descriptions: bool | None = None, verbosity: int | None = None) -> None:
        self.failures, self.errors, self.skipped = [], [], []
        self.expectedFailures, self.unexpectedSuccesses, self.collectedDurations = [], [], []
        self.testsRun = 0
        self.shouldStop = self.failfast = self.buffer = self.tb_locals = False
        self._real_streams = sys.stdout, sys.stderr

    def __repr__(self) -> str:
        return f"<{strclass(type(self))} run={self.testsRun} errors={len(self.errors)} failures={len(self.failures)}>"

    def startTestRun(self) -> None:
        """Called before the first test."""

    def stopTestRun(self) -> None:
        """Called after the last test."""

    def printErrors(self) -> None:
        """Called by a runner after the last test."""

    def startTest(self, test: Any) -> None:
        self.testsRun += 1
        self._setupStdout()

    def stopTest(self, test: Any) -> None:
        self._restoreStdout()

    def _setupStdout(self) -> None:
        self._mirrorOutput = False
        if self.buffer:
            from io import StringIO

            sys.stdout, sys.stderr = self._captured = StringIO(), StringIO()

    def _captured_sections(self) -> list[str]:
        texts = [(title, stream.getvalue()) for title, stream in zip(("Stdout", "Stderr"), self._captured)]
        return [text and f"\n{title}:\n" + text.removesuffix("\n") + "\n" for title, text in texts]

    def _restoreStdout(self) -> None:
        if self._captured:
            sys.stdout, sys.stderr = self._real_streams
            for stream, section in zip(self._real_streams, self._captured_sections() if self._mirrorOutput else ()):
                stream.write(section)
        self._captured, self._mirrorOutput = (), False

    def _exc_info_to_string(self, err: tuple, test: Any) -> str:
        import traceback

        kind, error, tb = err
        linked, seen = [] if error is None else [error.__cause__, error.__context__], {id(None), id(error)}
        for earlier in linked:
            if id(earlier) not in seen:
                seen.add(id(earlier))
                earlier.__traceback__ = _without_own_frames(earlier.__traceback__)
                linked += earlier.__cause__, earlier.__context__
        report = traceback.TracebackException(
            kind, error, _without_own_frames(tb), capture_locals=self.tb_locals, compact=True
        )
        return "".join([*report.format(), *self._captured_sections()])

    def _add_problem(self, problems: list, entry: object) -> None:
        problems.append(entry)
        self._mirrorOutput = True
        if self.failfast:
            self.stop()

    def addSuccess(self, test: Any) -> None:
        """Called when a test passes."""

    def addError(self, test: Any, err: tuple) -> None:
        self._add_problem(self.errors, (test, self._exc_info_to_string(err, test)))

    def addFailure(self, test: Any, err: tuple) -> None:
        self._add_problem(self.failures, (test, self._exc_info_to_string(err, test)))

    def addSubTest(self, test: Any, subtest: Any, err: tuple | None) -> None:
        if err is not None:
            problems = self.failures if issubclass(err[0], test.failureException) else self.errors
            self._add_problem(problems, (subtest, self._exc_info_to_string(err, test)))

    def addSkip(self, test: Any, reason: str) -> None:
        self.skipped.append((test, reason))

    def addExpectedFailure(self, test: Any, err: tuple) -> None:
        self.expectedFailures.append((test, self._exc_info_to_string(err, test)))

    def addUnexpectedSuccess(self, test: Any) -> None:
        self._add_problem(self.unexpectedSuccesses, test)

    def addDuration(self, test: Any, elapsed: float) -> None:
        self.collectedDurations.append((str(test), elapsed))

    def wasSuccessful(self) -> bool:
        return not (self.failures or self.errors or self.unexpectedSuccesses)

    def stop(self) -> None:
        self.shouldStop = True
