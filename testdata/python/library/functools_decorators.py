import inspect
from functools import cached_property, lru_cache, partialmethod, singledispatch, total_ordering, wraps


def logged(function):
    @wraps(function)
    def wrapper(*args, **kwargs):
        bound = inspect.signature(function).bind(*args, **kwargs)
        bound.apply_defaults()
        print(function.__name__, bound.arguments)
        return function(*args, **kwargs)

    return wrapper


@logged
def scale(value: float, /, factor=2, *, offset: int = 0) -> float:
    """Multiply, then add."""
    return value * factor + offset


print(scale(3, offset=1), scale.__name__, scale.__doc__, inspect.signature(scale))
print(inspect.getsource(logged).splitlines()[-1], inspect.isfunction(scale), inspect.isgeneratorfunction(lambda: (yield)))


@lru_cache(maxsize=None)
def fibonacci(n):
    return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)


print(fibonacci(80), fibonacci.cache_info())


@total_ordering
class Version:
    def __init__(self, number):
        self.number = number

    def __eq__(self, other):
        return self.number == other.number

    def __lt__(self, other):
        return self.number < other.number

    def plus(self, step):
        return self.number + step

    following = partialmethod(plus, 1)

    @cached_property
    def label(self):
        print("computed")
        return f"v{self.number}"


one, two = Version(1), Version(2)
print(one <= two, one >= two, two > one, one >= one, one.label, one.label, two.following())


@singledispatch
def describe(value):
    return "thing"


@describe.register
def _(value: int | float):
    return "number"


describe.register(list, lambda value: "list")
print([describe(value) for value in (1, 2.5, True, [], "")])
