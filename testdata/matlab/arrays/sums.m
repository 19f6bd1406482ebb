A = magic(3);
sum(A), sum(A, 2), sum(A(:)), prod(1:5), cumsum(1:4), diff([1 4 9])
