def to_base(n, base):
    digits = "0123456789ABCDEF"
    return digits[n] if n < base else to_base(n // base, base) + digits[n % base]

for n in (5, 42, 255, 1023):
    print("{0:5d} {0:#012b} {0:4o} {0:#x} {0:X}".format(n), to_base(n, 7), bin(n), hex(-n), oct(n))
print(int("1010", 2), int("ff", 16), int("0o17", 0), int("zz", 36), int(" -1_000 "), f"{2**20:_b}")
