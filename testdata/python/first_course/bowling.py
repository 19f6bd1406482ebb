def score(rolls):
    total = 0
    for _frame in range(10):
        first, second, *rest = rolls
        if first == 10:
            total, rolls = total + 10 + second + rest[0], rolls[1:]
        else:
            total += first + second + (rest[0] if first + second == 10 else 0)
            rolls = rest
    return total

print(score([10] * 12), score([5] * 21), score([3, 4] * 10))
try:
    score([1, 2, 3])
except ValueError as e:
    print(e)
