1;
function varargout = count(first, varargin)
  fprintf('%d in, %d out\n', nargin, nargout);
  varargout = varargin;
end
count(1);
[a, b] = count(1, 'x', 2)
