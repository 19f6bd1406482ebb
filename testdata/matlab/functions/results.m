1;
function [low, high] = ends(v)
  low = min(v); high = max(v);
end
[a, b] = ends([4 1 9])
[~, b] = ends(1:3)
ends(5:6)
