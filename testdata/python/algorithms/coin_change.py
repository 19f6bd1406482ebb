import math

def fewest(coins, amount):
    table = [0] + [math.inf] * amount
    for a in range(1, amount + 1):
        table[a] = min((table[a - c] + 1 for c in coins if c <= a), default=math.inf)
    return table[-1]

def ways(coins, amount):
    if amount == 0:
        return 1
    return 0 if amount < 0 or not coins else ways(coins, amount - coins[0]) + ways(coins[1:], amount)

print(fewest([1, 3, 4], 6), fewest([5, 10], 13), ways([25, 10, 5, 1], 50))
