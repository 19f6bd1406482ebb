A = ones(2, 5);
size(A), length(A), numel(A), isempty(A)
[r, c] = size(A)
