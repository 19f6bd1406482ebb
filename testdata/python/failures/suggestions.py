import sys


class Counter:
    def __init__(self):
        self.count = 0
        self._step = 1

    def bump(self):
        return count + 1

    def step(self):
        return self.stepp + self.Count


def local():
    total = 1
    return totl


def imports():
    from math import sqroot


for action in [
    Counter().bump, Counter().step, local, lambda: Counter().cuont, lambda: random.random(), lambda: Print(1), lambda: [].apend,
    lambda: true, lambda: string, lambda: sys.arvg, lambda: "".Upper(), lambda: zzzz, lambda: lenght,
]:
    try:
        action()
    except Exception as error:
        sys.excepthook(type(error), error, error.__traceback__)
