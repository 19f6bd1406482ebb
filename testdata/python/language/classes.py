class Base:
    count = 0

    def __init__(self, name):
        Base.count += 1
        self.__secret = name

    def greet(self):
        return "base"

    def __init_subclass__(cls, tag=None):
        cls.tag = tag


class Left(Base, tag="L"):
    def greet(self):
        return "left " + super().greet()


class Right(Base):
    def greet(self):
        return "right " + super().greet()


class Both(Left, Right):
    """Documented.

    Twice.
    """

    @property
    def size(self):
        return self._size

    @size.setter
    def size(self, value):
        self._size = abs(value)

    @classmethod
    def make(cls):
        return cls("made")

    @staticmethod
    def helper(x):
        return x + 1


both = Both.make()
both.size = -3
print(both.greet(), both.size, both.helper(1), vars(both), Base.count, Left.tag, repr(Both.__doc__))
print([c.__name__ for c in Both.__mro__], list(Right.__dict__))


def greetings(objects):
    return [o.greet() for o in objects]


pair = [Left("a"), Right("b")]
print(greetings(pair))
Base.greet = lambda self: "patched"
pair[0].greet = lambda: "own"
print(greetings(pair))


class Vector:
    __slots__ = "x", "y"

    def __init__(self, x, y):
        self.x, self.y = x, y

    def __add__(self, other):
        return Vector(self.x + other.x, self.y + other.y) if isinstance(other, Vector) else NotImplemented

    def __rmul__(self, k):
        return Vector(k * self.x, k * self.y)

    def __eq__(self, other):
        return (self.x, self.y) == (other.x, other.y)

    def __repr__(self):
        return f"Vector({self.x}, {self.y!r:>3})"


v = 2 * Vector(1, 2) + Vector(1, 1)
print(v, v != Vector(3, 5))


class Meta(type):
    def __call__(cls, *args):
        print("making", cls.__name__, args)
        return super().__call__(*args)


class Stack(list, metaclass=Meta):
    def __getattr__(self, name):
        return name.upper()


stack = Stack("ab")
stack += [1]
print(stack, type(stack).__name__, stack.top, len(stack))


def takes(a, b=1, /, c=2, *rest, d, e=5, **more):
    return a, b, c, rest, d, e, more


print(takes(1, d=4), takes(*range(5), **{"d": 0, "a": 9}))
for mistake in [
    lambda: v + 1, lambda: hash(v), lambda: setattr(v, "z", 1), lambda: Vector(1), lambda: Vector(1, 2, 3),
    lambda: takes(), lambda: takes(1), lambda: takes(1, 2, 3, c=4), lambda: Vector(1, yy=2), lambda: Meta.missing,
    lambda: Both("x").size, lambda: object(1), lambda: 5(), lambda: "a" + 1, lambda: [1] * 1.5, lambda: -"a",
]:
    try:
        mistake()
    except (TypeError, AttributeError) as error:
        print(type(error).__name__, error)
