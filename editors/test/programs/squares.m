% The sum of the first squares.
total = 0;
for k = 1:3
  total = total + k^2;
end
disp(total)
