x = 1;
for k = 1:5
  x = x - (x^2 - 2) / (2 * x);
  fprintf('%d %.15f\n', k, x);
end
