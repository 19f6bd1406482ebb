1;
function r = one(x)
  r = x;
end
try, one(1, 2), catch problem, disp(problem.message), end
try, nowhere(1), catch problem, disp(problem.message), end
