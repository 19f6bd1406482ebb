1;
function bump()
  global hits
  hits = hits + 1;
end
global hits
hits = 0; bump(); bump(); hits
