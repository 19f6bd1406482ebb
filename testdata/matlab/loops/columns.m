for column = [1 2; 3 4]
  column
end
for item = {1, 'a'}
  class(item)
end
