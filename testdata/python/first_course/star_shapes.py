size = 4
for row in list(range(size)) + list(range(size - 2, -1, -1)):
    print(("*" * (2 * row + 1)).center(2 * size, "."))
for row in range(size):
    for column in range(size):
        edge = row in (0, size - 1) or column in (0, size - 1)
        print("#" if edge else " ", end=" ")
    print()
