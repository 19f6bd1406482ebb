import sys

SCALE = int(sys.argv[1]) if len(sys.argv) > 1 else 1


def naturals():
    n = 0
    while True:
        n += 1
        yield n


def take(count, items):
    for _, item in zip(range(count), items):
        yield item


def squares(items):
    for item in items:
        yield item * item


def leaves(depth):
    if depth == 0:
        yield 1
    else:
        yield from leaves(depth - 1)
        yield from leaves(depth - 1)


def running_total():
    total = 0
    while True:
        total += yield total


print(sum(n for n in take(1000000 * SCALE, squares(naturals())) if n % 3))
for _ in range(SCALE):
    print(sum(leaves(17)))
adder = running_total()
next(adder)
for n in range(500000 * SCALE):
    last = adder.send(n)
print(last, any(n < 0 for n in range(1000000 * SCALE)))
