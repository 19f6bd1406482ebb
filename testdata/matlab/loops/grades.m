for score = [95 72 40]
  switch floor(score / 10)
    case {10, 9}
      grade = 'A';
    case 7
      grade = 'C';
    otherwise
      grade = 'F';
  end
  fprintf('%d: %s\n', score, grade);
end
