"""Each reader is warmed up, and then what it remembers is changed under it."""
import functools
import math
import types


def thrice(read, *objects):
    for _ in range(3):
        results = []
        for target in objects:
            try:
                results.append(read(target))
            except (AttributeError, TypeError) as error:
                results.append(str(error))
    print(results)


class Animal:
    legs = 4

    @staticmethod
    def kingdom():
        return "animals"

    @classmethod
    def named(cls):
        return cls.__name__

    @property
    def size(self):
        return "small"

    def sound(self):
        return "..."


class Bird(Animal):
    def sound(self):
        return "tweet" + super().sound()


class Doubling:
    def __get__(self, instance, owner):
        return "described"


class Plain:
    def __repr__(self):
        return "plain"


def set_legs(cls, count):
    cls.legs = count


dog, bird = Animal(), Bird()
everyone = dog, bird, Animal, Bird
changes = [
    lambda: set_legs(Animal, 5),
    lambda: set_legs(Animal, 6),
    lambda: set_legs(Bird, 2),
    lambda: [setattr(Animal, f"filler{n}", n) for n in range(40)],
    lambda: set_legs(Animal, 7),
    lambda: delattr(Bird, "legs"),
    lambda: set_legs(Animal, Doubling()),
    lambda: set_legs(Animal, Plain()),
    lambda: setattr(Plain, "__get__", lambda self, instance, owner: "now described"),
    lambda: delattr(Plain, "__get__"),
    lambda: set_legs(Animal, 0),
    lambda: set_legs(Animal, Plain()),
    lambda: setattr(Animal.legs, "__class__", Doubling),
    lambda: set_legs(Animal, 8),
    lambda: setattr(dog, "legs", 3),
    lambda: vars(bird).update(legs=1),
    lambda: delattr(dog, "legs"),
    lambda: delattr(Animal, "legs"),
    lambda: set_legs(Animal, 9),
]
for change in changes:
    thrice(lambda x: x.legs, *everyone)
    change()

dog, bird = Animal(), Bird()
everyone = dog, bird, Animal, Bird
changes = [
    lambda: vars(Animal)["kingdom"].__init__(lambda: "plants"),
    lambda: vars(Animal)["named"].__init__(lambda cls: "nameless"),
    lambda: setattr(Bird, "kingdom", staticmethod(lambda: "birds")),
    lambda: setattr(Bird, "named", classmethod(lambda cls: "feathered")),
    lambda: setattr(dog, "named", lambda: "Rex"),
    lambda: setattr(dog, "kingdom", lambda: "pets"),
    lambda: None,
]
for change in changes:
    thrice(lambda x: (x.kingdom(), x.named()), *everyone)
    change()

changes = [
    lambda: setattr(Animal, "sound", lambda self: "!"),
    lambda: setattr(Bird, "size", property(lambda self: "tiny")),
    lambda: setattr(Animal, "size", "fixed"),
    lambda: setattr(Animal, "__getattribute__", lambda self, name: str),
    lambda: None,
]
for change in changes:
    thrice(lambda x: (x.size, x.sound()), dog, bird)
    change()


class Strict(type):
    @property
    def legs(cls):
        return "the metaclass's"


class Spying(type):
    def __getattribute__(cls, name):
        return "spied " + name


thrice(lambda x: x.legs, Strict("A", (), {"legs": 1}), Spying("B", (), {"legs": 2}), type("C", (), {"legs": 3}))
many = [type(f"Kind{n}", (), {"number": n, "tell": lambda self, n=n: -n})() for n in range(7)]
thrice(lambda x: (x.number, x.tell()), *many)
thrice(lambda x: x.add(1), set(), frozenset(), set())
thrice(lambda x: x.pi, math, types.SimpleNamespace(pi=3), math)


class Labelled(functools.partial):
    def describe(self):
        return "the method"


usual, shadowed = Labelled(print), Labelled(print)
shadowed.describe = lambda: "its own"
thrice(lambda x: x.describe(), usual, shadowed)

module = types.ModuleType("growing")
module.first = 1
for round in range(3):
    thrice(lambda x: x.first, module)
    for n in range(30):
        setattr(module, f"name{round}_{n}", n)
    module.first += 1
del module.first
thrice(lambda x: x.first, module)


class Money:
    def __add__(self, other):
        return "added"

    def __len__(self):
        return 1


for change in lambda: setattr(Money, "__add__", lambda *_: "changed"), lambda: delattr(Money, "__len__"), lambda: None:
    thrice(lambda x: (x + 1, len(x)), Money())
    change()
