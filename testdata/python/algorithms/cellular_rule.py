RULE, WIDTH = 0b01011010, 31
cells = 1 << WIDTH // 2
for _ in range(8):
    print(format(cells, f"0{WIDTH}b").replace("0", " ").replace("1", "#"), cells.bit_count())
    cells = sum((RULE >> (cells << 1 >> i & 7) & 1) << i for i in range(WIDTH))
