% Linear algebra, polynomials and numerical methods.

function d = dot(x, y)
  if isvector(x) && isvector(y), x = x(:); y = y(:); end
  if ~isequal(size(x), size(y)), error('dot: sizes of X and Y must match'); end
  d = sum(conj(x) .* y);
end

function z = cross(x, y)
  dim = find(size(x) == 3, 1);
  if isempty(dim) || numel(x) ~= numel(y), error('cross: must have at least one dimension with 3 elements'); end
  y = reshape(y, size(x));
  z = __along__(x, dim, [2 3 1]) .* __along__(y, dim, [3 1 2]) - __along__(x, dim, [3 1 2]) .* __along__(y, dim, [2 3 1]);
end

function n = norm(A, p)
  if nargin < 2, p = 2; end
  if strcmpi(p, 'inf'), p = Inf; end
  if strcmp(p, 'fro'), A = A(:); p = 2; end
  if isempty(A)
    n = 0;
  elseif isvector(A)
    if p == 2
      n = sqrt(sumsq(A));
    elseif isinf(p)
      n = sign(p) * max(sign(p) * abs(A));
    else
      n = sum(abs(A) .^ p) ^ (1 / p);
    end
  elseif p == 1
    n = max(sum(abs(A), 1));
  elseif p == Inf
    n = max(sum(abs(A), 2));
  elseif p == 2
    n = max(svd(A));
  else
    __refuse__('this norm of a matrix');
  end
end

function t = trace(A)
  if ~issquare(A), error('trace: only valid on square matrix'); end
  t = sum(diag(A));
end

function r = rank(A, tolerance)
  s = svd(A);
  if nargin < 2, tolerance = max(size(A)) * max(s) * eps; end
  r = sum(s > tolerance);
end

function c = cond(A, p)
  if nargin > 1 && ~isequal(p, 2), c = norm(A, p) * norm(inv(A), p); return; end
  s = svd(A);
  c = s(1) / s(end);
end

function X = pinv(A)
  [U, S, V] = svd(A);
  kept = 1:rank(A);
  X = V(:, kept) * (U(:, kept)' ./ diag(S(kept, kept)));
end

function N = null(A)
  [~, ~, V] = svd(A);
  N = V(:, rank(A) + 1:end);
  N(abs(N) < eps) = 0;
end

function x = linsolve(A, b)
  x = A \ b;
end

function K = kron(A, B)
  K = repelem(full(A), rows(B), columns(B)) .* repmat(B, size(A));
end

function r = issymmetric(A)
  r = isequal(A, A.');
end

function [A, pivots] = rref(A)
  tolerance = eps * max(size(A)) * norm(A, Inf);
  pivots = zeros(1, 0);
  for c = 1:columns(A)
    r = numel(pivots) + 1;
    if r > rows(A), break; end
    [largest, at] = max(abs(A(r:end, c)));
    if largest <= tolerance
      A(r:end, c) = 0;
      continue
    end
    A([r, r + at - 1], :) = A([r + at - 1, r], :);
    A(r, :) = A(r, :) / A(r, c);
    others = (1:rows(A)) ~= r;
    A(others, :) = A(others, :) - A(others, c) * A(r, :);
    pivots(r) = c;
  end
end

function E = expm(A)
  halvings = max(0, ceil(log2(norm(A, Inf))) + 1);
  term = full(eye(size(A)));
  E = term;
  for k = 1:20
    term = term * A / (k * 2 ^ halvings);
    E = E + term;
  end
  E = E ^ (2 ^ halvings);
end

function y = polyval(p, x)
  y = zeros(size(x));
  for k = 1:numel(p)
    y = y .* x + p(k);
  end
end

function p = polyfit(x, y, n)
  if numel(x) ~= numel(y), error('polyfit: X and Y must have the same number of points'); end
  V = x(:) .^ (n:-1:0);
  if numel(x) <= n, p = (V \ y(:)).'; return; end
  [Q, R] = qr(V, 0);
  p = (R \ (Q' * y(:))).';
end

function r = roots(p)
  used = find(p);
  r = [];
  if isempty(used), return; end
  n = used(end) - used(1);
  if n > 0
    companion = full(diag(ones(1, n - 1), -1));
    companion(1, :) = -p(used(1) + 1:used(end)) / p(used(1));
    r = eig(companion);
  end
  r = [r; zeros(numel(p) - used(end), 1)];
end

function p = poly(r)
  if ~isvector(r), r = eig(r); end
  p = 1;
  for k = 1:numel(r)
    p = [p, 0] - [0, r(k) * p];
  end
  if isequal(sort(r(imag(r) > 0)), sort(conj(r(imag(r) < 0)))), p = real(p); end
end

function d = polyder(p, q)
  if nargin > 1, p = conv(p, q); end
  d = 0;
  if numel(p) > 1, d = p(1:end - 1)(:).' .* (numel(p) - 1:-1:1); end
end

function q = polyint(p, constant)
  if nargin < 2, constant = 0; end
  q = [p(:).' ./ (numel(p):-1:1), constant];
end

function c = conv(a, b, shape)
  c = zeros(1, numel(a) + numel(b) - 1);
  for k = 1:numel(b)
    c(k:k + numel(a) - 1) += b(k) * a(:).';
  end
  if nargin > 2 && strcmp(shape, 'same'), c = c(floor(numel(b) / 2) + (1:numel(a))); end
  if nargin > 2 && strcmp(shape, 'valid'), c = c(numel(b):numel(a)); end
  if iscolumn(merge(numel(a) > numel(b), a, b)), c = c.'; end
end

function [q, r] = deconv(r, a)
  q = 0;
  for k = 1:numel(r) - numel(a) + 1
    q(k) = r(k) / a(1);
    r(k:k + numel(a) - 1) -= q(k) * a;
  end
end

function y = filter(b, a, x)
  y = reshape(conv(x(:).', b(:).' / a(1))(1:numel(x)), size(x));
  for n = 2:numel(x)
    for k = 2:min(n, numel(a))
      y(n) -= a(k) / a(1) * y(n - k + 1);
    end
  end
end

function areas = __strips__(x, y)
  if nargin < 2, y = x; x = 1; end
  dim = __dim__(y);
  if isvector(x) && ~isscalar(x), x = diff(x(:)); elseif ~isscalar(x), x = diff(x); end
  if dim == 2, x = x.'; end
  areas = 0.5 * x .* (__along__(y, dim, 2:size(y, dim)) + __along__(y, dim, 1:size(y, dim) - 1));
end

function area = trapz(varargin)
  area = sum(__strips__(varargin{:}), __dim__(varargin{end}));
end

function areas = cumtrapz(varargin)
  dim = __dim__(varargin{end});
  areas = cumsum(cat(dim, 0 * __along__(varargin{end}, dim, 1), __strips__(varargin{:})), dim);
end

function g = gradient(y, x)
  if ~isvector(y), __refuse__('the gradient of a matrix'); end
  if nargin < 2, x = 1; end
  n = numel(y);
  if isscalar(x), x = x * (1:n); end
  after = [2:n, n];
  before = [1, 1:n - 1];
  g = reshape((y(after)(:) - y(before)(:)) ./ (x(after)(:) - x(before)(:)), size(y));
end

function v = interp1(x, y, at, method, outside)
  if nargin < 4, method = 'linear'; end
  if nargin < 5, outside = NA; end
  if strcmp(method, 'extrap'), method = 'linear'; outside = 'extrap'; end
  [x, order] = sort(x(:));
  y = y(order)(:);
  k = min(max(sum(at(:) >= x', 2), 1), numel(x) - 1);
  switch method
    case 'linear'
      v = y(k) + (y(k + 1) - y(k)) ./ (x(k + 1) - x(k)) .* (at(:) - x(k));
    case 'nearest'
      v = y(k + (at(:) >= (x(k) + x(k + 1)) / 2));
    case 'spline'
      v = spline(x, y, at(:));
    otherwise
      __refuse__(['the method ', method, ' of interp1']);
  end
  if ~ischar(outside), v(at < x(1) | at > x(end)) = outside; end
  v = reshape(v, size(at));
end

function v = spline(x, y, at)
  n = numel(x);
  if n < 4, v = polyval(polyfit(x, y, n - 1), at); return; end
  x = x(:);
  y = y(:);
  h = diff(x);
  % The unknowns are the second derivatives; the third is continuous at the second knot from each end.
  A = zeros(n);
  A(1, 1:3) = [h(2), -h(1) - h(2), h(1)];
  A(n, n - 2:n) = [h(n - 1), -h(n - 1) - h(n - 2), h(n - 2)];
  for k = 2:n - 1
    A(k, k - 1:k + 1) = [h(k - 1), 2 * (h(k - 1) + h(k)), h(k)];
  end
  bend = A \ [0; 6 * diff(diff(y) ./ h); 0];
  k = min(max(sum(at(:) >= x', 2), 1), n - 1);
  t = (at(:) - x(k)) ./ h(k);
  v = (1 - t) .* y(k) + t .* y(k + 1) - h(k) .^ 2 / 6 .* t .* (1 - t) .* ((2 - t) .* bend(k) + (1 + t) .* bend(k + 1));
  v = reshape(v, size(at));
end

function [x, value] = fzero(f, ends)
  if ischar(f), f = str2func(f); end
  a = ends(1);
  b = ends(end);
  if isscalar(ends)
    scale = a + (a == 0);
    for b = [0.9 * scale, 1.1 * scale, scale - 1, scale + 1, scale * [0.5, 1.5, -1, 2, -10, 10]]
      if sign(f(a)) * sign(f(b)) <= 0, break; end
    end
  end
  side = sign(f(a));
  if ~(side * sign(f(b)) <= 0), error('Octave:fzero:bracket', 'fzero: not a valid initial bracketing'); end
  x = (a + b) / 2;
  while x ~= a && x ~= b && f(x) ~= 0
    if sign(f(x)) == side, a = x; else, b = x; end
    x = (a + b) / 2;
  end
  value = f(x);
end

function [x, value] = fminbnd(f, a, b)
  if ischar(f), f = str2func(f); end
  for step = 1:80
    inner = a + (b - a) * [0.381966011250105, 0.618033988749895];
    if f(inner(1)) < f(inner(2)), b = inner(2); else, a = inner(1); end
  end
  x = (a + b) / 2;
  value = f(x);
end

function area = integral(f, a, b)
  if ischar(f), f = str2func(f); end
  if isinf(a) || isinf(b)
    area = integral(@(t) f(tan(t)) ./ cos(t) .^ 2, atan(a), atan(b));
    return
  end
  % Gauss-Legendre nodes and weights come from the eigenvectors of the Jacobi matrix.
  off = (1:14) ./ sqrt(4 * (1:14) .^ 2 - 1);
  [V, D] = eig(diag(off, 1) + diag(off, -1));
  rule = @(a, b) (b - a) * sum(V(1, :)' .^ 2 .* f((a + b) / 2 + (b - a) / 2 * diag(D)));
  area = 0;
  pending = [a, b];
  for step = 1:2000
    piece = pending(end, :);
    middle = mean(piece);
    halves = rule(piece(1), middle) + rule(middle, piece(2));
    if abs(halves - rule(piece(1), piece(2))) > 1e-13 * max(1, abs(halves))
      pending(end + [0, 1], :) = [piece(1), middle; middle, piece(2)];
    else
      area = area + halves;
      pending(end, :) = [];
      if isempty(pending), return; end
    end
  end
  error('integral: the integral does not converge');
end

function area = quad(f, a, b)
  area = integral(@(x) arrayfun(f, x), a, b);
end

function volume = integral2(f, a, b, c, d)
  if isnumeric(c), c = @(x) c; end
  if isnumeric(d), d = @(x) d; end
  volume = quad(@(x) integral(@(y) f(x + 0 * y, y), c(x), d(x)), a, b);
end

function volume = dblquad(varargin)
  volume = integral2(varargin{:});
end

function area = quadgk(f, a, b)
  area = integral(f, a, b);
end

function n = vecnorm(A)
  n = sqrt(sumsq(A));
end

function S = sqrtm(A)
  [V, D] = eig(A);
  if rank(real(V) + imag(V)) < rows(A), __refuse__('sqrtm of a defective matrix'); end
  S = V * sqrt(D) / V;
end

function C = conv2(A, B, shape)
  C = zeros(size(A) + size(B) - 1);
  for c = 1:columns(B)
    for r = 1:rows(B)
      C(r - 1 + (1:rows(A)), c - 1 + (1:columns(A))) += B(r, c) * A;
    end
  end
  if nargin > 2 && strcmp(shape, 'same'), C = C(floor(rows(B) / 2) + (1:rows(A)), floor(columns(B) / 2) + (1:columns(A))); end
  if nargin > 2 && strcmp(shape, 'valid'), C = C(rows(B):rows(A), columns(B):columns(A)); end
end

function volume = quad2d(varargin)
  volume = integral2(varargin{:});
end

function X = __fourier__(x)
  n = rows(x);
  turned = @(k) complex(cosd(360 * mod(k, n) / n), -sind(360 * mod(k, n) / n));
  if mod(n, 2) == 1 || n == 0
    X = turned((0:n - 1)' * (0:n - 1)) * x;
    return
  end
  halves = __fourier__([x(1:2:end, :), x(2:2:end, :)]);
  even = halves(:, 1:end / 2);
  odd = turned((0:n / 2 - 1)') .* halves(:, end / 2 + 1:end);
  X = [even + odd; even - odd];
end

function X = fft(x, n)
  if isrow(x) && ~isscalar(x)
    if nargin < 2, n = numel(x); end
    X = fft(x.', n).';
    return
  end
  if nargin > 1, x = [x; zeros(n, columns(x))](1:n, :); end
  X = __fourier__(x);
  if isreal(x), X = (X + conj(X([1, end:-1:2], :))) / 2; end
end

function x = ifft(X, varargin)
  x = conj(fft(conj(X), varargin{:}));
  x = x / size(x, __dim__(x));
  if isvector(X) && numel(x) == numel(X) && isequal(X, conj(X([1, end:-1:2]))), x = real(x); end
end

function [x, value] = fsolve(f, x)
  if ischar(f), f = str2func(f); end
  for turn = 1:200
    value = f(x);
    if norm(value) < 1e-12, return; end
    slopes = zeros(numel(value), numel(x));
    for k = 1:numel(x)
      nudged = x;
      nudged(k) += 1e-7 * max(1, abs(x(k)));
      slopes(:, k) = (f(nudged)(:) - value(:)) / (nudged(k) - x(k));
    end
    step = reshape(pinv(slopes) * value(:), size(x));
    while ~(norm(f(x - step)) < norm(value)) && norm(step) > 1e-15
      step = step / 2;
    end
    x = x - step;
  end
  if norm(value) > 1e-6, __refuse__('fsolve of a system on which Newton''s method fails'); end
end
