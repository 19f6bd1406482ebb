import copy
from collections import defaultdict, deque
from types import SimpleNamespace

grid = [[0] * 2 for _ in range(2)]
shallow, deep = copy.copy(grid), copy.deepcopy(grid)
grid[0][0] = 1
print(shallow, deep)


class Node:
    def __init__(self, value):
        self.value, self.next = value, self


class Slotted:
    __slots__ = ("items",)


ring = Node([1])
twin = copy.deepcopy(ring)
print(twin.next is twin, twin.value is ring.value, copy.copy(ring).next is ring)
slotted = Slotted()
slotted.items = {1: {2}}
print(copy.deepcopy(slotted).items, copy.copy(slotted).items is slotted.items)
shared = [1]
pair = copy.deepcopy((shared, shared))
print(pair[0] is pair[1], pair[0] is shared)
print(copy.deepcopy([defaultdict(list, a=[1]), deque([[1]], 3), {frozenset([1])}, bytearray(b"a"), len]))
print(copy.replace(SimpleNamespace(a=1, b=2), b=3))
