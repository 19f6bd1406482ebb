class Positive:
    def __set_name__(self, owner, name):
        self.name = name

    def __get__(self, instance, owner=None):
        return self if instance is None else instance.__dict__[self.name]

    def __set__(self, instance, value):
        if value <= 0:
            raise ValueError(f"{self.name} must be positive, not {value!r}")
        instance.__dict__[self.name] = value

class Line:
    weight, price = Positive(), Positive()

    def __init__(self, weight, price):
        self.weight, self.price = weight, price

line = Line(2, 3.5)
try:
    line.price *= -1
except ValueError as e:
    print(e, vars(line), Line.weight.name)
