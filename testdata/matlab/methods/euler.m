y = 1; h = 0.1;
for t = h:h:1
  y(end + 1) = y(end) - 2 * h * y(end);
end
fprintf('%g %e\n', y(end), abs(y(end) - exp(-2)));
