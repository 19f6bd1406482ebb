for k = 1:4
  disp([blanks(4 - k), repmat('*', 1, 2 * k - 1)])
end
