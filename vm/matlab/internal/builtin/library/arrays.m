% Making, shaping and searching arrays. Each function is loaded alone, and may call only builtins.

function dim = __dim__(A)
  dim = find([size(A) ~= 1, true], 1);
  if dim > ndims(A), dim = 1; end
end

function B = __along__(A, dim, places)
  subscripts = repmat({':'}, 1, max(dim, ndims(A)));
  subscripts{dim} = places;
  B = A(subscripts{:});
end

function x = linspace(a, b, n)
  if nargin < 3, n = 100; end
  n = floor(n);
  if n < 1, x = zeros(1, 0); return; end
  step = (b - a) / (n - 1);
  half = floor(n / 2);
  x = [a + (0:half - 1) * step, repmat((a + b) / 2, 1, n - 2 * half), b - (half - 1:-1:0) * step];
  x(1) = a;
  x(n) = b;
end

function x = logspace(a, b, n)
  if nargin < 3, n = 50; end
  if b == pi, b = log10(pi); end
  x = 10 .^ linspace(a, b, n);
end

function r = colon(a, step, b)
  if nargin == 2, r = a:step; else, r = a:step:b; end
end

function [X, Y] = meshgrid(x, y)
  if nargin < 2, y = x; end
  X = repmat(x(:).', numel(y), 1);
  Y = repmat(y(:), 1, numel(x));
end

function [X, Y] = ndgrid(x, y)
  if nargin < 2, y = x; end
  [Y, X] = meshgrid(y, x);
end

function r = randi(limits, varargin)
  if isscalar(limits), limits = [1, limits]; end
  r = limits(1) + floor(rand(varargin{:}) * (limits(2) - limits(1) + 1));
end

function p = randperm(n, k)
  [~, p] = sort(rand(1, n));
  if nargin > 1, p = p(1:k); end
end

function M = magic(n)
  [j, i] = meshgrid(1:n);
  if n == 2
    M = [4 3; 1 2];
  elseif mod(n, 2) == 1
    M = n * mod(i + j - (n + 3) / 2, n) + mod(i + 2 * j - 2, n) + 1;
  elseif mod(n, 4) == 0
    M = (i - 1) * n + j;
    mirrored = (mod(i, 4) < 2) == (mod(j, 4) < 2);
    M(mirrored) = n * n + 1 - M(mirrored);
  else
    h = n / 2;
    k = (n - 2) / 4;
    M = repmat(magic(h), 2, 2) + h * h * kron([0 2; 3 1], ones(h));
    shift = mod(i - 1, h) == k;
    swapped = (j - shift >= 1 & j - shift <= k) | j > n - k + 1;
    turned = circshift(M, h);
    M(swapped) = turned(swapped);
  end
end

function H = hilb(n)
  H = 1 ./ ((1:n)' + (0:n - 1));
end

function P = pascal(n)
  P = ones(n);
  for k = 2:n
    P(k, :) = cumsum(P(k - 1, :));
  end
end

function V = vander(x, n)
  if nargin < 2, n = numel(x); end
  V = fliplr(cumprod([ones(numel(x), 1), repmat(x(:), 1, n - 1)], 2));
end

function T = toeplitz(c, r)
  if nargin < 2, r = c; end
  values = [flipud(r(2:end)(:)); c(:)];
  T = reshape(values((1:numel(c))' - (1:numel(r)) + numel(r)), numel(c), numel(r));
end

function B = blkdiag(varargin)
  B = [];
  for k = 1:nargin
    B(end + (1:rows(varargin{k})), end + (1:columns(varargin{k}))) = varargin{k};
  end
end

function A = triu(A, k)
  if nargin < 2, k = 0; end
  A((1:columns(A)) - (1:rows(A))' < k) = 0;
end

function A = tril(A, k)
  if nargin < 2, k = 0; end
  A((1:columns(A)) - (1:rows(A))' > k) = 0;
end

function B = flip(A, dim)
  if nargin < 2, dim = __dim__(A); end
  B = __along__(A, dim, size(A, dim):-1:1);
end

function B = fliplr(A)
  B = flip(A, 2);
end

function B = flipud(A)
  B = flip(A, 1);
end

function A = rot90(A, k)
  if nargin < 2, k = 1; end
  for turn = 1:mod(k, 4)
    A = flipud(A.');
  end
end

function A = circshift(A, k, dim)
  if nargin < 3
    if isscalar(k), dim = __dim__(A); else, dim = 1:numel(k); end
  end
  for d = 1:numel(dim)
    n = size(A, dim(d));
    A = __along__(A, dim(d), mod((0:n - 1) - k(d), n) + 1);
  end
end

function A = repelem(A, varargin)
  dims = 1:nargin - 1;
  if nargin == 2, dims = 1 + isrow(A); end
  for k = 1:numel(dims)
    counts = varargin{k}(:)' .* ones(1, size(A, dims(k)));
    places = arrayfun(@(at) repmat(at, 1, counts(at)), 1:numel(counts), 'UniformOutput', false);
    A = __along__(A, dims(k), [places{:}]);
  end
end

function A = squeeze(A)
  if ndims(A) > 2
    dims = size(A);
    A = reshape(A, [dims(dims ~= 1), 1, 1]);
  end
end

function k = sub2ind(dims, varargin)
  k = 1;
  strides = cumprod([1, dims]);
  for d = 1:numel(varargin)
    if any(varargin{d}(:) < 1 | varargin{d}(:) > dims(d)), error('sub2ind: index out of range'); end
    k = k + (varargin{d} - 1) * strides(d);
  end
end

function varargout = ind2sub(dims, k)
  if any(k(:) < 1 | k(:) > prod(dims)), error('ind2sub: index out of range'); end
  for d = 1:nargout - 1
    varargout{d} = mod(k - 1, dims(d)) + 1;
    k = floor((k - 1) / dims(d)) + 1;
  end
  varargout{max(nargout, 1)} = k;
end

function n = nnz(A)
  n = sum(A(:) ~= 0);
end

function v = nonzeros(A)
  v = A(A ~= 0)(:);
end

function r = xor(a, b)
  r = logical(a) ~= logical(b);
end

function r = merge(mask, a, b)
  if isscalar(mask)
    if mask, r = a; else, r = b; end
  else
    r = b .* ones(size(mask));
    a = a .* ones(size(mask));
    r(mask) = a(mask);
  end
end

function C = bsxfun(f, A, B)
  C = f(A + zeros(size(B)), B + zeros(size(A)));
end

function [A, order] = sortrows(A, keys)
  if nargin < 2, keys = 1:columns(A); end
  order = (1:rows(A))';
  for key = fliplr(keys(:)')
    [~, by] = sort(A(order, abs(key)), merge(key > 0, 'ascend', 'descend'));
    order = order(by);
  end
  A = A(order, :);
end

function r = issorted(A)
  r = isequal(A, sort(A));
end

function [u, from, to] = unique(A, varargin)
  has = @(option) any(strcmp(option, varargin));
  if isempty(A), u = A; from = []; to = []; return; end
  if has('rows')
    [sorted, order] = sortrows(A);
    fresh = [true; any(sorted(2:end, :) ~= sorted(1:end - 1, :), 2)];
  else
    [sorted, order] = sort(A(:));
    if iscell(A)
      fresh = [true; ~strcmp(sorted(2:end, 1), sorted(1:end - 1, 1))];
    else
      fresh = [true; sorted(2:end, 1) ~= sorted(1:end - 1, 1)];
    end
  end
  to(order, 1) = cumsum(fresh);
  if has('last'), from = order([fresh(2:end); true]); else, from = order(fresh); end
  if has('stable')
    [from, moved] = sort(from);
    back(moved, 1) = 1:numel(moved);
    to = back(to);
  end
  if has('rows'), u = A(from, :); else, u = A(from); end
end

function [found, where] = ismember(A, S, option)
  if nargin > 2
    [~, ~, codes] = unique([A; S], option);
    [found, where] = ismember(codes(1:rows(A)), codes(rows(A) + 1:end));
    return
  end
  if iscell(S) && ischar(A), A = {A}; end
  if iscell(A) && ischar(S), S = {S}; end
  where = zeros(size(A));
  if ~isempty(A) && ~isempty(S)
    [~, ~, codes] = unique([A(:); S(:)]);
    place = zeros(1, numel(codes));
    place(codes(numel(A) + 1:end)) = 1:numel(S);
    where(:) = place(codes(1:numel(A)));
  end
  found = where > 0;
end

function u = __as_set__(values, A, B)
  u = unique(values(:));
  if (isrow(A) || isempty(A)) && (isrow(B) || isempty(B)), u = u.'; end
end

function u = union(A, B)
  u = __as_set__([A(:); B(:)], A, B);
end

function [u, inA, inB] = intersect(A, B)
  u = __as_set__(A(ismember(A, B)), A, B);
  [~, inA] = ismember(u(:), A);
  [~, inB] = ismember(u(:), B);
end

function u = setdiff(A, B)
  u = __as_set__(A(~ismember(A, B)), A, A);
end

function u = setxor(A, B)
  u = __as_set__([setdiff(A, B)(:); setdiff(B, A)(:)], A, B);
end

function A = accumarray(subs, values, dims, f)
  if isvector(subs), subs = [subs(:), ones(numel(subs), 1)]; end
  if nargin < 3 || isempty(dims), dims = max(subs, [], 1); end
  if nargin < 4, f = @sum; end
  places = sub2ind(dims, subs(:, 1), subs(:, 2));
  values = values(:) .* ones(size(places));
  A = zeros(dims);
  for place = unique(places)'
    A(place) = f(values(places == place));
  end
end

function P = perms(v)
  n = numel(v);
  P = zeros(1, 0);
  for k = 1:n
    blocks = arrayfun(@(first) [repmat(first, rows(P), 1), P + (P >= first)], k:-1:1, 'UniformOutput', false);
    P = vertcat(blocks{:});
  end
  P = reshape(v(P), size(P));
end
