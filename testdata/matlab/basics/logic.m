a = [1 0 1]; b = [1 1 0];
a & b, a | b, ~a, xor(a, b), any(a), all(a)
