from collections import Counter
from itertools import product


def step(alive):
    around = Counter((x + dx, y + dy) for x, y in alive for dx, dy in product((-1, 0, 1), repeat=2) if dx or dy)
    return {cell for cell, count in around.items() if count == 3 or count == 2 and cell in alive}


glider = {(1, 0), (2, 1), (0, 2), (1, 2), (2, 2)}
for generation in range(5):
    print(generation, glider)
    glider = step(glider)
for y in range(5):
    print("".join("#" if (x, y) in glider else "." for x in range(5)))
