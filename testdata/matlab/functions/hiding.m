sum = sum(1:3)
clear sum
sum([1 1])
