v = 2:3:50; low = 1; high = numel(v);
while low < high
  middle = floor((low + high) / 2);
  if v(middle) < 29, low = middle + 1; else, high = middle; end
end
low
