class Sums:
    def __init__(self, values):
        self._tree = [0] * (len(values) + 1)
        for i, v in enumerate(values):
            self.add(i, v)

    def add(self, i, amount):
        i += 1
        while i < len(self._tree):
            self._tree[i] += amount
            i += i & -i

    def __getitem__(self, span):
        start, stop, _ = span.indices(len(self._tree) - 1)
        upto = lambda i: i and self._tree[i] + upto(i & i - 1)
        return upto(stop) - upto(start)

s = Sums([3, 1, 4, 1, 5, 9, 2, 6])
s.add(2, 10)
print(s[:], s[2:5], s[-3:], vars(s))
