f = @(x) cos(x) - x; a = 0; b = 1;
while b - a > 1e-8
  c = (a + b) / 2;
  if f(a) * f(c) <= 0, b = c; else, a = c; end
end
c, fzero(f, [0 1])
