def digits(n):
    return list(map(int, str(n)))

print("armstrong", [n for n in range(10, 500) if n == sum(d ** len(str(n)) for d in digits(n))])
print("perfect", [n for n in range(2, 100) if n == sum(d for d in range(1, n) if n % d == 0)])

def happy(n, seen=()):
    return n == 1 or n not in seen and happy(sum(d * d for d in digits(n)), seen + (n,))

print("happy", list(filter(happy, range(1, 40))))
