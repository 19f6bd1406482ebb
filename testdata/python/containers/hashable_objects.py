class Cell:
    def __init__(self, row, column):
        self.row, self.column = row, column

    def __eq__(self, other):
        print("  comparing", self, other)
        return (self.row, self.column) == (other.row, other.column)

    def __hash__(self):
        return self.row

    def __repr__(self):
        return f"Cell({self.row}, {self.column})"


visited = {Cell(1, 1), Cell(2, 1)}
visited.add(Cell(1, 2))
print(Cell(1, 2) in visited, visited)
costs = {Cell(0, 0): 1}
costs[Cell(0, 0)] += 1
print(costs, [Cell(5, 5), Cell(6, 6)].index(Cell(6, 6)))
key = Cell(3, 3)
costs[key] = 0
key.row = 4
print(key in costs, len(costs))
