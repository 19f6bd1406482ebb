class Stack(list):
    def peek(self):
        return self[-1]


class Tally(dict):
    def __missing__(self, key):
        return 0


class Loud(dict):
    def __setitem__(self, key, value):
        super().__setitem__(key.upper(), value)


class Bag(set):
    pass


class Pair(tuple):
    def __new__(cls, a, b):
        return super().__new__(cls, (a, b))


stack = Stack("ab")
stack += stack
print(stack, stack.peek(), type(stack[:1]).__name__, type(stack + []).__name__, stack == list("abab"))
tally = Tally()
tally["x"] += 1
print(tally, tally["y"], tally.get("y"), "y" in tally, type(tally.copy()).__name__, type(Tally.fromkeys("a")).__name__)
loud = Loud(a=1)
loud["b"] = 2
loud.update(c=3)
print(loud, Bag([1, 2]), Bag(), Bag([1]) | {2}, Pair(1, 2), hash(Pair(1, 2)) == hash((1, 2)))
