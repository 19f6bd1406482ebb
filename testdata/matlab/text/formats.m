fprintf('%5.2f|%-6s|%+d|%05d|%e|%g|%%|%c\n', pi, 'ab', 3, 42, 12345.678, 1e-5, 'x');
fprintf('%d %d\n', 1, 2, 3); fprintf('\n%d|%s|\n', 1.5, 'end');
