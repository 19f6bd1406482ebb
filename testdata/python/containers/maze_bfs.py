from collections import deque

maze = ["S..#....", ".#.#.##.", ".#...#..", ".####.#.", "......#E"]
queue, came_from = deque([(0, 0)]), {(0, 0): None}
while queue:
    row, column = cell = queue.popleft()
    if maze[row][column] == "E":
        break
    for r, c in ((row + 1, column), (row - 1, column), (row, column + 1), (row, column - 1)):
        if 0 <= r < len(maze) and 0 <= c < len(maze[0]) and maze[r][c] != "#" and (r, c) not in came_from:
            came_from[r, c] = cell
            queue.append((r, c))
path = deque()
while cell:
    path.appendleft(cell)
    cell = came_from[cell]
print(len(path) - 1, path)
