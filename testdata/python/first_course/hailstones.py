def chain(n):
    steps = [n]
    while n != 1:
        n = n // 2 if n % 2 == 0 else 3 * n + 1
        steps += [n]
    return steps

print(*chain(6), sep=" -> ")
best = max(range(1, 100), key=lambda n: len(chain(n)))
print(f"{best=} {len(chain(best))=} {max(chain(best))=:,}")
