from itertools import zip_longest

class Poly:
    def __init__(self, *terms):
        self.terms = terms

    def __call__(self, x):
        return sum(c * x**n for n, c in enumerate(self.terms))

    def __add__(self, other):
        return Poly(*map(sum, zip_longest(self.terms, other.terms, fillvalue=0)))

    def __mul__(self, other):
        return sum((Poly(*[0] * n, *(c * d for d in other.terms)) for n, c in enumerate(self.terms)), Poly())

    def __pow__(self, n):
        return self * self ** (n - 1) if n else Poly(1)

    def __str__(self):
        return " ".join(f"{c:+}x^{n}" for n, c in enumerate(self.terms) if c)

p = Poly(-1, 2)
p **= 3
print(p, p(2), p(0.1), p(1j), callable(p))
