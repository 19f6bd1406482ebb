evens, squares = set(range(0, 40, 2)), {n * n for n in range(8)}
print(squares, evens & squares, squares - evens, evens ^ squares, squares | {100, -1}, sep="\n")
print(squares.union([7], (99,)), squares.intersection(range(10), [1, 9]), squares.difference([0], {1: 2}))
print({4, 16} < squares, squares >= squares, squares.issubset(range(50)), squares.issuperset([1, 1]), squares.isdisjoint([2]))
squares.discard(5)
squares -= {0, 1}
squares ^= {4, 5}
squares &= set(range(40))
print(squares, squares.pop(), squares.pop(), squares)
print({100, 8, 16, 0, 24}, set([100, 8, 16, 0, 24]), {2.5, -1, 1e10, True, None}, {(1, 2), (2, 1), (0, 0)})
