import functools
import itertools
from collections import deque


def nested(wrap, depth=30_000):
    return functools.reduce(lambda inner, _: wrap(inner), range(depth), 0)


def attempt(label, action):
    try:
        action()
    except (RecursionError, MemoryError, OverflowError) as error:
        print(label, type(error).__name__)


for wrap in (lambda x: [x], lambda x: (x,), lambda x: {1: x}, lambda x: frozenset([x]), lambda x: deque([x]), slice):
    a, b = nested(wrap), nested(wrap)
    attempt("repr", lambda: repr(a))
    attempt("==", lambda: a == b)
attempt("repeat", lambda: [0] * 10**15)
attempt("repeat", lambda: (0, 1) * 2**62)
attempt("repeat", lambda: deque([0, 1]) * 2**62)
attempt("range", lambda: list(range(10**15)))
attempt("range", lambda: tuple(range(10**30)))
attempt("product", lambda: itertools.product("ab", repeat=10**15))
attempt("tee", lambda: itertools.tee("ab", 10**15))


class Vandal:
    def __hash__(self):
        return 0

    def __eq__(self, other):
        victim.clear()
        return NotImplemented

    __lt__ = __eq__


for make in (list, set, dict.fromkeys):
    victim = make([])
    victim = make([Vandal(), Vandal(), Vandal()])
    print(Vandal() in victim, len(victim))
