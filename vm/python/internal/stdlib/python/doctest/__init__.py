"""Running the examples in docstrings as tests."""

from __future__ import annotations

import sys
from doctest._checker import (
    COMPARISON_FLAGS, DONT_ACCEPT_BLANKLINE, DONT_ACCEPT_TRUE_FOR_1, ELLIPSIS, FAIL_FAST, IGNORE_EXCEPTION_DETAIL,
    NORMALIZE_WHITESPACE, OPTIONFLAGS_BY_NAME, REPORT_CDIFF, REPORT_NDIFF, REPORT_ONLY_FIRST_FAILURE, REPORT_UDIFF,
    REPORTING_FLAGS, SKIP, OutputChecker, register_optionflag,
)
from doctest._finder import DocTest, DocTestFinder, DocTestParser, Example, file_test
from doctest._runner import DebugRunner, DocTestFailure, DocTestRunner, TestResults, UnexpectedException

from _caller import calling_module
from _lazy import load_on_demand

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import ModuleType
    from typing import Any

__all__ = [
    *OPTIONFLAGS_BY_NAME, "COMPARISON_FLAGS", "REPORTING_FLAGS", "register_optionflag", "Example", "DocTest",
    "DocTestParser", "DocTestFinder", "DocTestRunner", "OutputChecker", "DocTestFailure", "UnexpectedException",
    "DebugRunner", "testmod", "testfile", "run_docstring_examples", "DocTestSuite", "DocFileSuite",
]


def _run_all(
    tests: list[DocTest], verbose: bool | None, report: bool, optionflags: int, raise_on_error: bool
) -> TestResults:
    runner = (DebugRunner if raise_on_error else DocTestRunner)(verbose=verbose, optionflags=optionflags)
    for test in tests:
        runner.run(test)
    if report:
        runner.summarize()
    return TestResults(runner.failures, runner.tries, skipped=runner.skips)


def testmod(
    m: ModuleType | None = None, name: str | None = None, globs: dict | None = None, verbose: bool | None = None,
    report: bool = True, optionflags: int = 0, extraglobs: dict | None = None, raise_on_error: bool = False,
    exclude_empty: bool = False,
) -> TestResults:
    """Run the examples in a module's docstrings, by default the main program's."""
    module = sys.modules["__main__"] if m is None else m
    if not isinstance(module, type(sys)):
        raise TypeError(f"testmod: module required; {module!r}")
    tests = DocTestFinder(exclude_empty=exclude_empty).find(module, name, globs=globs, extraglobs=extraglobs)
    return _run_all(tests, verbose, report, optionflags, raise_on_error)


def testfile(
    filename: str, module_relative: bool = True, name: str | None = None, package: Any = None,
    globs: dict | None = None, verbose: bool | None = None, report: bool = True, optionflags: int = 0,
    extraglobs: dict | None = None, raise_on_error: bool = False, parser: DocTestParser | None = None,
    encoding: str | None = None,
) -> TestResults:
    """Run the examples in a text file."""
    beside = (package or calling_module()) if module_relative else None
    test = file_test(filename, beside, name, {**(globs or {}), **(extraglobs or {})}, parser, encoding)
    return _run_all([test], verbose, report, optionflags, raise_on_error)


def run_docstring_examples(
    f: Any,
    globs: dict,
    verbose: bool = False,
    name: str = "NoName",
    compileflags: int | None = None,
    optionflags: int = 0,
) -> None:
    """Run the examples in one docstring."""
    _run_all(DocTestFinder(verbose, recurse=False).find(f, name, globs=globs), verbose, False, optionflags, False)


load_on_demand(globals(), {"_suites": "DocFileSuite DocTestCase DocTestSuite"})
