def turn(o, a, b):
    (ox, oy), (ax, ay), (bx, by) = o, a, b
    return (ax - ox) * (by - oy) - (ay - oy) * (bx - ox)

def half(points):
    hull = []
    for p in points:
        while len(hull) > 1 and turn(*hull[-2:], p) <= 0:
            del hull[-1]
        hull.append(p)
    return hull[:-1]

points = {(i * 7 % 11, i * i % 13) for i in range(12)}
print(points)
print(half(sorted(points)) + half(sorted(points, reverse=True)))
