from dataclasses import dataclass
from functools import partial


def area(width, height=1):  #@ rename("width", "w", "def area(w, height=1):", "    return w * height", "area(w=2, height=3)")
    return width * height


def other(width):
    return width


area(width=2, height=3)  #@ def("height", 5), refs("height", 5, 6, 13)
other(width=1)


def scale(factor):  #@ norename("factor", "k", "line 21", "keyword argument")
    return factor


partial(scale, factor=2)


def spread(depth):  #@ norename("depth", "d", "**arguments")
    return depth


spread(**{"depth": 1})


def collect(first, **rest):  #@ norename("first", "extra", "would be captured")
    return first, rest


collect(1, extra=2)


class Shape:
    def __init__(self, sides):  #@ rename("sides", "n", "    def __init__(self, n):", "        self.sides = n", "        super().__init__(n=4)", "Shape(n=3).draw(colour=1)")
        self.sides = sides

    def draw(self, colour):  #@ rename("colour", "ink", "    def draw(self, ink):", "    def draw(self, ink=0):", "Shape(sides=3).draw(ink=1)")
        pass


class Square(Shape):
    def __init__(self):
        super().__init__(sides=4)

    def draw(self, colour=0):
        pass


Shape(sides=3).draw(colour=1)


@dataclass
class Point:
    across: int  #@ rename("across", "x", "    x: int", "match Point(x=1):", "    case Point(x=0):")


match Point(across=1):  #@ signature("‸across", "Point(across: int)", "across: int")
    case Point(across=0):
        pass
