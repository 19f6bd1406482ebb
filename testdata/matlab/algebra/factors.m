[L, U, P] = lu([1 2; 3 4])
rank(magic(4)), svd([1 2; 3 4]), rref([1 2 3; 4 5 6])
