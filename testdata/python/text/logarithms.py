import math
print(math.log(math.e), math.log(100, 10), math.log(1000, 10), math.log10(1000), math.log2(1024), math.log(8, 2), math.log(10**400))
print(math.exp(1), math.pow(2, 0.5), math.cbrt(27), math.ceil(-2.5), math.floor(-2.5), math.trunc(2.9), math.modf(3.25))
print(-sum(p * math.log2(p) for p in (0.5, 0.3, 0.2)), math.fsum([0.1] * 10), math.prod(range(1, 8)), math.gamma(0.5), math.gamma(6))
print(math.comb(52, 5), math.perm(10, 3), math.tanh(0.5), 1 / (1 + math.exp(-2)))
