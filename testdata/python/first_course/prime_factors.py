def factors(n):
    found = {}
    d = 2
    while d * d <= n:
        while n % d == 0:
            found[d] = found.get(d, 0) + 1
            n /= d
        d += 1
    if n > 1:
        found[n] = 1
    return found

for n in (360, 97, 1001, 2**20):
    print(n, factors(n))
