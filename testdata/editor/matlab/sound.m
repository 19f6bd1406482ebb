v = []; %@ clean()
for k = 1:3
  v = [v, k];
  last = k;
  if k > 1, disp(v(2) + before), end %@ diag("before", "warning", "unassigned-variable")
  before = k;
end
disp(last)
m = containers.Map('KeyType', 'double', 'ValueType', 'any');
m(0) = 1;
if ~exist('given', 'var'), given = 1; end
disp(given)
try, r = v(5); catch, r = 0; end
disp(r + (1:3)' + (1:4))

function y = pick(x, fallback)
  if nargin < 2, fallback = 0; end
  if x, y = x; elseif fallback, y = fallback; else, error('none'); end
end
