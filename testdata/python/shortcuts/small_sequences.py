# Short rows and tuples, sorts by small int keys, and counts that fit a word.
import math
import random

cell = []
rows = [[cell] * times for times in (-1, 0, 1, 13, 14, True)] + [2 * [cell]]
print([len(row) for row in rows], all(item is cell for row in rows for item in row))

whole = (1, 2.5, "c", [4])
print(whole + (5,), () + whole, whole + () is whole, whole[:] is whole, whole[1:3], whole[-9:2], whole[3:1], whole * 2 + whole * 2)

random.seed(5)
for size in (2, 3, 25, 100, 511, 512, 1500):
    for spread in (3, 1000, 2**52, 2**54, 2**62, 2**63):
        pairs = [(random.randrange(-spread, spread), place) for place in range(size)]
        up, down = (sorted(pairs, key=lambda pair: pair[0], reverse=reverse) for reverse in (False, True))
        keys = sorted(key for key, _ in pairs)
        print(size, hash(tuple(up)) % 1000, hash(tuple(down)) % 1000, hash(tuple(keys)) % 1000)
print(sorted([2**54 - 1, -(2**54), 0, 2**54, -(2**54) - 1], key=int, reverse=True))

print([math.factorial(n) for n in (0, 1, 20, 21, True)])
print(sum(math.comb(n, k) * (k + 1) + math.perm(n, k) for n in range(80) for k in range(82)))
print(math.comb(2**63 - 1, 1), math.comb(2**63 - 1, 2**63 - 2), math.comb(2**32, 2), math.perm(2**62, 2))
