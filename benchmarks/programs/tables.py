import sys

SCALE = int(sys.argv[1]) if len(sys.argv) > 1 else 1


def longest_common(first, second):
    table = [[0] * (len(second) + 1) for _ in range(len(first) + 1)]
    for i in range(1, len(first) + 1):
        for j in range(1, len(second) + 1):
            if first[i - 1] == second[j - 1]:
                table[i][j] = table[i - 1][j - 1] + 1
            else:
                table[i][j] = max(table[i - 1][j], table[i][j - 1])
    return table[-1][-1]


def multiply(a, b):
    return [[sum(a[i][k] * b[k][j] for k in range(len(b))) for j in range(len(b[0]))] for i in range(len(a))]


def count_primes(limit):
    prime = [True] * limit
    for n in range(2, limit):
        if prime[n]:
            for multiple in range(n * n, limit, n):
                prime[multiple] = False
    return sum(prime) - 2


print(longest_common("notional machines " * 50 * SCALE, "labelled clauses " * 50))
square = [[(i * j) % 10 for j in range(100)] for i in range(100)]
print(multiply(square * SCALE, square)[7][9], count_primes(1000000 * SCALE))
