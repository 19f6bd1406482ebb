point = 3, 4
print(point, (1,), (), tuple("ab"), point * 2, point + (5,), point[::-1], point.index(4), point.count(3))
print(point < (3, 5), (1, 2) < (1, 2, 0), (1, "a") == (1.0, "a"), tuple(point) is point, point[:] is point)
print(hash(point), hash(()), hash((1, (2.5, None), True)), hash(frozenset(point)), hash(range(3)), hash(slice(1, 2)))
distances = {(0, 0): 0, point: 5.0}
print(distances[3, 4], distances[(0.0, False)], max(distances), min(distances.items(), key=lambda kv: -kv[1]))
