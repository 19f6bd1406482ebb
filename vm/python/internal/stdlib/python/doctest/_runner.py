"""Running examples and reporting on them."""

from __future__ import annotations

import builtins
import linecache
import sys
from collections import namedtuple
from doctest._checker import (
    FAIL_FAST,
    IGNORE_EXCEPTION_DETAIL,
    REPORT_ONLY_FIRST_FAILURE,
    SKIP,
    OutputChecker,
    indented,
)
from doctest._finder import DocTest, Example
from io import StringIO

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import NoReturn, Self

__name__ = "doctest"


class TestResults(namedtuple("TestResults", "failed attempted")):
    def __new__(cls, failed: int, attempted: int, *, skipped: int = 0) -> Self:
        results = super().__new__(cls, failed, attempted)
        results.skipped = skipped
        return results

    def __repr__(self) -> str:
        return super().__repr__()[:-1] + (f", skipped={self.skipped})" if self.skipped else ")")


class DocTestFailure(Exception):
    def __init__(self, test: DocTest, example: Example, got: str) -> None:
        self.test, self.example, self.got = test, example, got

    def __str__(self) -> str:
        return str(self.test)


class UnexpectedException(Exception):
    def __init__(self, test: DocTest, example: Example, exc_info: tuple) -> None:
        self.test, self.example, self.exc_info = test, example, exc_info

    def __str__(self) -> str:
        return str(self.test)


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def _traceback_text(exc_info: tuple) -> str:
    import traceback

    return "".join(traceback.format_exception(*exc_info))


def _exception_message(error: BaseException) -> str:
    import traceback

    lines = traceback.format_exception_only(error)
    while isinstance(error, SyntaxError) and lines[0].startswith(" "):
        del lines[0]
    return "".join(lines)


def _exception_name(message: str) -> str:
    return message.partition("\n")[0].partition(":")[0].rpartition(".")[2]


class DocTestRunner:
    """Runs tests, and keeps count."""

    DIVIDER = "*" * 70

    def __init__(self, checker: OutputChecker | None = None, verbose: bool | None = None, optionflags: int = 0) -> None:
        self._checker = checker or OutputChecker()
        self._verbose = "-v" in sys.argv if verbose is None else verbose
        self.optionflags = optionflags
        self.tries = self.failures = self.skips = 0
        self._totals: dict[str, tuple[int, int, int]] = {}

    def report_start(self, out: Callable, test: DocTest, example: Example) -> None:
        if self._verbose:
            wanted = f"Expecting:\n{indented(example.want)}" if example.want else "Expecting nothing\n"
            out(f"Trying:\n{indented(example.source)}{wanted}")

    def report_success(self, out: Callable, test: DocTest, example: Example, got: str) -> None:
        if self._verbose:
            out("ok\n")

    def report_failure(self, out: Callable, test: DocTest, example: Example, got: str) -> None:
        out(self._heading(test, example) + self._checker.output_difference(example, got, self.optionflags))

    def report_unexpected_exception(self, out: Callable, test: DocTest, example: Example, exc_info: tuple) -> None:
        out(f"{self._heading(test, example)}Exception raised:\n{indented(_traceback_text(exc_info))}")

    def _heading(self, test: DocTest, example: Example) -> str:
        place = f"Line {example.lineno + 1}"
        if test.filename:
            place = f'File "{test.filename}", line {"?" if test.lineno is None else test.lineno + example.lineno + 1}'
        return f"{self.DIVIDER}\n{place}, in {test.name}\nFailed example:\n{indented(example.source)}"

    def _execute(self, test: DocTest, number: int) -> tuple[str, tuple | None]:
        """Run one example; return what it printed, and what it raised."""
        filename, source, exc_info = f"<doctest {test.name}[{number}]>", test.examples[number].source, None
        flags = getattr(test.globs.get("annotations"), "compiler_flag", 0)
        linecache.cache[filename] = len(source), None, source.splitlines(True), filename
        try:
            exec(compile(source, filename, "single", flags, True), test.globs)
        except KeyboardInterrupt:
            raise
        except BaseException:
            exc_info = sys.exc_info()
        got = self._output.getvalue()
        self._output.seek(0)
        self._output.truncate()
        return got if got[-1:] in ("", "\n") else got + "\n", exc_info

    def _passes(self, example: Example, got: str, exc_info: tuple | None) -> bool:
        check, flags = self._checker.check_output, self.optionflags
        if exc_info is None:
            return check(example.want, got, flags)
        if example.exc_msg is None:
            return False
        messages = example.exc_msg, _exception_message(exc_info[1])
        return check(*messages, flags) or (
            bool(flags & IGNORE_EXCEPTION_DETAIL) and check(*map(_exception_name, messages), flags)
        )

    def _try(self, test: DocTest, number: int, out: Callable, quiet: bool) -> bool:
        example = test.examples[number]
        if not quiet:
            self.report_start(out, test, example)
        got, exc_info = self._execute(test, number)
        passed = self._passes(example, got, exc_info)
        if quiet:
            pass
        elif passed:
            self.report_success(out, test, example, got)
        elif exc_info is not None and example.exc_msg is None:
            self.report_unexpected_exception(out, test, example, exc_info)
        else:
            self.report_failure(out, test, example, got + (_traceback_text(exc_info) if exc_info else ""))
        return passed

    def _try_all(self, test: DocTest, out: Callable) -> TestResults:
        failed = attempted = skipped = 0
        usual = self.optionflags
        for number, example in enumerate(test.examples):
            quiet = bool(failed and self.optionflags & REPORT_ONLY_FIRST_FAILURE)
            attempted, self.optionflags = attempted + 1, usual
            for flag, is_on in example.options.items():
                self.optionflags = self.optionflags | flag if is_on else self.optionflags & ~flag
            if self.optionflags & SKIP:
                skipped += 1
                continue
            failed += not self._try(test, number, out, quiet)
            if failed and self.optionflags & FAIL_FAST:
                break
        return TestResults(failed, attempted, skipped=skipped)

    def run(
        self, test: DocTest, compileflags: int | None = None, out: Callable | None = None, clear_globs: bool = True
    ) -> TestResults:
        saved = sys.stdout, sys.displayhook, self.optionflags
        out = out or sys.stdout.write
        sys.stdout = self._output = StringIO()
        sys.displayhook = sys.__displayhook__
        try:
            results = self._try_all(test, out)
        finally:
            sys.stdout, sys.displayhook, self.optionflags = saved
        if clear_globs:
            test.globs.clear()
            builtins._ = None
        counts = (*results, results.skipped)
        self._totals[test.name] = tuple(map(sum, zip(self._totals.get(test.name, (0, 0, 0)), counts)))
        self.failures, self.tries, self.skips = map(sum, zip((self.failures, self.tries, self.skips), counts))
        return results

    def summarize(self, verbose: bool | None = None) -> TestResults:
        """Print which docstrings failed and, if verbose, which passed."""
        verbose = self._verbose if verbose is None else verbose
        totals = sorted(self._totals.items())
        empty = [f"    {name}" for name, (_, tries, _) in totals if not tries]
        passed = [
            f" {tries:3} test{'s' * (tries != 1)} in {name}" for name, (bad, tries, _) in totals if tries and not bad
        ]
        failed = [f" {bad:3} of {tries:3} in {name}" for name, (bad, tries, _) in totals if bad]
        for rows, verdict in ((empty, "had no tests"), (passed, "passed all tests")):
            if verbose and rows:
                print(f"{_counted(len(rows), 'item')} {verdict}:", *rows, sep="\n")
        if failed:
            print(self.DIVIDER, f"{_counted(len(failed), 'item')} had failures:", *failed, sep="\n")
        if verbose:
            print(f"{_counted(self.tries, 'test')} in {_counted(len(totals), 'item')}.")
            print(f"{self.tries - self.failures} passed" + (f" and {self.failures} failed." if self.failures else "."))
        if self.failures:
            skips = f" and {_counted(self.skips, 'skipped test')}" if self.skips else ""
            print(f"***Test Failed*** {_counted(self.failures, 'failure')}{skips}.")
        elif verbose:
            print("Test passed.")
        return TestResults(self.failures, self.tries, skipped=self.skips)


class DebugRunner(DocTestRunner):
    """A runner that raises at the first failure."""

    def report_failure(self, out: Callable, test: DocTest, example: Example, got: str) -> NoReturn:
        raise DocTestFailure(test, example, got)

    def report_unexpected_exception(self, out: Callable, test: DocTest, example: Example, exc_info: tuple) -> NoReturn:
        raise UnexpectedException(test, example, exc_info)
