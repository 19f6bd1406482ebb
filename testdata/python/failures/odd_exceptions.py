import sys


class Unprintable(Exception):
    def __str__(self):
        return 1 / 0


class Outer:
    class Inner(Exception):
        pass


first, second = ValueError("first"), KeyError("second")
first.__context__, second.__context__ = second, first
for error in Unprintable(), Outer.Inner(1, 2), first, StopIteration(), SyntaxError("only words"), SyntaxError("m", ("f.py", 2, 3, "  abc\n", 2, 5)):
    sys.excepthook(type(error), error, None)
sys.tracebacklimit = 1
(lambda: {}["key"])()
