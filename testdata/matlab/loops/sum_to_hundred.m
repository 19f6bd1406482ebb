total = 0;
for k = 1:100
  total = total + k;
end
total, k
