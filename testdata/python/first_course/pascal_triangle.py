row, rows = [1], []
for _ in range(8):
    rows.append(" ".join(f"{n:2d}" for n in row))
    row = [a + b for a, b in zip([0, *row], [*row, 0])]
for line in rows:
    print(f"{line:^{len(rows[-1])}}|")
