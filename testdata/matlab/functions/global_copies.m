1;
function show(before)
  global g
  g.v(1) = 0;
  eval('before(2) = 9;');
  disp(before)
end
global g
g.v = [1 2]; g.v(2) = 3;
show(g.v), g.v
