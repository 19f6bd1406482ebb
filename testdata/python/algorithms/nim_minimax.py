from functools import lru_cache

@lru_cache(maxsize=None)
def winning_move(heaps):
    for i, size in enumerate(heaps):
        for left in range(size):
            after = tuple(sorted(heaps[:i] + (left,) + heaps[i + 1:]))
            if winning_move(after) is None:
                return after

for heaps in (1, 2, 3), (3, 4, 5), (2, 2):
    print(heaps, winning_move(heaps))
print(winning_move.cache_info())
