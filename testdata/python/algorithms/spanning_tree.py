parent = {}

def find(x):
    while parent.setdefault(x, x) != x:
        parent[x] = x = parent[parent[x]]
    return x

edges = [(7, "a", "b"), (5, "a", "d"), (8, "b", "c"), (9, "b", "d"), (7, "b", "e"), (5, "c", "e"), (15, "d", "e")]
for weight, u, v in sorted(edges):
    if (ru := find(u)) != (rv := find(v)):
        parent[ru] = rv
        print(u, v, weight, parent)
