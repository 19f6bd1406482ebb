"""Primes and things."""
# count them
def is_prime(n: int) -> bool:
    """Trial division."""
    if n < 2: return False
    for d in range(2, n):  # each divisor
        if n % d == 0:
            return False
    return True

def fib(n):
    return n if n < 2 else fib(n - 1) + fib(n - 2)

total = count = 0
double = lambda x: x * 2
for i in range(10, 0, -2):
    if is_prime(i) and fib(i) > 0:
        total += double(i)
    elif 3 < i <= fib(6):
        count, total = count + 1, total - i
else:
    print(f"{total:>4} and {count!r}")
while fib(count) < 20:
    count += 1
while count:
    count //= 2
