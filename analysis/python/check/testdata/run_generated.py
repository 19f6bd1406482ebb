"""Runs each of a JSON list of generated programs many times, with different unknowns.

For each it prints the first name error of every run that had one, and the lines whose read ever worked.
"""

import contextlib
import json
import random
import sys
import types
from collections.abc import Callable

RUNS = 40
MOST_RISKS = 60


class Enough(BaseException):
    """Ends a run that goes on too long."""


class Run:
    def __init__(self, seed: int, worked: set[int]) -> None:
        self.random = random.Random(seed)
        self.worked = worked
        self.risks = 0
        self.failure: tuple[int, str] | None = None
        self.over = False

    def unknowns(self) -> types.ModuleType:
        module = types.ModuleType("unknowns")
        vars(module).update(
            coin=lambda: self.random.random() < 0.5,
            number=lambda: self.random.randint(-1, 3),
            items=lambda: list(range(self.random.randint(0, 2))),
            plain=contextlib.nullcontext,
            risky=self.risky,
            use=self.use,
        )
        return module

    def risky(self) -> None:
        self.risks += 1
        if self.risks > MOST_RISKS:
            self.over = True
            raise Enough
        if self.random.random() < 0.25:
            raise self.random.choice([ValueError, KeyError])

    def use(self, value: object, line: int) -> int:
        self.worked.add(line)
        return 0

    def trace(self, frame: types.FrameType, event: str, argument: tuple) -> Callable | None:
        if frame.f_code.co_filename != "generated.py":
            return None
        if event == "exception" and issubclass(argument[0], NameError) and not self.over:
            self.failure, self.over = (frame.f_lineno, argument[0].__name__), True
        return self.trace


def outcome(text: str) -> dict[str, object] | None:
    try:
        code = compile(text, "generated.py", "exec")
    except SyntaxError:
        return None
    worked: set[int] = set()
    failures: set[tuple[int, str]] = set()
    for seed in range(RUNS):
        run = Run(seed, worked)
        sys.modules["unknowns"] = run.unknowns()
        sys.settrace(run.trace)
        with contextlib.suppress(Exception, Enough):
            exec(code, {})
        sys.settrace(None)
        if run.failure:
            failures.add(run.failure)
    return {"worked": sorted(worked), "failures": [{"line": line, "exception": name} for line, name in sorted(failures)]}


print(json.dumps([outcome(text) for text in json.load(sys.stdin)]))
