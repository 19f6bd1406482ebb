v = [1 2 3];
for k = [0 1.5 4]
  try, v(k), catch problem, disp(problem.message), end
end
