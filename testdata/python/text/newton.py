def square_root(x, tolerance=1e-12):
    guess, steps = x, 0
    while abs(guess**2 - x) > tolerance * x:
        guess, steps = (guess + x / guess) / 2, steps + 1
    return guess, steps

for x in (2, 10, 1e-6, 123456789):
    print("%-12g %r after %d steps" % (x, *square_root(x)))
print(4 * sum((-1) ** k / (2 * k + 1) for k in range(1000)), [(1 + 1 / n) ** n for n in (10, 1000, 10**6)])
