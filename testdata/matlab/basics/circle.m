radius = 2.5;
area = pi * radius^2
disp(['The circumference is ', num2str(2 * pi * radius)])
