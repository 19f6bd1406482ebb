from collections.abc import MutableMapping

class Table(MutableMapping):
    def __init__(self):
        self.buckets = [[] for _ in range(5)]

    def __getitem__(self, key):
        for k, v in self.buckets[hash(key) % 5]:
            if k == key:
                return v
        raise KeyError(key)

    def __setitem__(self, key, value):
        self.pop(key, None)
        self.buckets[hash(key) % 5].append((key, value))

    def __delitem__(self, key):
        self.buckets[hash(key) % 5].remove((key, self[key]))

    def __iter__(self):
        return (k for bucket in self.buckets for k, _ in bucket)

    def __len__(self):
        return sum(map(len, self.buckets))

t = Table()
t.update({1: "a", -1: "b", 2.5: "c", (1, 2): "d", 2**61: "e"})
t[1.0] = "f"
print(t.buckets, len(t), t.get(9), t.popitem(), t == dict(t))
