x = 1:30
y = linspace(0, 1, 10)
