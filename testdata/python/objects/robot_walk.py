from typing import NamedTuple

class Vec(NamedTuple):
    x: int
    y: int

    def __add__(self, other):
        return Vec(self.x + other[0], self.y + other[1])

    def left(self):
        return Vec(-self.y, self.x)

at, facing, visited = Vec(0, 0), Vec(0, 1), set()
for order in "FFLFLFLFFF":
    if order == "L":
        facing = facing.left()
    else:
        at += facing
        visited.add(at)
print(at, at * 2, at == (2, 1), visited)
