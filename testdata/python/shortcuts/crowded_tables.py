"""Keys whose hashes share their low bits, their high bits, or all of them."""
import random

random.seed(8)
families = [
    [n << 32 for n in range(60)], [n << 7 for n in range(60)], [n * (2**61 - 1) for n in range(60)], [-n for n in range(60)],
    [(n % 7, n // 7) for n in range(60)], [n / 4 for n in range(60)],
]
for keys in families:
    table, members, hits = {keys[0]: 0, keys[1]: 1}, set(), 0
    for turn in range(400):
        key = random.choice(keys)
        hits += (key in table) + (key in members)
        if turn % 3:
            table[key] = turn
            members.add(key)
        else:
            table.pop(key, None)
            members.discard(key)
    print(hits, list(table.values()), [keys.index(key) for key in members])
print({0: "a", 0.0: "b", False: "c"}, {(1, 2): 1, (1.0, 2): 2, (True, 2): 3}, hash((1, -1, 2**62)), hash(tuple(range(70))))
rows = [(random.randrange(3), random.choice([1, 2.5, -1]), n) for n in range(70)]
print(sorted(rows) == sorted(rows, key=list), sorted(rows, reverse=True)[:3], sorted([3, True, 2, 1]), sorted(["b", "a", "B", "ab"]))
try:
    sorted([(1, "a"), (0, 0), (1, 2)])
except TypeError as error:
    print(error)
print([len(row) for row in ([1, 2, 3] * 5000, [0] * 4097, list(range(5000)) * 3)], ([1, 2, 3] * 5000)[4090:4100], (list(range(5000)) * 3)[-5001])
