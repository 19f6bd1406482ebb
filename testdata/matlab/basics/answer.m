3 + 4;
ans * 2
x = 5;
x
ans
