import math

def simpson(f, a, b, n=20):
    h = (b - a) / n
    return h / 3 * (f(a) + f(b) + sum((4 if i % 2 else 2) * f(a + i * h) for i in range(1, n)))

def runge_kutta(f, y, h):
    k1 = f(y); k2 = f(y + h * k1 / 2); k3 = f(y + h * k2 / 2); k4 = f(y + h * k3)
    return y + h * (k1 + 2 * k2 + 2 * k3 + k4) / 6

for f in math.sin, math.exp, math.sqrt:
    print(f, simpson(f, 0, 2))
y = 1
for _ in range(10):
    y = runge_kutta(lambda v: v, y, 0.1)
print(y, math.isclose(y, math.e, rel_tol=1e-5))
