size = 6
print("   |" + "".join("%4d" % n for n in range(1, size + 1)))
for row in range(1, size + 1):
    print("{:<3}|".format(row), *(format(row * n, "3") for n in range(1, size + 1)))
row = [1]
for _ in range(size):
    print(f"{' '.join(f'{n:^3}' for n in row):^27}|")
    row = [a + b for a, b in zip([0] + row, row + [0])]
print("%(who)s owes %(sum)+08.2f%%" % {"who": "Bo", "sum": 3.14159}, "{0[1]} {p.imag} {{}}".format("xy", p=2j), "%02d:%02d" % divmod(125, 60))
