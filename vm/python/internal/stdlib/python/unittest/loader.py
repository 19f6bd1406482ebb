"""Finding tests."""

from __future__ import annotations

import sys
from unittest.case import FunctionTestCase, SkipTest, TestCase
from unittest.suite import TestSuite

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from types import ModuleType
    from typing import NoReturn

__unittest = True


class _FailedTest(TestCase):
    """Reports, when it is run, why a test could not be loaded."""

    def __init__(self, name: str, error: Exception) -> None:
        def fail() -> NoReturn:
            raise error

        setattr(self, name, fail)
        super().__init__(name)


def _is_test_class(value: object) -> bool:
    return isinstance(value, type) and issubclass(value, TestCase) and value not in (TestCase, FunctionTestCase)


def _import(name: str) -> ModuleType:
    __import__(name)
    return sys.modules[name]


class TestLoader:
    """Builds suites from classes, modules, names and folders."""

    testMethodPrefix = "test"
    sortTestMethodsUsing = staticmethod(lambda first, second: (first > second) - (first < second))
    testNamePatterns = None
    suiteClass = TestSuite

    def __init__(self) -> None:
        self.errors: list[str] = []

    def _failed(self, name: str, error: Exception, heading: str) -> TestSuite:
        if not isinstance(error, SkipTest):
            import traceback

            self.errors.append(f"{heading}\n{traceback.format_exc()}")
            error = ImportError(self.errors[-1]) if heading.startswith("Failed to import") else error
        return self.suiteClass([_FailedTest(name, error)])

    def getTestCaseNames(self, testCaseClass: type) -> list[str]:
        names = [
            name for name in dir(testCaseClass)
            if name.startswith(self.testMethodPrefix) and callable(getattr(testCaseClass, name))
        ]
        if self.testNamePatterns is not None:
            from fnmatch import fnmatchcase

            owner = f"{testCaseClass.__module__}.{testCaseClass.__qualname__}"
            names = [
                name for name in names if any(fnmatchcase(f"{owner}.{name}", each) for each in self.testNamePatterns)
            ]
        if self.sortTestMethodsUsing:
            from _functools import cmp_to_key

            names.sort(key=cmp_to_key(self.sortTestMethodsUsing))
        return names

    def loadTestsFromTestCase(self, testCaseClass: type) -> TestSuite:
        if issubclass(testCaseClass, TestSuite):
            raise TypeError("Test cases should not be derived from TestSuite. Maybe you meant to derive from TestCase?")
        names = []
        if testCaseClass not in (TestCase, FunctionTestCase):
            names = self.getTestCaseNames(testCaseClass) or ["runTest"] * hasattr(testCaseClass, "runTest")
        return self.suiteClass(map(testCaseClass, names))

    def loadTestsFromModule(self, module: ModuleType, *, pattern: str | None = None) -> TestSuite:
        members = [getattr(module, name) for name in dir(module)]
        tests = self.suiteClass([self.loadTestsFromTestCase(member) for member in members if _is_test_class(member)])
        try:
            return tests if getattr(module, "load_tests", None) is None else module.load_tests(self, tests, pattern)
        except Exception as error:
            return self._failed(module.__name__, error, "Failed to call load_tests:")

    def loadTestsFromName(self, name: str, module: ModuleType | None = None) -> TestSuite:
        """Load the module, class, method, suite or suite-making function with this dotted name."""
        owner, found = None, module
        for part in name.split("."):
            owner = found
            try:
                if owner is None or (module is None and hasattr(owner, "__path__") and not hasattr(owner, part)):
                    found = _import(part if owner is None else f"{owner.__name__}.{part}")
                else:
                    found = getattr(owner, part)
            except ImportError as error:
                return self._failed(part, error, f"Failed to import test module: {part}")
            except AttributeError as error:
                return self._failed(part, error, "Failed to access attribute:")
        if isinstance(found, type(sys)):
            return self.loadTestsFromModule(found)
        if _is_test_class(found):
            return self.loadTestsFromTestCase(found)
        if _is_test_class(owner) and callable(found) and getattr(owner(part), part) is not found:
            return self.suiteClass([owner(part)])
        if not callable(found):
            raise TypeError(f"don't know how to make test from: {found}")
        made = found if isinstance(found, TestSuite) else found()
        if not isinstance(made, (TestSuite, TestCase)):
            raise TypeError(f"calling {found} returned {made}, not a test")
        return made if isinstance(made, TestSuite) else self.suiteClass([made])

    def loadTestsFromNames(self, names: Iterable[str], module: ModuleType | None = None) -> TestSuite:
        return self.suiteClass([self.loadTestsFromName(name, module) for name in names])

    def discover(self, start_dir: str, pattern: str = "test*.py", top_level_dir: str | None = None) -> TestSuite:
        """Load the matching files of a folder and of the packages in it."""
        import os
        from fnmatch import fnmatch

        if not os.path.isdir(start_dir):
            raise ImportError(f"Start directory is not importable: {start_dir!r}")
        top, suites = os.path.abspath(top_level_dir or start_dir), []
        if top not in sys.path:
            sys.path.insert(0, top)
        for entry in sorted(os.listdir(start_dir)):
            path = os.path.join(os.path.abspath(start_dir), entry)
            if os.path.isfile(os.path.join(path, "__init__.py")):
                suites += self.discover(path, pattern, top)
            elif entry.endswith(".py") and entry[:-3].isidentifier() and fnmatch(entry, pattern):
                name = os.path.relpath(path, top)[:-3].replace(os.sep, ".")
                try:
                    suites.append(self.loadTestsFromModule(_import(name), pattern=pattern))
                except Exception as error:
                    suites.append(self._failed(name, error, f"Failed to import test module: {name}"))
        return self.suiteClass(suites)


defaultTestLoader = TestLoader()
