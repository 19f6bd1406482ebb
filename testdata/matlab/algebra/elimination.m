A = [2 1 1; 4 3 3; 8 7 9];
for k = 1:2
  for r = k + 1:3
    A(r, :) = A(r, :) - A(r, k) / A(k, k) * A(k, :);
  end
end
A
