from bisect import bisect_left
from itertools import accumulate, pairwise

prices = [7, 1, 5, 3, 6, 4, 9, 2]
changes = [b - a for a, b in pairwise(prices)]
print(changes, max(accumulate(changes, lambda run, c: max(run + c, c))))
print([p - low for p, low in zip(prices, accumulate(prices, min))])
tails = []
for p in prices:
    i = bisect_left(tails, p)
    tails[i:i + 1] = [p]
print(tails)
