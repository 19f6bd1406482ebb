seed = 7


def draw(limit):
    global seed
    seed = seed * 48271 % 2147483647
    return seed % limit


def sample():
    items = [draw(200) - 20 for _ in range(draw([4, 12, 90][draw(3)]))]
    return [set, frozenset, list, dict.fromkeys, lambda xs: dict.fromkeys(xs).keys()][draw(5)](items)


makers = ["union", "intersection", "difference", "symmetric_difference"]
changers = ["update", "intersection_update", "difference_update", "symmetric_difference_update"]
current, trail = set(), 0
for step in range(1, 3001):
    action = draw(14)
    if action < 4:
        current = getattr(current, makers[action])(sample())
    elif action < 8:
        getattr(current, changers[action - 4])(sample())
    elif action == 8:
        current = current.copy()
    elif action == 9:
        current = [current.__or__, current.__rsub__, current.__rxor__, current.__rand__][draw(4)](set(sample()))
    elif action == 10:
        keys = dict.fromkeys(current).keys()
        current = [keys.__or__, keys.__sub__, keys.__xor__, keys.__and__, keys.__rsub__][draw(5)](sample())
    else:
        for _ in range(draw(30)):
            [current.add, current.discard, lambda _: current and current.pop()][draw(3)](draw(200))
    trail = hash((trail, *current))
    if step % 300 == 0:
        print(step, trail, list(current)[:10])
