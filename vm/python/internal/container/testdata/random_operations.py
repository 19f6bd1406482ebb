"""Prints the outcome of seeded random operations on containers, for comparison with CPython.

Usage: random_operations.py ROUNDS
"""
import bisect
import csv
import heapq
import io
import itertools
import sys
from collections import OrderedDict, deque

seed = 20


def draw(limit):
    global seed
    seed = seed * 48271 % 2147483647
    return seed % limit


def pick(*choices):
    return choices[draw(len(choices))]


def bound():
    return pick(None, draw(24) - 12, draw(24) - 12, draw(5), pick(2**63, -2**63, 2**63 - 1))


def numbers(most):
    return [draw(40) - 5 for _ in range(draw(most))]


def outcome(function, *args, **options):
    try:
        return function(*args, **options)
    except Exception as error:
        return f"{type(error).__name__}: {error}"


class Watched:
    trail = 0

    def __init__(self, value):
        self.value = value

    def __lt__(self, other):
        Watched.trail = hash((Watched.trail, self.value, other.value))
        return self.value < other.value


def sorting():
    values = []
    for _ in range(draw(9)):
        base, spread = draw(300), pick(2, 30, 1000)
        values += pick(list, sorted, lambda run: sorted(run)[::-1])([base + draw(spread) for _ in range(draw(pick(9, 200)))])
    order = sorted(range(len(values)), key=lambda i: Watched(values[i]), reverse=draw(2))
    floats = sorted(float("nan") if value % 17 == 0 else value / 2 for value in values)
    return Watched.trail, hash(tuple(order)), hash(tuple(x if x == x else -5 for x in floats))


def heaps():
    heap = [Watched(n) for n in numbers(30)]
    heapq.heapify(heap)
    for n in numbers(20):
        outcome(pick(heapq.heappush, heapq.heappushpop, heapq.heapreplace, lambda h, _: heapq.heappop(h)), heap, Watched(n))
    best = pick(heapq.nlargest, heapq.nsmallest)(draw(6), pick(list, iter)(heap))
    place = pick(bisect.bisect_left, bisect.bisect_right)(heap, Watched(draw(30)))
    return Watched.trail, [item.value for item in heap + best], place


def slicing():
    items, part = numbers(12), slice(bound(), bound(), bound())
    span = outcome(range, bound() or 0, bound() or 0, bound() or 1)
    return (
        outcome(items.__getitem__, part), outcome(items.__setitem__, part, numbers(4)), items[:], outcome(items.__delitem__, part), items,
        outcome(part.indices, draw(9)), outcome(span.__getitem__, part), outcome(span.__getitem__, bound()), outcome(span.index, bound() or 0),
        outcome(len, span), list(itertools.islice(reversed(span), 3)), hash(span), outcome(lambda: list(itertools.islice(items, bound(), bound(), draw(5) or None))),
    )


def deques():
    queue, results = deque(numbers(20), pick(None, None, draw(12))), []
    for n in numbers(25):
        name = pick("append", "appendleft", "pop", "popleft", "rotate", "insert", "remove", "__delitem__", "index", "__imul__")
        args = {"pop": (), "popleft": (), "insert": (n - 15, n), "__imul__": (n % 3,), "rotate": (n - 17,)}.get(name, (n,))
        results.append(repr(outcome(getattr(queue, name), *args)))
    return queue, results


def dicts():
    table, ordered = dict.fromkeys(numbers(30)), OrderedDict.fromkeys(numbers(30))
    for n in numbers(60):
        outcome(pick(table.setdefault, table.pop, lambda _: table.popitem(), lambda n: table.update({n: n})), n)
        outcome(pick(ordered.setdefault, ordered.pop, ordered.move_to_end, lambda n: ordered.move_to_end(n, False), lambda n: ordered.popitem(n % 2)), n)
    renamed = outcome(lambda: [table.setdefault(key + 50, table.pop(key)) for key in table])
    return table, renamed, ordered, [n in ordered for n in range(9)]


def sets():
    left, right = ({pick(n * 8, (n, 1), n / 4, frozenset([n])) for n in numbers(pick(6, 60))} for _ in "ab")
    for item in list(left)[::pick(2, 3, 50)]:
        left.remove(item)
    results = [left | right, left & right, left - right, left ^ right, frozenset(left), left.copy(), left <= right]
    pick(left.__ior__, left.__iand__, left.__isub__, left.__ixor__)(right)
    return results, left, set(itertools.chain(left, right))


def csv_text():
    options = {
        "quoting": draw(6), "escapechar": pick(None, "\\"), "doublequote": draw(3), "delimiter": pick(",", ",", " "),
        "skipinitialspace": draw(2), "strict": draw(2),
    }
    texts = ["".join(pick(*'11a,,"" \\é', pick("\n", "\r", "1")) for _ in range(draw(8))) for _ in range(draw(4))]
    out = io.StringIO()
    written = outcome(csv.writer(out, **options).writerow, [pick(text, text, None, 1.5) for text in texts])
    return written, out.getvalue(), outcome(list, csv.reader(texts, **options))


for _ in range(int(sys.argv[1])):
    for exercise in (sorting, heaps, slicing, slicing, deques, dicts, sets, csv_text, csv_text, csv_text):
        print(exercise.__name__, exercise())
