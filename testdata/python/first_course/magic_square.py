n = 5
square = [[0 for _ in range(n)] for _ in range(n)]
r, c = 0, n // 2
for k in range(1, n * n + 1):
    square[r][c] = k
    r, c = (r + 1, c) if square[r - 1][(c + 1) % n] else ((r - 1) % n, (c + 1) % n)
for row in square:
    print(("%3d" * n) % tuple(row))
print({*map(sum, square), *map(sum, zip(*square))})
