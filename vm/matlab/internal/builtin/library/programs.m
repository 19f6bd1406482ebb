% Cells, structs, errors, arguments and files.

function r = isa(x, kind)
  r = strcmp(class(x), kind) | strcmp(kind, 'numeric') & isnumeric(x) | strcmp(kind, 'integer') & isinteger(x) | ...
      strcmp(kind, 'float') & isfloat(x);
end

function r = is_function_handle(x)
  r = isa(x, 'function_handle');
end

function A = cell2mat(C)
  if ~iscell(C), error('cell2mat: C must be a cell array'); end
  lines = cell(rows(C), 1);
  for r = 1:rows(C)
    lines{r} = [C{r, :}];
  end
  A = vertcat(lines{:});
end

function C = mat2cell(A, heights, widths)
  if nargin < 3, widths = columns(A); end
  C = cell(numel(heights), numel(widths));
  for r = 1:numel(heights)
    for c = 1:numel(widths)
      C{r, c} = A(sum(heights(1:r - 1)) + (1:heights(r)), sum(widths(1:c - 1)) + (1:widths(c)));
    end
  end
end

function C = struct2cell(s)
  names = fieldnames(s);
  C = cell([numel(names), size(s)]);
  for k = 1:numel(names)
    C(k, :) = {s.(names{k})};
  end
end

function s = cell2struct(C, names, dim)
  if nargin > 2 && dim == 2, C = C.'; end
  names = cellstr(names);
  for k = 1:columns(C)
    for f = 1:numel(names)
      s(k, 1).(names{f}) = C{f, k};
    end
  end
end

function value = getfield(value, varargin)
  for k = 1:numel(varargin)
    value = value.(varargin{k});
  end
end

function s = setfield(s, name, value)
  s.(name) = value;
end

function n = numfields(s)
  n = numel(fieldnames(s));
end

function ordered = orderfields(s)
  ordered = struct();
  for name = sort(fieldnames(s))'
    for k = 1:numel(s)
      ordered(k).(name{1}) = s(k).(name{1});
    end
  end
end

function results = structfun(f, s, varargin)
  results = cellfun(f, struct2cell(s), varargin{:});
  if iscell(results), results = cell2struct(results, fieldnames(s)); end
end

function varargout = deal(varargin)
  if nargin ~= 1 && nargin ~= max(nargout, 1), error('deal: nargin > 1 and nargin != nargout'); end
  varargout = repmat(varargin, 1, max(nargout, 1) / nargin);
end

function e = MException(identifier, template, varargin)
  e = struct('message', sprintf(template, varargin{:}), 'identifier', identifier, 'stack', struct());
end

function throw(e)
  error(e);
end

function rethrow(e)
  error(e);
end

function text = getReport(e)
  text = ['error: ', e.message];
end

function narginchk(least, most)
  if nargin < least, error('narginchk: not enough input arguments'); end
  if nargin > most, error('narginchk: too many input arguments'); end
end

function print_usage()
  error('Octave:invalid-fun-call', 'Invalid call to %s', __caller__());
end

function __assert_equal__(written, observed, expected, tolerance)
  if nargin < 4, tolerance = 0; end
  heading = sprintf('ASSERT errors for:  assert (%s)\n\n  Location  |  Observed  |  Expected  |  Reason', written);
  if ~(isnumeric(expected) || islogical(expected)) || ~isequal(size(observed), size(expected))
    if ~isequal(observed, expected), error('%s\n     .          O          E         Values do not match', heading); end
    return
  end
  if tolerance < 0, tolerance = -tolerance * abs(expected); end
  gap = abs(double(observed) - double(expected));
  at = find(gap > tolerance | isnan(observed) ~= isnan(expected), 1);
  if ~isempty(at)
    error('%s\n     (%s)           %s            %s         Abs err %.5g exceeds tol %.5g by %.1g', heading, ...
          merge(isscalar(gap), '', num2str(at)), num2str(observed(at)), num2str(expected(at)), gap(at), tolerance(1), gap(at) - tolerance(1));
  end
end

function id = stdout()
  id = 1;
end

function id = stderr()
  id = 2;
end

function fdisp(id, x)
  fputs(id, disp(x));
end

function seconds = etime(from, to)
  seconds = (to(3:6) - from(3:6)) * [86400; 3600; 60; 1];
end

function A = dlmread(name, delimiter, top, left)
  if nargin < 2, delimiter = {',', ';', ' ', "\t"}; end
  if nargin < 3, top = 0; left = 0; end
  lines = regexp(fileread(name), '[^\r\n]+', 'match');
  A = [];
  for r = top + 1:numel(lines)
    row = str2double(strsplit(strtrim(lines{r}), delimiter, 'CollapseDelimiters', ~isequal(delimiter, ',')));
    A(r - top, 1:numel(row) - left) = row(left + 1:end);
  end
  A(isnan(A)) = 0;
end

function A = csvread(name, varargin)
  A = dlmread(name, ',', varargin{:});
end

function dlmwrite(name, A, delimiter)
  if nargin < 3, delimiter = ','; end
  id = fopen(name, 'w');
  fprintf(id, [strjoin(repmat({'%.16g'}, 1, columns(A)), delimiter), '\n'], A.');
  fclose(id);
end

function csvwrite(name, A)
  dlmwrite(name, A);
end

function celldisp(C, name)
  if nargin < 2, name = inputname(1); end
  for k = 1:numel(C)
    [r, c] = ind2sub(size(C), k);
    label = [name, merge(isvector(C), sprintf('{%d}', k), sprintf('{%d,%d}', r, c))];
    if iscell(C{k})
      celldisp(C{k}, label);
    else
      printf('%s = \n\n%s\n', label, disp(C{k}));
    end
  end
end

function f = inline(text, varargin)
  if isempty(varargin)
    words = regexp(text, '\<[A-Za-z_]\w*\s*\(?', 'match');
    varargin = setdiff(strtrim(words(~endsWith(words, '('))), {'pi', 'e', 'i', 'j', 'Inf', 'NaN', 'eps'});
  end
  if isempty(varargin), varargin = {'x'}; end
  f = str2func(['@(', strjoin(varargin, ', '), ') ', text]);
end

function seconds = cputime()
  seconds = time();
end

function r = isfile(path)
  id = fopen(path);
  r = id >= 0;
  if r, fclose(id); end
end
