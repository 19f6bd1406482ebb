p = [1 -3 2];
roots(p), polyval(p, 0:3), polyder(p), conv(p, [1 1]), roots([1 2 5])
