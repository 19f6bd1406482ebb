A = [4 1; 1 3];
det(A), inv(A), A \ [1; 2], chol(A)
[V, D] = eig(A)
