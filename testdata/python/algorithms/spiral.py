def unwind(matrix):
    return matrix and [*matrix.pop(0)] + unwind([*zip(*matrix)][::-1])

def transpose(m):
    return list(map(list, zip(*m)))

m = [[r * 4 + c for c in range(4)] for r in range(3)]
print(transpose(m))
print(unwind(m), m)
