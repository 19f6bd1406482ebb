values = [(i * 7919 % 1013 - 500) * 10**15 for i in range(3000)]
order = sorted(range(3000), key=values.__getitem__)
print(order[:8], order[-8:])
order.sort(key=lambda i: i % 7, reverse=True)
print(order[:8], hash(tuple(order)))
print(sorted(values + [2**63 - 1, -2**63])[::1000])
print(sorted(map(str, range(1500)))[::300], sorted(v / 3 for v in values)[::1500])
