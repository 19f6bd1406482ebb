import cmath
import math

def roots(a, b, c):
    d = b**2 - 4 * a * c
    root = math.sqrt(d) if d >= 0 else cmath.sqrt(d)
    return (-b + root) / (2 * a), (-b - root) / (2 * a)

for coefficients in [(1, -3, 2), (1, 2, 5), (2, 1, -7), (1, 1, 1)]:
    first, second = roots(*coefficients)
    print(first, second, f"{first:.3f}")
print((-8) ** (1 / 3), cmath.exp(1j * math.pi), cmath.polar(1 + 1j), abs(3 + 4j), (1 + 2j) ** 2, complex("2-j").conjugate())
