format compact
A = magic(3)
c = {1, [1 2]}
