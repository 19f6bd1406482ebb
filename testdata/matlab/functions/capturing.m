a = 2; f = @(x) a * x; a = 100;
f(3)
twice = @(g) @(x) g(g(x));
h = twice(f); h(1), arrayfun(f, 1:3), feval(@max, [1 5])
