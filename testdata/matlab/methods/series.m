format long
k = 0:15;
sum(1 ./ factorial(k)), 4 * sum((-1) .^ k ./ (2 * k + 1)), sin(1), exp(0.3), log(7), 2 ^ 0.3
