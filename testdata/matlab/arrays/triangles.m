A = magic(4);
diag(A)', triu(A), tril(A, -1), trace(A)
