import sys


def hook(kind, error, entry):
    print("Sorry:", kind.__name__, error, entry.tb_lineno)
    raise RuntimeError("the hook fails too")


sys.excepthook = hook
assert 1 + 1 == 3, "arithmetic"
