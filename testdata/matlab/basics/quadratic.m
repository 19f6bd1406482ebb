for c = [2 5]
  d = sqrt(3^2 - 4 * c);
  x = (-3 + [d, -d]) / 2
end
