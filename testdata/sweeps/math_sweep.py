import cmath
import math
import random
from probe import INF, NAN, show


def rough(value):
    """The last digits are compared apart, as a rate."""
    if isinstance(value, tuple):
        return tuple(map(rough, value))
    return format(value, ".12g") if isinstance(value, (float, complex)) else value


values = [0, 1, -1, 2, 5, 30, -4, True, 0.0, -0.0, 0.5, -2.5, 1e-310, 171.7, 710.0, -800.0, 1e22, 1e308, INF, -INF, NAN, "1", None]
for name in dir(math):
    function = getattr(math, name)
    if name[0] != "_" and callable(function):
        show(name, function)
        for a in values + [10**400] * (name != "perm"):
            show(name, lambda *args: rough(function(*args)), a)
            if name in "atan2 comb copysign fmod gcd hypot isclose lcm ldexp log nextafter perm pow remainder".split():
                for b in values:
                    show(name, lambda *args: rough(function(*args)), a, b)
parts = [0.0, -0.0, 1.0, -1.0, 0.3, -2.5, 709.5, -720.0, 1e308, 1e-310, INF, -INF, NAN]
for name in dir(cmath):
    function = getattr(cmath, name)
    if name[0] != "_" and callable(function):
        for x in parts:
            for y in parts:
                # Without a finite part, or with a NaN, C leaves some signs open.
                minus = "-" if x == x and y == y and min(abs(x), abs(y)) < INF else "+"
                if (name, y) != ("phase", 1e-310):
                    show("cmath." + name, lambda *args: ("+" + str(rough(function(*args)))).replace("-", minus).replace("++", "+"),
                         *((x, y) if name in ("rect", "isclose") else [complex(x, y)]))
random.seed(4)
for _ in range(2000):
    p, q = ([random.choice([random.gauss() * 10.0 ** random.randint(-9, 17) // 0.001, random.randint(-9, 9), 0.1]) for _ in range(5)] for _ in "pq")
    show("sums", lambda: (math.fsum(p), rough(math.sumprod(p, q)), math.prod(p), math.dist(p, q), math.hypot(*p)))
    n = random.getrandbits(random.randint(1, 9000))
    show("isqrt", lambda: hash((math.isqrt(n), math.isqrt(n * n), math.isqrt(n * n + 2 * n), math.comb(n % 300, n % 47))))
for seed in (0, 42, -5, 2**70, 1.5, "text", b"bytes"):
    random.seed(seed)
    for name, *args in [("random",), ("randint", 1, 6), ("randint", 5, 1), ("randint", 1.0, 2), ("randrange", 10**30), ("randrange", 0), ("randrange", 9, 0, -2),
                        ("randrange", 0, 9, -2), ("getrandbits", 65), ("randbytes", 5), ("choice", "abcde"), ("choice", []), ("choice", {1}), ("uniform", 1, 3),
                        ("sample", range(50), 6), ("sample", range(500), 22), ("sample", range(86), 21), ("sample", "abc", 4), ("sample", {1}, 1),
                        ("choices", "abc"), ("choices", "abc", [1, 5, 2]), ("choices", "abc", 3), ("gauss", 5, 2), ("normalvariate",), ("triangular", 0, 9, 2),
                        ("expovariate", 2), ("lognormvariate", 0, 1), ("gammavariate", 0.4, 2), ("gammavariate", 3, 2), ("betavariate", 1, 2),
                        ("vonmisesvariate", 1, 4), ("paretovariate", 3), ("weibullvariate", 1, 2), ("binomialvariate", 9, 0.7), ("binomialvariate", 900, 0.3)]:
        for _ in range(20):
            show(name, lambda *args: rough(getattr(random, name)(*args)), *args)
    deck = list(range(52))
    random.shuffle(deck)
    print(deck, random.sample("ab", counts=[3, 4], k=5), random.choices(deck, cum_weights=range(52), k=3))
