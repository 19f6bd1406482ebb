num2str(pi), num2str(pi, 8), num2str([1 20]), num2str(1e-5), mat2str([1 2.5; 3 4]), str2double('1e3'), str2double('x')
