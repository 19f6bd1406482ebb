import functools
import math

@functools.total_ordering
class Ratio:
    def __init__(self, top, bottom=1):
        common = math.gcd(top, bottom)
        self.top, self.bottom = top // common, bottom // common

    def __add__(self, other):
        if isinstance(other, int):
            other = Ratio(other)
        if not isinstance(other, Ratio):
            return NotImplemented
        return Ratio(self.top * other.bottom + other.top * self.bottom, self.bottom * other.bottom)

    __radd__ = __add__
    __float__ = lambda self: self.top / self.bottom
    __eq__ = lambda self, other: float(self) == float(other)
    __lt__ = lambda self, other: float(self) < float(other)
    __repr__ = lambda self: "{0.top}/{0.bottom}".format(self)

parts = [Ratio(1, n) for n in range(1, 6)]
print(sum(parts), sorted(parts), parts[1] >= 0.5, math.sqrt(parts[3]))
for text in "parts[0] + 0.5", "set(parts)", "-parts[0]", "f'{parts[0]:>6}'":
    try:
        eval(text)
    except TypeError as e:
        print(e)
