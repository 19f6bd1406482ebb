x = [2 4 4 4 5 5 7 9];
mean(x), median(x), mode(x), std(x), var(x), histc(x, [0 4 8 12])
