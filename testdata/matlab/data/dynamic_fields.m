for key = {'x', 'y'}
  point.(key{1}) = double(key{1});
end
point
