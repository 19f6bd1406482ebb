from abc import ABC, ABCMeta, abstractmethod
from collections.abc import Hashable, Iterable, Mapping, MutableSequence, Sequence, Set, Sized
import numbers


class Shape(ABC):
    @abstractmethod
    def area(self): ...

    @property
    @abstractmethod
    def name(self): ...


class Half(Shape):
    def area(self):
        return 0


class Square(Half):
    name = "square"


for cls in (Shape, Half, Square):
    try:
        print(cls().name)
    except TypeError as error:
        print(error)
print(type(Shape), sorted(Shape.__abstractmethods__), isinstance(Square(), Shape))


class Drawable(metaclass=ABCMeta):
    pass


Drawable.register(tuple)
print(isinstance((), Drawable), issubclass(list, Drawable))
for value in ([], (), "", {}, set(), range(3), iter([]), 3):
    print(type(value).__name__, [kind.__name__ for kind in (Hashable, Iterable, Sized, Sequence, MutableSequence, Mapping, Set) if isinstance(value, kind)])
print([isinstance(value, numbers.Real) for value in (1, 1.5, 1j, True, "1")])


class Deck(Sequence):
    def __len__(self):
        return 4

    def __getitem__(self, position):
        return "JQKA"[position]


print(list(reversed(Deck())), "K" in Deck(), Deck().index("A"), Deck().count("Q"))
match Deck():
    case [first, *_, last]:
        print(first, last)
