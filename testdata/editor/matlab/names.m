rate = 2; %@ hover("rate", "script's workspace", "1x1"), refs("rate", 1, 3), clean()
grid2 = zeros(2, 3); %@ hover("grid2", "2x3"), hover("zeros", "An array of zeros", "builtin"), token("zeros", "function", "defaultLibrary", "builtin")
f = @(x) rate * x; %@ hover("rate", "captured by value", "!shared"), rename("rate", "k", "k = 2;", "f = @(x) k * x;"), norename("rate", "x", "already means")
global hits %@ hover("hits", "is global"), refs("hits", 4, 11, 12)
y = scale(1, rate2()); %@ def("scale", 9), hover("scale", "function y = scale(x, rate)", "Multiplies."), signature("rate2", "scale(x, rate)", "rate")
p.age = 3; p.name = 'a';
disp(p.age) %@ complete("age", "name", "!disp"), norename("disp", "show", "not defined in this file")

function y = scale(x, rate) %@ hover("rate", "parameter", "own copy"), refs("rate", 9, 13), fold(14)
  % Multiplies.
  global hits
  hits = 1;
  y = rate * x; %@ complete("rate", "x", "hits", "rate2", "sum", "while", "!grid2")
end

function r = rate2() %@ rename("rate2", "two", "y = scale(1, two());", "function r = two()"), symbols("rate", "grid2", "f", "y", "p", "scale", "hits", "rate2")
  r = 2;
end
