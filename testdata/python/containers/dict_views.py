stock = {1: "nut", 2: "bolt"}
keys, items = stock.keys(), stock.items()
stock[3] = "screw"
print(keys, len(items), 3 in keys, (1, "nut") in items, (1, "x") in items, 5 in items, "bolt" in stock.values())
print(keys & {2, 3, 4}, keys | [9], keys - {1}, keys ^ {3, 4}, [1, 7] - keys, keys.isdisjoint([8]))
print(keys == {1, 2, 3}, keys < {1, 2, 3, 4}, {1} <= keys, keys == [1, 2, 3], stock.values() == stock.values())
print({1: 2, 3: 4}.items() ^ {1: 2, 3: 5}.items(), {1: []}.items() == {1: []}.items())
print(keys.mapping, repr(keys.mapping), type(iter(items)).__name__, type(reversed(keys)).__name__)
