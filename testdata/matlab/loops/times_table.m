for r = 1:4
  for c = 1:4
    fprintf('%4d', r * c);
  end
  fprintf('\n');
end
