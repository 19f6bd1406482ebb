f = [1 1];
for k = 3:12
  f(k) = f(k - 1) + f(k - 2);
end
f
