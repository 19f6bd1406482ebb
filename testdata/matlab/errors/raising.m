try
  error('Bank:funds', 'Short by %d', 5);
catch problem
  fprintf('%s / %s\n', problem.identifier, problem.message);
end
try, assert(1 > 2, 'not so'), catch problem, disp(problem.message), end
