def collatz(n):
    steps = 0
    while n != 1:
        if n % 2 == 0:
            n //= 2
        else:
            n = 3 * n + 1
        steps += 1
    return steps


best = 0
for start in range(1, 40000):
    length = collatz(start)
    if length > best:
        best = length
total = 0
for i in range(1500):
    for j in range(1000):
        total += i * j % 7
print(best, total)
