n = 27; steps = 0;
while n ~= 1
  if mod(n, 2), n = 3 * n + 1; else, n = n / 2; end
  steps = steps + 1;
end
fprintf('%d steps\n', steps)
