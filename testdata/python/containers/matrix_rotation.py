matrix = [[1, 2, 3], [4, 5, 6], [7, 8, 9]]
print(list(zip(*matrix)))
print([list(row) for row in zip(*matrix[::-1])])
print([[sum(a * b for a, b in zip(row, column)) for column in zip(*matrix)] for row in matrix])


def spiral(rows):
    return rows and [*rows[0]] + spiral([*zip(*rows[1:])][::-1])


print(spiral(matrix))
for i, row in enumerate(matrix, start=1):
    print(i, *map("{:3}".format, row))
