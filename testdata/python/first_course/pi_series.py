import math

total, sign = 0, 1
for k in range(1, 1001):
    total += sign / (2 * k - 1)
    sign = -sign
    if math.log10(k).is_integer():
        print(f"{k:<5} {4 * total:<20} {4 * total - math.pi:+.2e}")
print(sum(1 / math.factorial(n) for n in range(18)), math.e)
