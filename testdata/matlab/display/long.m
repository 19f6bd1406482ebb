format long
pi, 100 * pi, [1/3 2/3], single(pi), 0.001
