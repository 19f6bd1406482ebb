from collections import deque
from itertools import accumulate, islice, pairwise


def window_maxima(values, width):
    candidates = deque()
    for i, value in enumerate(values):
        while candidates and values[candidates[-1]] <= value:
            candidates.pop()
        candidates.append(i)
        if candidates[0] <= i - width:
            candidates.popleft()
        if i >= width - 1:
            yield values[candidates[0]]


prices = [1, 3, -1, -3, 5, 3, 6, 7]
print(list(window_maxima(prices, 3)))
sums = list(accumulate(prices, initial=0))
print([round((b - a) / 3, 2) for a, b in zip(sums, islice(sums, 3, None))])
print([b - a for a, b in pairwise(prices)], list(accumulate(prices, max)))
