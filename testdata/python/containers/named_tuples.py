import copy
from collections import namedtuple

Point = namedtuple("Point", "x y", defaults=[0])
p = Point(3, y=4)
x, y = p
print(p, p.x + p[1], p._replace(x=1), p._asdict(), Point(1), Point._make([5, 6]), p == (3, 4), Point.x.__doc__)
print(sorted([Point(2, 1), Point(1, 9)]), {p: 1}[3, 4], copy.deepcopy(p), {Point(1, 2), Point(2, 1)})
try:
    p.x = 5
except AttributeError as error:
    print(error)
