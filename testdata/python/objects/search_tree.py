class Tree:
    __slots__ = "key", "left", "right"

    def __init__(self, key):
        self.key = key
        self.left = self.right = None

    def add(self, key):
        side = "left" if key < self.key else "right"
        if child := getattr(self, side):
            child.add(key)
        else:
            setattr(self, side, type(self)(key))

    def __iter__(self):
        yield from self.left or ()
        yield self.key
        yield from self.right or ()

    def __repr__(self):
        return f"({self.left or '.'} {self.key} {self.right or '.'})"

root = Tree(8)
for key in 3, 10, 1, 6, 14, 4:
    root.add(key)
print(root, list(root), max(root))
try:
    root.add("7")
except TypeError as e:
    print(e)
