class Bits:
    def __init__(self, items=(), *, mask=0):
        self.mask = mask | sum(1 << i for i in set(items))

    def __contains__(self, i): return self.mask >> i & 1
    def __len__(self): return bin(self.mask).count("1")
    def __iter__(self): return filter(self.__contains__, range(self.mask.bit_length()))
    def __sub__(self, other): return Bits(mask=self.mask & ~other.mask)
    def __le__(self, other): return not self - other
    def __index__(self): return self.mask

a, b = Bits([1, 5, 70]), Bits(range(6))
print(list(a - b), 5 in a, a <= b, b >= Bits([2]), hex(a), "ab"[Bits([0])])
try:
    -1 in a
except ValueError as e:
    print(e)
