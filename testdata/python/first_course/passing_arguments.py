def rebind(items, n):
    items = items + [n]
    n += 1

def mutate(items, n):
    items += [n]

def remember(item, seen=[]):
    seen.append(item)
    return seen

data, k = [1], 5
print(rebind(data, k), data, k)
print(mutate(data, k), data, k)
print(remember(1), remember(2), remember(3, []), remember.__defaults__)
