"""Prints results in full, to count how often the last digit is CPython's."""
import math
import random

random.seed(7)
for name in "exp exp2 expm1 log log2 log10 log1p pow sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh cbrt hypot erf erfc gamma lgamma".split():
    f = getattr(math, name)
    for _ in range(5000):
        x = random.uniform(-1, 1) * random.choice([1, 1, 4, 20, 100])
        args = (abs(x), random.uniform(-9, 9)) if name in ("pow", "atan2", "hypot") else (x,)
        try:
            print(name, f(*args))
        except ValueError:
            pass
