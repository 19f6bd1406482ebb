from functools import cache, lru_cache


@cache
def fibonacci(n):
    """The nth Fibonacci number."""
    return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)


@lru_cache(maxsize=2)
def square(n, label=""):
    print("computing", n, label)
    return n * n


class Grid:
    @lru_cache(maxsize=None, typed=True)
    def paths(self, rows, columns):
        return 1 if 1 in (rows, columns) else self.paths(rows - 1, columns) + self.paths(rows, columns - 1)


print(fibonacci(150), fibonacci.cache_info(), fibonacci.__name__, fibonacci.__doc__)
print([square(n) for n in (1, 2, 1, 3, 2, 1.0)], square(2, label="x"), square(2, label="x"), square.cache_info())
square.cache_clear()
print(square.cache_info(), square.cache_parameters(), square.__wrapped__(4), Grid().paths(12, 12), Grid.paths.cache_info())
try:
    square([1])
except TypeError as error:
    print(error)
