from typing import Self

class Dual:
    __match_args__ = ("value", "slope")

    def __init__(self, value: float, slope: float = 0) -> None:
        self.value, self.slope = value, slope

    def __mul__(self, other: "Dual | float") -> Self:
        match other:
            case Dual(v, s):
                return Dual(self.value * v, self.slope * v + self.value * s)
            case _:
                return self * Dual(other)

    __rmul__ = __mul__

    def __sub__(self, constant):
        return Dual(self.value - constant, self.slope)

x = 1.0
for _ in range(5):
    y = 2 * Dual(x, 1) * Dual(x, 1) - 10
    x -= y.value / y.slope
    print(x)
print(Dual.__mul__.__annotations__)
