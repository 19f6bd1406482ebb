[m, at] = max([3 9 2])
min(magic(3)), max(magic(3), [], 2), max([1 5], 3)
