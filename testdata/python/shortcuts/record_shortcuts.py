# Attributes that are deleted, read through builtin descriptors, or compared by generated methods.
from collections import namedtuple
from dataclasses import dataclass, field
from operator import attrgetter


class Box:
    __slots__ = ("fixed", "__dict__")
    b = "from the class"


def read(box):
    return [getattr(box, name, None) for name in ("fixed", "a", "c")], box.b


for doomed in ("a", "b", "c", "fixed"):
    box = Box()
    box.fixed, box.a, box.b, box.c = 0, 1, 2, 3
    read(box)
    delattr(box, doomed)
    print(read(box), end=" ")
    try:
        delattr(box, doomed)
    except AttributeError:
        setattr(box, doomed, 9)
    print(read(box), vars(box))

Point = namedtuple("Point", "x y")


class Backwards(Point):
    def __iter__(self):
        return iter((self.y, self.x))


for turn in range(4):
    for point in (Point(1, 2), Point(3, 4), Backwards(5, 6)):
        first, second = point
        print(point.x, first, second, end="; ")
    if turn == 1:
        Point.x = property(attrgetter("y"))
    elif turn == 2:
        Point.__iter__ = lambda self: iter("pq")
    print()


class Lazy:
    value = property(attrgetter("hidden"))


for turn in range(4):
    if turn == 2:
        Lazy.__getattr__ = lambda self, name: name
    try:
        print(Lazy().value)
    except AttributeError as error:
        print(error)


@dataclass(order=True, frozen=True)
class Job:
    self: int
    other: float
    hash: str = field(default="", compare=False)


@dataclass(order=True)
class Empty:
    pass


nan = float("nan")
print(Job(1, 2) < Job(1, 3), Job(1, 2, "a") == Job(1, 2, "b"), Job(2, 0) <= Job(1, 9), hash(Job(1, 2)) == hash((1, 2)))
print(Job(1, nan) == Job(1, nan), Job(1, nan) >= Job(1, nan), Job(1, 2).__lt__((1, 2)), Job(1, 2) == (1, 2))
print(Empty() == Empty(), Empty() < Empty(), Job.__lt__.__qualname__, Job.__hash__.__name__)
