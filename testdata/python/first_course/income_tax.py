BANDS = [(12_570, 0), (50_270, 0.2), (125_140, 0.4), (float("inf"), 0.45)]

def tax(income):
    due = floor = 0
    for ceiling, rate in BANDS:
        due += max(0, min(income, ceiling) - floor) * rate
        floor = ceiling
    return due

for income in 9000, 30_000, 1e5, 2.5e5:
    print(f"{income:>12,} {tax(income):>12,.2f} {tax(income) / income:7.1%}")
