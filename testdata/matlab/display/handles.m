f = @(x, y) x.^2 + y(1)
g = @sin
disp(func2str(f))
