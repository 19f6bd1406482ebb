class Money(float):
    def __str__(self):
        return f"${float(self):,.2f}"

    def __add__(self, other):
        return Money(float(self) + other)

class Shout(str):
    def __new__(cls, text):
        return super().__new__(cls, text.upper())

class Even(int):
    def half(self):
        return self // 2

print(Money(1200) + 0.5, 1 + Money(2), f"{Money(3)} {Money(3):.1f}", repr(Money(3)), "%s" % Money(4))
print(Shout("hi") + "!", type(Shout("a")[0]).__name__, {Shout("k"): 1}["K"], Even(10).half(), [0, 1, 2][Even(2)], type(-Even(2)).__name__)
print(hash(1) == hash(1.0) == hash(True), hash(0.5), hash(-1), hash(2**70), {1: "a", 1.0: "b"})
