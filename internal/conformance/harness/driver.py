"""Runs one of CPython's test files where it is installed, and prints a line for each test.

Arguments: the folder Lib/test, the module, how many tests to skip, and texts of which a test's name must hold one.
"""

import builtins
import sys
import traceback
import types
import unittest
import warnings
from collections.abc import Iterator
from typing import Any

import absent
import support

HELPERS = "import_helper os_helper script_helper threading_helper warnings_helper testcase pty_helper hashlib_helper".split()
# A failure is put down to the internals if it is for want of one of these members.
INTERNAL_MEMBERS = ("code.", "frame.", "sys.getrefcount", "sys.settrace", "sys.setprofile", "sys._", "gc.", "__sizeof__")
UNSUPPORTED = "notional does not support "

output = sys.stdout
plain_import = builtins.__import__


def report(*fields: object) -> None:
    output.write("\n@test\t" + "\t".join([str(field).replace("\n", "\x1e").replace("\t", " ") for field in fields]) + "\n")


def lenient_import(name: str, globals: Any = None, locals: Any = None, fromlist: Any = (), level: int = 0) -> Any:
    if not isinstance(globals, dict) or not globals.get("__name__", "").startswith("test."):
        return plain_import(name, globals, locals, fromlist, level)
    try:
        module = plain_import(name, globals, locals, fromlist, level)
    except ImportError as error:
        if UNSUPPORTED not in str(error) and "._" not in name and not name.startswith(("test.support.", "_test", "xx")):
            raise
        if not absent.loading:
            absent.stop(error.name)
        top = name.partition(".")[0]
        return absent.Absent(name) if fromlist or error.name == top else Partial(plain_import(top))
    return Partial(module) if fromlist and not all(name == "*" or hasattr(module, name) for name in fromlist) else module


class Partial:
    """A module with placeholders for the members that it lacks."""

    def __init__(self, module: types.ModuleType) -> None:
        self.__module = module

    def __getattr__(self, name: str) -> Any:
        if hasattr(self.__module, name) or name.startswith("__"):
            return getattr(self.__module, name)
        return absent.Absent(name if name.startswith("_") else f"{self.__module.__name__}.{name}")


def verdict(error: BaseException) -> tuple[str, str]:
    lacked = list(absent.used)
    for link in error, error.__context__:
        if link is not None and link.args and isinstance(link.args[0], str) and UNSUPPORTED in link.args[0]:
            lacked.append(link.args[0].partition(UNSUPPORTED)[2].removeprefix("the module ").partition(" (")[0])
    for name in lacked:
        if absent.is_internal(name) and not name.startswith("_io.") or name.startswith(INTERNAL_MEMBERS) or name.endswith(INTERNAL_MEMBERS):
            return "internal", name
    if lacked:
        return "lacking", lacked[0]
    try:
        return "failed", "".join(traceback.format_exception(error, limit=-4))[-1500:]
    except Exception:
        return "failed", type(error).__name__


class Reporter(unittest.TestResult):
    current: Any = None

    def startTest(self, test: Any) -> None:
        self.current, self.outcome = test, ("passed", "")
        absent.used.clear()
        report("start", test.id())

    def stopTest(self, test: Any) -> None:
        report(self.outcome[0], test.id(), self.outcome[1])
        self.current = None

    def addError(self, test: Any, error: Any) -> None:
        if self.current is None:
            report("fixture", test.id(), *verdict(error[1]))
        elif self.outcome[0] == "passed":
            self.outcome = verdict(error[1])

    addFailure = addError

    def addSubTest(self, test: Any, subtest: Any, error: Any) -> None:
        if error is not None:
            self.addError(test, error)

    def addSkip(self, test: Any, reason: str) -> None:
        outcome = "internal" if reason == support.INTERNAL else "skipped", reason
        if self.current is None:
            report("fixture", test.id(), *outcome)
        elif self.outcome[0] == "passed":
            self.outcome = outcome

    def addExpectedFailure(self, test: Any, error: Any) -> None:
        pass


def flatten(suite: Any) -> Iterator[Any]:
    for test in suite:
        yield from flatten(test) if isinstance(test, unittest.TestSuite) else [test]


def load(name: str) -> Any:
    """Import a test file, giving a placeholder to each module's member whose lack stops that."""
    while True:
        try:
            return support.import_module(f"test.{name}")
        except NotImplementedError as error:
            lacked = str(error).partition(UNSUPPORTED)[2].partition(" (")[0]
            module, _, member = lacked.rpartition(".")
            if module not in sys.modules or hasattr(sys.modules[module], member):
                raise
            setattr(sys.modules[module], member, absent.Absent(lacked))
        except AttributeError as error:
            if not (isinstance(error.obj, types.ModuleType) and error.name.startswith("_")):
                raise
            setattr(error.obj, error.name, absent.Absent(error.name))


def main(folder: str, name: str, done: str, *wanted: str) -> None:
    package = sys.modules["test"] = types.ModuleType("test")
    package.__path__, package.__file__, package.support = [folder], f"{folder}/__init__.py", support
    sys.modules["test.support"] = support
    for helper in HELPERS:
        sys.modules[f"test.support.{helper}"] = support
        setattr(support, helper, support)
    builtins.__import__ = lenient_import
    warnings.simplefilter("ignore")
    suite = unittest.TestLoader().loadTestsFromModule(load(name))
    tests = [test for test in flatten(suite) if any([text in test.id() for text in wanted])][int(done) :]
    absent.loading = False
    for test in tests:
        report("listed", test.id())
    unittest.TestSuite(tests).run(Reporter())
    report("finished", name)


main(*sys.argv[1:])
