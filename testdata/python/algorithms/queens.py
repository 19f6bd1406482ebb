def place(n, queens=()):
    if len(queens) == n:
        yield queens
    for c in range(n):
        if all(abs(c - q) not in (0, len(queens) - r) for r, q in enumerate(queens)):
            yield from place(n, queens + (c,))

print([sum(1 for _ in place(n)) for n in range(1, 7)])
for c in next(place(6)):
    print(". " * c + "Q" + " ." * (5 - c))
