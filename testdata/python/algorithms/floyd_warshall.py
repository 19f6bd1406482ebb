from itertools import product

INF = float("inf")
d = [[0, 3, INF, 7], [8, 0, 2.5, INF], [5, INF, 0, 1], [INF, INF, INF, 0]]
for k, i, j in product(range(4), repeat=3):
    d[i][j] = min(d[i][j], d[i][k] + d[k][j])
print("\n".join("".join(f"{x:6}" for x in row) for row in d))
print(INF - INF, INF > 10**400)
