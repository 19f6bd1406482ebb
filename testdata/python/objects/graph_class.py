class Vertex:
    def __init__(self, key):
        self.key, self.edges, self.colour = key, {}, None

    def __repr__(self):
        return f"<{self.key} {self.colour}>"

    def paint(self, colour=True):
        if self.colour is not None:
            return self.colour is colour
        self.colour = colour
        return all(v.paint(not colour) for v in self.edges)

def build(pairs):
    found = {}
    for weight, pair in enumerate(pairs.split()):
        a, b = (found.setdefault(k, Vertex(k)) for k in pair)
        a.edges[b] = b.edges[a] = weight
    return found

for pairs in "ab bc cd da", "ab bc ca":
    graph = build(pairs)
    print(graph["a"].paint(), graph["a"].edges)
