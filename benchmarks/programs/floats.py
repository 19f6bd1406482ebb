import sys
import math

SCALE = int(sys.argv[1]) if len(sys.argv) > 1 else 1


def escape_time(x, y):
    real = imaginary = 0.0
    for turn in range(60):
        real, imaginary = real * real - imaginary * imaginary + x, 2 * real * imaginary + y
        if real * real + imaginary * imaginary > 4:
            return turn
    return 60


def integrate(f, low, high, steps):
    width = (high - low) / steps
    total = 0.0
    for i in range(steps):
        total += f(low + (i + 0.5) * width)
    return total * width


def orbit(steps):
    x, y, vx, vy = 1.0, 0.0, 0.0, 1.0
    for _ in range(steps):
        pull = 0.001 / math.sqrt(x ** 2 + y ** 2) ** 3
        vx, vy = vx - x * pull, vy - y * pull
        x, y = x + vx * 0.001, y + vy * 0.001
    return x, y


print(sum(escape_time(i / (100 * SCALE) - 2, j / 100 - 1) for i in range(300 * SCALE) for j in range(200)))
print(integrate(lambda x: math.sin(x) * math.exp(-x), 0, 10, 400000 * SCALE), orbit(400000 * SCALE))
