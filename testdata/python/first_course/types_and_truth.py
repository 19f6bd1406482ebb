for value in [0, 0.0, "", "0", [], [0], (), {}, None, range(0), 1j, b"", ...]:
    print(repr(value).ljust(12), type(value), bool(value), value or "default")
print(7 / 2, 7 // 2, -7 // 2, -7 % 2, 7.0 // 2, 2**-1, True + True, 1 == 1.0 == True)
print(int(3.99), int("  12 "), float("1e3"), str(1.50), round(2.5), round(3.5), -(2**2), (-2) ** 2)
