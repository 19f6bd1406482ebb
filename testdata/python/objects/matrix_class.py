class Matrix:
    def __init__(self, rows):
        self.rows = [list(r) for r in rows]

    @classmethod
    def identity(cls, n):
        return cls((int(r == c) for c in range(n)) for r in range(n))

    def __getitem__(self, at):
        r, c = at
        return self.rows[r][c]

    def __matmul__(self, other):
        return Matrix([sum(a * b for a, b in zip(r, c)) for c in zip(*other.rows)] for r in self.rows)

    def __format__(self, spec):
        return "\n".join(" ".join(format(x, spec) for x in r) for r in self.rows)

m = Matrix.identity(2)
for _ in range(95):
    m @= Matrix([(1, 1), (1, 0)])
print(f"{m:>28,}", m[0, 1], m[1, :], sep="\n")
