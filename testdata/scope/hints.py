# --- closures that are kept
def f(names):
    actions = []
    table = {}
    for name in names:
        upper = name.upper()
        actions.append(lambda: name)  # hint: loop-variable-captured
        def shout(end="!"):
            return upper + end  # hint: loop-variable-captured
        table[name] = shout
    return actions, table, [lambda x, **more: x + n for n in range(3)]  # hint: loop-variable-captured
# --- closures that are not
def f(rows, scale):
    actions = []
    for column in range(3):
        rows.sort(key=lambda row: row[column])
        actions.append(lambda column=column: column * scale)
        actions.append(sum(row[column] for row in rows))
    return actions
# --- a new local where an update was meant
running = True
def stop():
    running = False  # hint: shadowing-assignment
def outer():
    best = 0
    def offer(n):
        best = n  # hint: shadowing-assignment
    offer(1)
    return best
class Lamp:
    def __init__(self):
        self.lit = False
    def switch(self):
        lit = True  # hint: shadowing-assignment
# --- a local that just has the same name
total = 0
def f(items):
    total = sum(items)
    return total
# --- defaults
def collect(item, bag=[]):  # hint: mutable-default
    bag.append(item)
    return bag
class Team:
    def __init__(self, members=[]):  # hint: mutable-default
        """Starts a team."""
        self.members = members
def total(items=[]):
    return sum(items)
# --- declarations
scores = []
count = 0
def record(score):
    global scores  # hint: needless-declaration
    global count
    scores.append(score)
    count += 1
def outer():
    seen = set()
    def add(n):
        nonlocal seen  # hint: needless-declaration
        seen.add(n)
    return add
# --- unused names
import json  # hint: unused-import
import os.path
from decimal import Decimal
from math import pi, tau  # hint: unused-import
from string import digits
__all__ = ["digits"]
def f(unread, amount: "Decimal"):
    result = pi  # hint: unused-variable
    _ignored = os.path.sep
    first, second = 1, 2
    for turn in range(3):
        pass
def g():
    name = 1
    return "{name}".format(**locals())
# --- unreachable code
import sys
def f(n):
    while True:
        if n:
            continue
            n = 0  # hint: unreachable-code
    print(n)  # hint: unreachable-code
def g():
    sys.exit()
    print("gone")  # hint: unreachable-code
    print("also gone")
def nothing():
    return
    yield
if False:
    print("switched off")
# --- a failing path that no call takes
def f(flag):
    if flag:
        x = 1
    return x  # hint: possibly-unbound
f(True)
# --- undefined where it never runs
def f():
    x: Missing = 1  # hint: undefined-name
    return x
# --- undefined behind a broad handler
try:
    optional_hook()  # hint: undefined-name
except Exception:
    pass
# --- switched off
import json  # noqa
import math  # noqa: F401
import os  # NOQA:E501,unused-import
import sys  # noqa: F821  # hint: unused-import
from string import (  # noqa: F401
    digits,
)
def f():
    return missing  # type: ignore # noqa: undefined-name because it is injected
# --- switched off in the whole file
# notional: noqa: unused-import
import json
def f():
    x = 1  # hint: unused-variable
