import sys

SCALE = int(sys.argv[1]) if len(sys.argv) > 1 else 1


def factorial(n):
    product = 1
    for k in range(2, n + 1):
        product *= k
    return product


def fibonacci(n):
    a, b = 0, 1
    for _ in range(n):
        a, b = b, a + b
    return a


def pi_digits(count):
    q, r, t, k, digits = 1, 180, 60, 2, []
    while len(digits) < count:
        u, y = 3 * (3 * k + 1) * (3 * k + 2), (q * (27 * k - 12) + 5 * r) // (5 * t)
        digits.append(y)
        q, r, t, k = 10 * q * k * (2 * k - 1), 10 * u * (q * (5 * k - 2) + r - y * t), t * u, k + 1
    return digits


def scramble(turns):
    state = 1
    for _ in range(turns):
        state = (state * 6364136223846793005 + 1442695040888963407) % 2**64
    return state


for _ in range(SCALE):
    print(factorial(12000).bit_length(), sum(map(int, str(fibonacci(20000)))), fibonacci(100000) % 1000)
    print(sum(pi_digits(1500)), pow(3, 2**1279 - 2, 2**1279 - 1), scramble(500000))
