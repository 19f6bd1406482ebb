import sys

SCALE = int(sys.argv[1]) if len(sys.argv) > 1 else 1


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
for turn in range(40000 * SCALE):
    length = collatz(turn % 40000 + 1)
    if length > best:
        best = length
total = 0
for i in range(1500 * SCALE):
    for j in range(1000):
        total += i * j % 7
print(best, total)
