1;
function move(n, from, to, via)
  if n == 0, return, end
  move(n - 1, from, via, to);
  fprintf('%d: %s to %s\n', n, from, to);
  move(n - 1, via, to, from);
end
move(3, 'A', 'C', 'B')
