def extended(a, b):
    if b == 0:
        return a, 1, 0
    g, x, y = extended(b, a % b)
    return g, y, x - a // b * y

def remainders(pairs):
    x, m = 0, 1
    for r, n in pairs:
        x, m = x + m * ((r - x) * pow(m, -1, n) % n), m * n
    return x

print(extended(240, -46), extended(2**89 - 1, 10**20), remainders([(2, 3), (3, 5), (2, 7)]))
try:
    remainders([(1, 4), (2, 6)])
except ValueError as e:
    print(e)
