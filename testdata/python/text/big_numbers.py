import math
print(2**200, math.factorial(30), sum(map(int, str(2**1000))), len(str(math.factorial(500))))
a, b = 0, 1
for _ in range(300):
    a, b = b, a + b
print(a, b / a, f"{a:,}", f"{a:.3e}", a.bit_length(), -a // 7, -a % 7, math.isqrt(a))
print(9223372036854775807 + 1, -9223372036854775808 // -1, 3037000500 * 3037000500, 1 << 64, 10**30 / 10**10)
try:
    print(10**5000)
except ValueError as error:
    print(error)
