% Elementary functions, number theory and statistics.

function x = realmax(kind)
  x = 1.7976931348623157e308;
  if nargin > 0 && strcmp(kind, 'single'), x = single(3.4028234663852886e38); end
end

function x = realmin(kind)
  x = 2.2250738585072014e-308;
  if nargin > 0 && strcmp(kind, 'single'), x = single(2 ^ -126); end
end

function x = flintmax()
  x = 2 ^ 53;
end

function gap = eps(x)
  if nargin == 0, x = 1; elseif ischar(x), x = ones(1, x); end
  power = floor(log2(abs(x)));
  power = power - (2 .^ power > abs(x));
  gap = max(2 .^ (power - merge(isa(x, 'single'), 23, 52)), 2 ^ merge(isa(x, 'single'), -149, -1074));
end

function r = deg2rad(d)
  r = d * (pi / 180);
end

function d = rad2deg(r)
  d = r * (180 / pi);
end

function y = sind(x)
  x = mod(x - 180, 360) - 180;
  y = sin(x / 180 * pi);
  y(x == -180) = 0;
end

function y = cosd(x)
  y = sind(x + 90);
end

function y = tand(x)
  y = tan(x / 180 * pi);
  y(mod(x, 180) == 0) = 0;
  y(mod(x, 360) == 90) = Inf;
  y(mod(x, 360) == 270) = -Inf;
end

function d = asind(x)
  d = asin(x) * 180 / pi;
end

function d = acosd(x)
  d = acos(x) * 180 / pi;
end

function d = atand(x)
  d = 180 / pi * atan(x);
end

function d = atan2d(y, x)
  d = 180 / pi * atan2(y, x);
end

function y = sec(x)
  y = 1 ./ cos(x);
end

function y = csc(x)
  y = 1 ./ sin(x);
end

function y = cot(x)
  y = 1 ./ tan(x);
end

function y = sech(x)
  y = 1 ./ cosh(x);
end

function y = coth(x)
  y = 1 ./ tanh(x);
end

function y = acot(x)
  y = atan(1 ./ x);
end

function y = pow2(x)
  y = 2 .^ x;
end

function n = nextpow2(x)
  n = ceil(log2(abs(x) + (x == 0)));
end

function y = nthroot(x, n)
  if mod(n, 2) == 0 && any(x(:) < 0), error('nthroot: if X contains negative values, N must be an odd integer'); end
  y = sign(x) .* abs(x) .^ (1 / n);
  whole = round(y) .^ n == x;
  y(whole) = round(y(whole));
end

function [angle, radius] = cart2pol(x, y)
  angle = atan2(y, x);
  radius = hypot(x, y);
end

function [x, y] = pol2cart(angle, radius)
  x = radius .* cos(angle);
  y = radius .* sin(angle);
end

function f = factorial(n)
  if any(n(:) < 0 | n(:) ~= fix(n(:))), error('factorial: all N must be real non-negative integers'); end
  f = round(gamma(n + 1));
end

function C = nchoosek(v, k)
  if isscalar(v)
    C = double(k <= v);
    for step = 1:min(k, v - k)
      C = round(C * (v - step + 1) / step);
    end
    return
  end
  picks = zeros(1, 0);
  for step = 1:k
    [next, from] = find((1:numel(v))' > max([zeros(rows(picks), 1), picks], [], 2)');
    picks = [picks(from, :), next(:)];
  end
  C = reshape(v(picks), size(picks));
end

function m = lcm(m, varargin)
  for k = 1:numel(varargin)
    m = abs(m .* (varargin{k} ./ max(gcd(m, varargin{k}), 1)));
  end
end

function p = primes(n)
  sieve = true(1, max(floor(n), 1));
  sieve(1) = false;
  for k = 2:sqrt(max(n, 0))
    if sieve(k), sieve(k * k:k:end) = false; end
  end
  p = find(sieve);
  if isempty(p), p = zeros(1, 0); end
end

function [f, counts] = factor(n)
  f = [];
  divisor = 2;
  while divisor * divisor <= n
    if mod(n, divisor) == 0
      f(end + 1) = divisor;
      n = n / divisor;
    else
      divisor = divisor + 1;
    end
  end
  f(end + 1) = n;
  if nargout > 1
    counts = sum(f' == unique(f), 1);
    f = unique(f);
  end
end

function q = idivide(a, b, rounding)
  if nargin < 3, rounding = 'fix'; end
  q = cast(feval(rounding, double(a) ./ double(b)), class(a(1) + b(1)));
end

function y = bitshift(x, n)
  y = floor(double(x) .* 2 .^ n);
  if isinteger(x), y = cast(mod(y, double(intmax(x)) + 1), class(x)); end
end

function b = bitget(x, n)
  b = cast(mod(floor(double(x) ./ 2 .^ (n - 1)), 2), class(x));
end

function y = cast(x, kind)
  y = feval(kind, x);
end

function A = diff(A, order, dim)
  if nargin < 2 || isempty(order), order = 1; end
  if nargin < 3 && numel(A) <= 1, A = []; return; end
  if nargin < 3, dim = __dim__(A); end
  for k = 1:order
    A = __along__(A, dim, 2:size(A, dim)) - __along__(A, dim, 1:size(A, dim) - 1);
  end
end

function s = sumsq(A, varargin)
  s = sum(A .* conj(A), varargin{:});
end

function m = mean(A, dim)
  if ~isnumeric(A) && ~islogical(A) && ~ischar(A), error('mean: X must be a numeric vector or matrix'); end
  if nargin < 2
    if isequal(size(A), [0 0]), m = NaN; return; end
    dim = __dim__(A);
  end
  m = sum(A, dim) / size(A, dim);
end

function m = median(A, dim)
  if isempty(A), error('median: X cannot be an empty matrix'); end
  if nargin < 2, dim = __dim__(A); end
  n = size(A, dim);
  sorted = sort(A, dim);
  m = cast(mean(__along__(sorted, dim, floor((n + 1) / 2):ceil((n + 1) / 2)), dim), class(A + 0));
  m(any(isnan(A), dim)) = NaN;
end

function [m, count] = mode(A, dim)
  if nargin < 2, dim = __dim__(A); end
  if dim == 2
    [m, count] = mode(A.', 1);
    m = m.';
    count = count.';
    return
  end
  for k = 1:columns(A)
    [values, ~, codes] = unique(A(:, k));
    [count(k), best] = max(accumarray(codes, 1));
    m(k) = values(best);
  end
end

function v = var(A, weight, dim)
  if isempty(A), v = NaN; return; end
  if nargin < 2 || isempty(weight), weight = 0; end
  if nargin < 3, dim = __dim__(A); end
  v = sumsq(A - mean(A, dim), dim) / max(size(A, dim) - 1 + weight, 1);
end

function s = std(A, varargin)
  s = sqrt(var(A, varargin{:}));
end

function r = range(A)
  r = max(A) - min(A);
end

function C = cov(x, y)
  if isrow(x), x = x.'; end
  if nargin < 2, y = x; elseif isrow(y), y = y.'; end
  C = (x - mean(x))' * (y - mean(y)) / (rows(x) - 1);
end

function R = corr(x, y)
  if nargin < 2, y = x; end
  R = cov(x, y) ./ (std(x)' * std(y));
end

function R = corrcoef(x, y)
  if nargin > 1, x = [x(:), y(:)]; end
  R = corr(x);
  R(logical(eye(size(R)))) = 1;
end

function [counts, bins] = histc(x, edges)
  bins = reshape(sum(x(:) >= edges(:)', 2) .* (x(:) <= edges(end)), size(x));
  counts = sum(bins(:) == 1:numel(edges), 1);
  if ~isrow(x), counts = counts'; end
end

function [counts, centres] = hist(x, centres, varargin)
  if nargout == 0, histogram(x); clear centres; return; end
  if nargin < 2, centres = 10; end
  if isscalar(centres), centres = min(x) + (max(x) - min(x)) * ((1:centres) - 0.5) / centres; end
  centres = centres(:)';
  counts = diff([0, sum(x(:) <= (centres(1:end - 1) + centres(2:end)) / 2, 1), numel(x)]);
end

function y = sinc(x)
  y = sin(pi * x) ./ (pi * x);
  y(x == 0) = 1;
end

function [n, d] = rat(x)
  if nargout < 2 || ~isscalar(x), __refuse__('rat as text, or of an array'); end
  now = [round(x), 1];
  before = [1, 0];
  rest = x - now(1);
  while abs(x - now(1) / now(2)) > 1e-6 * abs(x)
    step = round(1 / rest);
    rest = 1 / rest - step;
    [now, before] = deal(step * now + before, now);
  end
  n = now(1) * sign(now(2));
  d = abs(now(2));
end

function z = zscore(x)
  z = (x - mean(x)) ./ std(x);
end
