grid = {(r, c): int(d) for r, row in enumerate("1000 0020 0300 0004".split()) for c, d in enumerate(row)}

def options(r, c):
    return {1, 2, 3, 4} - {v for (i, j), v in grid.items() if i == r or j == c or (i // 2, j // 2) == (r // 2, c // 2)}

def solve():
    empty = [cell for cell in grid if not grid[cell]]
    if not empty:
        return True
    cell = min(empty, key=lambda cell: len(options(*cell)))
    for grid[cell] in options(*cell):
        if solve():
            return True
    grid[cell] = 0

print(options(0, 1), solve())
for r in range(4):
    print([grid[r, c] for c in range(4)])
