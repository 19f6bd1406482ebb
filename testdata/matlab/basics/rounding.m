x = [-2.5 -0.4 0.5 1.7];
floor(x), ceil(x), round(x), fix(x), sign(x)
