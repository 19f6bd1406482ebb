[s, order] = sort([3 1 2], 'descend')
sortrows([2 1; 1 5; 2 0])
