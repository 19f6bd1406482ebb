factorial(10), nchoosek(6, 2), gcd(84, 36), lcm(4, 6), factor(360), isprime([2 9 97])
