from itertools import groupby
from operator import itemgetter

print([(key, len(list(run))) for key, run in groupby("aaabccdddd")])
term = "1"
for _ in range(6):
    term = "".join(f"{len(list(run))}{digit}" for digit, run in groupby(term))
    print(term)
sales = [("north", 3), ("south", 1), ("north", 4), ("east", 9), ("south", 2)]
for region, rows in groupby(sorted(sales), key=itemgetter(0)):
    print(region, sum(map(itemgetter(1), rows)))
print([list(run) for _, run in list(groupby("aabb"))])
