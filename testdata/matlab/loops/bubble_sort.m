v = [5 2 9 1 7];
for i = 1:length(v)
  for j = 1:length(v) - i
    if v(j) > v(j + 1), v([j, j + 1]) = v([j + 1, j]); end
  end
end
v
