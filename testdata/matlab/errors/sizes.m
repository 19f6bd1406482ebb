try, [1 2] + [1 2 3], catch problem, disp(problem.message), end
try, [1 2] * [1 2], catch problem, disp(problem.identifier), end
try, [1 2; 3], catch problem, disp(problem.message), end
