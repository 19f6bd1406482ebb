import sys
from collections import deque

data, previous = [], 0
for n in range(100):
    if (size := sys.getsizeof(data)) != previous:
        print(f"length {n:3} takes {size} bytes")
    previous = size
    data.append(None)
for n in (0, 3, 50):
    print([sys.getsizeof(c) for c in (tuple(range(n)), set(range(n)), {i: i for i in range(n)}, range(n), deque(range(n)), list(range(n)))])
