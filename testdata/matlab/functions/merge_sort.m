1;
function v = msort(v)
  if numel(v) < 2, return, end
  a = msort(v(1:floor(end / 2))); b = msort(v(floor(end / 2) + 1:end)); v = [];
  while ~isempty(a) && ~isempty(b)
    if a(1) <= b(1), v = [v, a(1)]; a(1) = []; else, v = [v, b(1)]; b(1) = []; end
  end
  v = [v, a, b];
end
msort([5 3 8 1 9 2])
