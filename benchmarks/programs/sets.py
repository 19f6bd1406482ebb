import sys
from collections import deque

SCALE = int(sys.argv[1]) if len(sys.argv) > 1 else 1


def neighbours(cell):
    x, y = cell
    return [(x + dx, y + dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1) if dx or dy]


def next_generation(alive):
    candidates = {near for cell in alive for near in neighbours(cell)}
    born = set()
    for cell in candidates:
        count = sum(near in alive for near in neighbours(cell))
        if count == 3 or count == 2 and cell in alive:
            born.add(cell)
    return born


def flood(width, height):
    seen, queue = {(0, 0)}, deque([(0, 0)])
    while queue:
        x, y = queue.popleft()
        for step in (x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1):
            if 0 <= step[0] < width and 0 <= step[1] < height and step not in seen:
                seen.add(step)
                queue.append(step)
    return len(seen)


for _ in range(SCALE):
    alive = {(1, 0), (2, 0), (0, 1), (1, 1), (1, 2)}
    for _ in range(200):
        alive = next_generation(alive)
print(len(alive), flood(400 * SCALE, 400))
