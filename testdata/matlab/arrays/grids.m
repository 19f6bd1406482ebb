[X, Y] = meshgrid(1:3, 1:2);
Z = X .^ 2 + Y
