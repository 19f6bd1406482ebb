"""Examples as unittest tests."""

from __future__ import annotations

import unittest
from doctest._finder import DocTest, DocTestFinder, DocTestParser, file_test
from doctest._runner import DocTestRunner

from _caller import calling_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__name__ = "doctest"


class DocTestCase(unittest.TestCase):
    def __init__(
        self, test: DocTest, optionflags: int = 0, setUp: Callable | None = None, tearDown: Callable | None = None,
        checker: Any = None,
    ) -> None:
        super().__init__()
        self._dt_test, self._set_up, self._tear_down = test, setUp, tearDown
        self._runner_options = {"optionflags": optionflags, "checker": checker, "verbose": False}

    def setUp(self) -> None:
        self._fresh_globals = self._dt_test.globs.copy()
        if self._set_up is not None:
            self._set_up(self._dt_test)

    def tearDown(self) -> None:
        if self._tear_down is not None:
            self._tear_down(self._dt_test)
        self._dt_test.globs = self._fresh_globals

    def runTest(self) -> None:
        test, runner, report = self._dt_test, DocTestRunner(**self._runner_options), []
        runner.DIVIDER = "-" * 70
        results = runner.run(test, out=report.append, clear_globs=False)
        if results.skipped == results.attempted:
            self.skipTest("all examples were skipped")
        if results.failed:
            line = "unknown line number" if test.lineno is None else test.lineno
            place = f'File "{test.filename}", line {line}, in {test.name.rpartition(".")[2]}'
            self.fail(f"Failed doctest test for {test.name}\n  {place}\n\n{''.join(report)}")

    def _identity(self) -> Any:
        return self._dt_test

    def id(self) -> str:
        return self._dt_test.name

    def shortDescription(self) -> str:
        return f"Doctest: {self.id()}"

    def __repr__(self) -> str:
        owner, _, name = self.id().rpartition(".")
        return f"{name} ({owner})"

    __str__ = __repr__


def DocTestSuite(
    module: Any = None, globs: dict | None = None, extraglobs: dict | None = None,
    test_finder: DocTestFinder | None = None, **options: Any,
) -> unittest.TestSuite:
    """Make a test of each docstring of a module that has examples."""
    module = module or calling_module()
    module = __import__(module, None, None, ["__name__"]) if isinstance(module, str) else module
    tests = (test_finder or DocTestFinder()).find(module, globs=globs, extraglobs=extraglobs)
    return unittest.TestSuite([DocTestCase(test, **options) for test in tests if test.examples])


def DocFileSuite(
    *paths: str, module_relative: bool = True, package: Any = None, globs: dict | None = None,
    parser: DocTestParser | None = None, encoding: str | None = None, **options: Any,
) -> unittest.TestSuite:
    """Make a test of each text file."""
    beside = (package or calling_module()) if module_relative else None
    return unittest.TestSuite(
        [DocTestCase(file_test(path, beside, None, globs or {}, parser, encoding), **options) for path in paths]
    )
