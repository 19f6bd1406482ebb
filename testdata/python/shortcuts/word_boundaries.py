"""Ints on each side of the sizes at which another method takes over."""
import hashlib
import operator

sizes = [0, 1, 2, 10, 2**31, 2**63 - 1, 2**63, 2**63 + 1, 2**64 - 1, 2**64, 2**64 + 1, 3 * 2**64, 2**128 - 1, 2**128, 2**256 - 1, 2**256, 3**1000, 7**1200]
numbers = sizes + [-n for n in sizes[1:]] + [True]
operations = [
    lambda a, b: a + b, lambda a, b: a - b, lambda a, b: a * b, lambda a, b: a // b, lambda a, b: a % b, lambda a, b: divmod(a, b)[0] * 3 + divmod(a, b)[1],
    lambda a, b: a & b, lambda a, b: a | b, lambda a, b: a ^ b, lambda a, b: a << b % 4000, lambda a, b: a >> b % 4000, operator.lt, operator.eq,
]
for operation in operations:
    results = []
    for a in numbers:
        for b in numbers:
            try:
                results.append(operation(a, b))
            except ZeroDivisionError:
                results.append(-1)
    # Every result is kept until the end, and must equal the same number made another way.
    print(hashlib.md5(" ".join(map(hex, results)).encode()).hexdigest(), all({n: 1}.get(int(hex(n), 16)) for n in results))
print([(a // b, a % b) for a in (-7, -6, -1, 0, 7, -(2**63)) for b in (1, 3, -3, 2**62)])
print([(a < b, a <= b, a > b, a >= b, a - b, a * b) for a in (1, 2.0, 2**53 + 1, float("nan")) for b in (2, 1.0, 2.0**53)])
print([(-1) ** n for n in (0, 1, 2, 10**18 + 1)], 1 == None, None == None, "a" != None, 2.5 // 2, True + True, True & False)
