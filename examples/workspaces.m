% Assignment copies, each call has its own workspace, and @ captures by value.
scores = [70 85; 90 60];
backup = scores;
scores(1, 1) = 0;

bonus = 5;
raise = @(x) x + bonus;
bonus = 100;

[best, row] = top(raise(backup));
fprintf('%d in row %d\n', best, row);

function [best, row] = top(marks)
  % The highest mark, and its row.
  [best, row] = max(max(marks, [], 2));
end
