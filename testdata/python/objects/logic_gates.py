class Gate:
    def __init__(self, *inputs):
        self.inputs = inputs

    def __bool__(self):
        return self.logic(*map(bool, self.inputs))

    def logic(self, *values):
        raise NotImplementedError(type(self).__name__ + " has no logic")

    def __and__(self, other): return And(self, other)
    def __invert__(self): return Not(self)
    def __or__(self, other): return ~(~self & ~other)
    def __xor__(self, other): return (self | other) & ~(self & other)

class And(Gate):
    logic = staticmethod(min)

class Not(Gate):
    def logic(self, a): return not a

for a, b in (0, 0), (0, 1), (1, 1):
    x, y = Not(not a), Not(not b)
    print(a, b, int(bool(x & y)), "1" if x ^ y else "0")
try:
    print(not Gate())
except RuntimeError as e:
    print(repr(e))
