unique([3 1 3]), union([1 2], [2 3]), intersect(1:5, 4:9), setdiff(1:4, 2), ismember(3, 1:4)
