% A line.
x = 1 + ... and the rest is ignored
    2 % another
%{
x = 100
%}
y = [1, 2, ...
     3]
