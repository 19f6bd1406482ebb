function y = twice(x)
% Doubles.
y = 2 * x;
end
