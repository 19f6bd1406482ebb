import sys

SCALE = int(sys.argv[1]) if len(sys.argv) > 1 else 1


def fib(n):
    return n if n < 2 else fib(n - 1) + fib(n - 2)


def hanoi(n, source, target, spare):
    if n == 0:
        return 0
    return hanoi(n - 1, source, spare, target) + 1 + hanoi(n - 1, spare, target, source)


def queens(size, placed):
    if len(placed) == size:
        return 1
    ways = 0
    for column in range(size):
        for row, other in enumerate(placed):
            if other == column or abs(other - column) == len(placed) - row:
                break
        else:
            ways += queens(size, placed + [column])
    return ways


for _ in range(SCALE):
    print(fib(30), hanoi(19, "A", "B", "C"), queens(9, []))
