wants = {"ann": ["x", "y", "z"], "bob": ["x", "z", "y"], "cat": ["y", "x", "z"]}
ranks = {"x": ["bob", "cat", "ann"], "y": ["ann", "bob", "cat"], "z": ["ann", "cat", "bob"]}
offers = {name: iter(order) for name, order in wants.items()}
free, held = list(wants), {}
while free:
    name = free.pop(0)
    place = next(offers[name])
    held[place], *rejected = sorted(filter(None, [name, held.get(place)]), key=ranks[place].index)
    free.extend(rejected)
    print(name, "asks", place, held)
