% Strings, and numbers as text.

function text = __rows__(template, A)
  lines = cell(rows(A), 1);
  for r = 1:rows(A)
    lines{r} = sprintf(template, A(r, :));
  end
  text = strtrim(char(lines));
end

function text = num2str(x, style)
  if ischar(x), text = x; return; end
  if ~isnumeric(x) && ~islogical(x), error('num2str: X must be a numeric'); end
  if isempty(x), text = ''; return; end
  if nargin > 1 && ischar(style), text = __rows__(style, x); return; end
  if iscomplex(x)
    if ~isscalar(x), __refuse__('num2str of a complex array'); end
    if nargin < 2, style = min(max(floor(log10(max(abs([real(x), imag(x)])))) + 5, 5), 16); end
    text = sprintf('%.*g%+.*gi', style, real(x), style, imag(x));
    return
  end
  digits = max(floor(log10(double(max([0; abs(x(isfinite(x))(:))])))) + 1, 1);
  if nargin > 1
    template = sprintf('%%%d.%dg', style + 7, style);
  elseif all(x(:) == fix(x(:)) | isnan(x(:))) && (digits <= 16 || isinteger(x))
    template = sprintf('%%%dd', max(digits, 3 * any(~isfinite(x(:)))) + 2);
  else
    precision = min(digits + 4, 16);
    template = sprintf('%%%d.%dg', precision + 7, precision);
  end
  text = __rows__(template, x);
end

function text = int2str(x)
  text = num2str(round(x));
end

function text = mat2str(A, precision)
  if nargin < 2, precision = merge(isa(A, 'single'), 7, 15); end
  if ischar(A), text = ['"', A, '"']; return; end
  lines = cell(1, rows(A));
  for r = 1:rows(A)
    if islogical(A)
      words = {'false', 'true'};
      lines{r} = strjoin(words(A(r, :) + 1), ' ');
    elseif iscomplex(A)
      lines{r} = sprintf(sprintf('%%.%dg%%+.%dgi ', precision, precision), [real(A(r, :)); imag(A(r, :))])(1:end - 1);
    else
      lines{r} = sprintf(sprintf('%%.%dg ', precision), A(r, :))(1:end - 1);
    end
  end
  text = strjoin(lines, ';');
  if isempty(A), text = ''; end
  if ~isscalar(A), text = ['[', text, ']']; end
end

function [x, ok] = str2num(text)
  try
    x = eval(['[', strjoin(cellstr(text), ';'), ']']);
    ok = true;
  catch
    x = [];
    ok = false;
  end
end

function text = strcat(varargin)
  if ~any(cellfun(@iscell, varargin))
    varargin = cellfun(@(part) cellstr(char(part)), varargin, 'UniformOutput', false);
    text = char(strcat({''}, varargin{:}));
    return
  end
  text = {''};
  for k = 1:nargin
    next = varargin{k};
    if ~iscell(next), next = cellstr(next); end
    if isscalar(text), text = repmat(text, size(next)); end
    if isscalar(next), next = repmat(next, size(text)); end
    text = cellfun(@horzcat, text, next, 'UniformOutput', false);
  end
end

function text = cstrcat(varargin)
  text = [varargin{:}];
end

function text = strvcat(varargin)
  text = char('', varargin{~cellfun(@isempty, varargin)})(2:end, :);
end

function text = strjoin(parts, delimiter)
  if nargin < 2, delimiter = ' '; end
  if ~iscellstr(parts), error('Octave:invalid-fun-call', 'Invalid call to strjoin'); end
  if isempty(parts), text = ''; return; end
  parts = [parts(:)'; repmat({do_string_escapes(delimiter)}, 1, numel(parts))];
  text = [parts{1:end - 1}];
end

function [token, rest] = strtok(text, delimiters)
  if nargin < 2, delimiters = char([0, 9:13, 32]); end
  if iscell(text)
    [token, rest] = cellfun(@(one) strtok(one, delimiters), text, 'UniformOutput', false);
    return
  end
  breaks = [ismember(text, delimiters), true];
  first = find([~breaks(1:end - 1), true], 1);
  after = first - 1 + find(breaks(first:end), 1);
  token = '';
  rest = '';
  if first < after, token = text(first:after - 1); end
  if after <= numel(text), rest = text(after:end); end
end

function parts = ostrsplit(text, delimiters)
  parts = strsplit(text, num2cell(delimiters), 'CollapseDelimiters', false);
end

function text = blanks(n)
  text = repmat(' ', 1, n);
end

function text = newline()
  text = "\n";
end

function r = isstring(~)
  r = false;
end

function r = __any_pattern__(test, text, patterns)
  if ischar(text), text = {text}; end
  if ischar(patterns), patterns = {patterns}; end
  r = cellfun(@(one) any(cellfun(@(pattern) isempty(pattern) || test(one, pattern), patterns)), text);
end

function r = contains(text, patterns)
  r = __any_pattern__(@(one, pattern) ~isempty(strfind(one, pattern)), text, patterns);
end

function r = startsWith(text, patterns)
  r = __any_pattern__(@(one, pattern) strncmp(one, pattern, numel(pattern)), text, patterns);
end

function r = endsWith(text, patterns)
  r = __any_pattern__(@(one, pattern) strncmp(fliplr(one), fliplr(pattern), numel(pattern)), text, patterns);
end

function text = erase(text, pattern)
  text = strrep(text, pattern, '');
end

function part = substr(text, first, count)
  if nargin < 3, count = numel(text) - first + 1; end
  part = text(first:first + count - 1);
end

function at = findstr(text, pattern)
  at = strfind(text, pattern);
end

function at = index(text, pattern)
  at = [strfind(text, pattern), 0](1);
end

function r = isstrprop(text, kind)
  r = feval(['is', strrep(strrep(kind, 'alphanum', 'alnum'), 'wspace', 'space')], text);
end

function text = dec2base(n, base, width)
  if any(n(:) < 0 | n(:) ~= fix(n(:))), error('dec2base: input must be real non-negative integers'); end
  if nargin < 3, width = 1; end
  n = double(n(:));
  while any(n >= base ^ width)
    width = width + 1;
  end
  symbols = ['0':'9', 'A':'Z'];
  text = reshape(symbols(mod(floor(n ./ base .^ (width - 1:-1:0)), base) + 1), numel(n), width);
end

function text = dec2bin(n, varargin)
  text = dec2base(n, 2, varargin{:});
end

function text = dec2hex(n, varargin)
  text = dec2base(n, 16, varargin{:});
end

function n = base2dec(text, base)
  lines = strrep(upper(cellstr(text)), ' ', '');
  symbols = ['0':'9', 'A':'Z'];
  n = NaN(numel(lines), 1);
  for k = 1:numel(lines)
    [known, values] = ismember(lines{k}, symbols(1:base));
    if all(known), n(k) = polyval(values - 1, base); end
  end
end

function n = bin2dec(text)
  n = base2dec(text, 2);
end

function n = hex2dec(text)
  n = base2dec(text, 16);
end
