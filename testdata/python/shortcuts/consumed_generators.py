"""Builtins take plain items from a running generator, and must hand over to the general way at any other."""


class Loud:
    def __radd__(self, other):
        print("adding to", other, source.gi_running)
        return other

    def __bool__(self):
        print("truth", source.gi_running)
        return False

    def __gt__(self, other):
        print("greater than", other)
        return False

    def __lt__(self, other):
        print("less than", other)
        return False

    def __hash__(self):
        return 3

    def __eq__(self, other):
        print("equal to", other)
        return other == 3

    def __repr__(self):
        return "Loud"


def giving(items):
    for item in items:
        sent = yield item
        assert sent is None
        if item == "fail":
            raise KeyError(item)
    return "ignored"


rows = [
    [], [1, 2, 3], [0, 0, 5, 0], [True, 2, False], [2**62, 2**62, 1, -(2**63)], [1, 0.1, 0.2, 3, 1e100, 1.0, -1e100],
    [3, 1, 2.5, 7, 7.0, -1], [1, "fail", 2], ["b", "a", "b"], list(range(40, 0, -3)) * 2, [8, 16, 0, 24, 8, 32, 40, 48],
]
for row in rows:
    for consume in sum, any, all, max, min, list, tuple, sorted, lambda g: sorted(set(g), key=str):
        source = giving(row)
        try:
            print(consume(source), list(source), end="; ")
        except (KeyError, TypeError, ValueError) as error:
            print(repr(error), end="; ")
    print()
print(set(giving(rows[-1])), set(giving(rows[-2])), sum(giving([1, 2]), 0.5), max(giving([]), default=None))
for consume in sum, any, max, min, set:
    source = (item for item in [0, Loud(), 3, 0])
    print(consume(source))

growing = [1]
growing.extend(len(growing) for _ in range(10))
shrinking = {1, 2}
shrinking.update(shrinking.pop() + n for n in range(2))
print(growing, shrinking, sum(sum(k for k in range(n)) for n in range(5)), "".join(c * 2 for c in "abc"))
source = (sum(source) for _ in range(1))
try:
    sum(source)
except ValueError as error:
    print(error)
