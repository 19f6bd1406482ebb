names = {'Ann', 'Bartholomew', 'Cy'};
cellfun(@length, names), cellfun(@upper, names, 'UniformOutput', false), sort(names), cell2mat({1 2; 3 4})
