from math import dist
from statistics import fmean

points = [(1, 1), (1.5, 2), (3, 4), (5, 7), (3.5, 5), (4.5, 5), (3.5, 4.5)]
centres, before = points[:2], None
while centres != before:
    groups = {c: [] for c in centres}
    for p in points:
        groups[min(centres, key=lambda c: dist(c, p))].append(p)
    before, centres = centres, [tuple(map(fmean, zip(*g))) for g in groups.values()]
    print(centres)
