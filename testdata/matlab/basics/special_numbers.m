1/0, -1/0, 0/0, eps, realmax, realmin
isnan([1 NaN]), isinf([Inf 1])
