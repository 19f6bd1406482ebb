import copy

class Sparse:
    def __init__(self, size):
        self.size, self.cells = size, {}

    def _place(self, i):
        if not -self.size <= i < self.size:
            raise IndexError(i)
        return i % self.size

    def __getitem__(self, i):
        return self.cells.get(self._place(i), 0)

    def __setitem__(self, i, value):
        self.cells[self._place(i)] = value

    def __abs__(self):
        return sum(x * x for x in self) ** 0.5

v = Sparse(4)
shallow, deep = copy.copy(v), copy.deepcopy(v)
v[-1] += 3
v[0], v[1] = v[1], 4
print([*v], [*shallow], [*deep], abs(v), v.cells)
