import random
random.seed(42)
totals = [0] * 13
for _ in range(600):
    totals[random.randint(1, 6) + random.randint(1, 6)] += 1
for total in range(2, 13):
    print(f"{total:2} {totals[total] / 600:6.1%} {'#' * (totals[total] // 5)}")
