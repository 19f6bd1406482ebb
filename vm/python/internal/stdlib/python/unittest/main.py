"""`unittest.main()`."""

from __future__ import annotations

import sys
from unittest.loader import _import, defaultTestLoader
from unittest.runner import TextTestRunner

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__unittest = True

_EXIT_NO_TESTS = 5
_SWITCHES = {
    "-v": ("verbosity", 2), "--verbose": ("verbosity", 2), "-q": ("verbosity", 0), "--quiet": ("verbosity", 0),
    "-f": ("failfast", True), "--failfast": ("failfast", True), "-b": ("buffer", True), "--buffer": ("buffer", True),
    "-c": ("catchbreak", True), "--catch": ("catchbreak", True), "--locals": ("tb_locals", True),
}


class TestProgram:
    """Runs the tests of a module, as its command line asks, then exits."""

    def __init__(
        self, module: Any = "__main__", defaultTest: Any = None, argv: list[str] | None = None, testRunner: Any = None,
        testLoader: Any = defaultTestLoader, exit: bool = True, verbosity: int = 1, failfast: bool | None = None,
        catchbreak: bool | None = None, buffer: bool | None = None, warnings: str | None = None, *,
        tb_locals: bool = False, durations: int | None = None,
    ) -> None:
        self.module = _import(module) if isinstance(module, str) else module
        self.defaultTest, self.testRunner, self.testLoader, self.exit = defaultTest, testRunner, testLoader, exit
        self.verbosity, self.failfast, self.catchbreak, self.buffer = verbosity, failfast, catchbreak, buffer
        self.warnings, self.tb_locals, self.durations = warnings or "default", tb_locals, durations
        self.parseArgs(sys.argv if argv is None else argv)
        self.runTests()

    def parseArgs(self, argv: list[str]) -> None:
        names, patterns, words = [], [], iter(argv[1:])
        for word in words:
            if word in _SWITCHES:
                setattr(self, *_SWITCHES[word])
            elif word == "-k":
                pattern = next(words, "")
                patterns.append(pattern if "*" in pattern else f"*{pattern}*")
            elif word == "--durations":
                self.durations = int(next(words, "0"))
            elif word.startswith("-"):
                print(f"{argv[0]}: error: unrecognized arguments: {word}", file=sys.stderr)
                sys.exit(2)
            else:
                names.append(word)
        default = [self.defaultTest] if isinstance(self.defaultTest, str) else self.defaultTest
        self.testNames, self.testNamePatterns = names or default, patterns
        self.createTests()

    def createTests(self) -> None:
        loader = self.testLoader
        if self.testNamePatterns:
            loader.testNamePatterns = self.testNamePatterns
        if self.testNames is not None:
            self.test = loader.loadTestsFromNames(self.testNames, self.module)
        else:
            self.test = loader.discover(".") if self.module is None else loader.loadTestsFromModule(self.module)

    def runTests(self) -> None:
        runner = self.testRunner or TextTestRunner
        if isinstance(runner, type):
            options = "verbosity failfast buffer warnings tb_locals durations".split()
            try:
                runner = runner(**{name: getattr(self, name) for name in options})
            except TypeError:
                runner = runner()
        result = self.result = runner.run(self.test)
        if self.exit:
            ran_nothing = result.testsRun == 0 and not result.skipped
            sys.exit(_EXIT_NO_TESTS if ran_nothing else 0 if result.wasSuccessful() else 1)


main = TestProgram
