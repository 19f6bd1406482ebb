disp(3), disp(pi), disp([1 2; 3 4]), disp('text'), disp(true), disp({1, 'a'})
x = 4; display(x)
