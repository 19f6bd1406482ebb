1;
function n = next()
  persistent seen
  if isempty(seen), seen = 0; end
  seen = seen + 1; n = seen;
end
next(); next(); next()
