from heapq import heappop, heappush
from itertools import count

rows = ["S..#....", ".#.#.##.", ".#...#..", "..##.#.G"]
free = {complex(x, y) for y, row in enumerate(rows) for x, c in enumerate(row) if c != "#"}
goal, ticket = 7 + 3j, count()
frontier, seen = [(0, -1, [0j])], set()
while (path := heappop(frontier)[-1])[-1] != goal:
    for step in 1, -1, 1j, -1j:
        if (to := path[-1] + step) in free - seen:
            seen.add(to)
            heappush(frontier, (len(path) + abs(goal - to), next(ticket), path + [to]))
print(path)
