1;
function v = spoil(v)
  v(1) = 0;
end
v = [1 2]; v(2) = 3;
w = spoil(v), v
