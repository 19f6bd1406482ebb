# Builtins that consume a builtin iterator in one go, and size their result by what it expects to give.
from collections import deque
from itertools import chain, count, islice


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(type(error).__name__, error)


def stop_at_three(n):
    if n == 3:
        raise StopIteration
    return n


class Stopping:
    def __iter__(self):
        raise StopIteration


for consume in (list, tuple, sum, min, max, any, all, sorted):
    attempt(lambda: consume(map(stop_at_three, [0, 2, 1, 3, 4])))
    attempt(lambda: consume(map(lambda n: 6 // n, [3, 2, 0, 1])))
    attempt(lambda: consume({"a": 2, "b": True, "c": 2**63 - 1, "d": 0.5, "e": -1}.values()))
    attempt(lambda: consume(chain([1, 2], Stopping(), [3])))
    attempt(lambda: consume(reversed([4, 0, 2**70, 9])))

source = iter([1, 0, 2, 3])
print(all(map(int, source)), list(source))

growing = [1, 2, 3]
print(list(map(lambda n: growing.append(n) if len(growing) < 8 else growing.pop(), growing)), growing)
seen = []
seen.extend(map(lambda n: len(seen), "abc"))
print(seen, list(zip(range(10**12), "ab")), list(zip(count(), (7, 8))), list(enumerate(reversed("ab"))))

table = {1: 1, 2: 2}
attempt(lambda: list(map(table.pop, table)))
for number in chain([1], Stopping(), [2]):
    print(number)

shared = iter([1, 2, 3])
print(list(zip(shared, shared)), list(enumerate([5, 6], 2**63 - 1)), list(zip([1, 2], [3])))
print(sum([0.1] * 40 + [1e16, 1, -1e16] + [0.1] * 3), sum([2**62] * 20 + [0.5]), sum([True, 1] * 20, 0.25), sum([-0.0], -0.0))

window = deque([1, 2, 3])
print(sum(window), list(reversed(window)), list(islice(count(5), 1, 7, 2)))
attempt(lambda: list(map(window.append, window)))
