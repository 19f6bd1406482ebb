x = 0b1011_0100
print(x & 0xF, x | 1, x ^ 0xFF, ~x, x << 2, x >> 3, -x >> 3, x & -x, x.bit_count())
print([n for n in range(1, 70) if n & (n - 1) == 0], [format(n ^ n >> 1, "03b") for n in range(8)])
print(format(-5 & 0xFF, "08b"), (1024).to_bytes(2, "big"), int.from_bytes(b"\xff\xfe", "little", signed=True))
print(True + True, True & False, True | 2, sum([True, False, True]), isinstance(True, int), f"{True} {True:d}")
