class Animal:
    def __init__(self, name, **rest):
        super().__init__(**rest)
        self.name = name

    def moves(self):
        return ["walk"]

class Flyer(Animal):
    def moves(self):
        return ["fly"] + super().moves()

class Swimmer(Animal):
    def __init__(self, *, depth=1, **rest):
        super(Swimmer, self).__init__(**rest)
        self.depth = depth

    def moves(self):
        return ["swim"] + super().moves()

class Duck(Flyer, Swimmer):
    pass

print(Duck(name="Don", depth=2).moves(), Duck.__mro__, Animal.__subclasses__())
for make in lambda: Duck(name="D", colour=1), lambda: Duck("D"), lambda: type("Odd", (Animal, Duck), {}):
    try:
        make()
    except TypeError as e:
        print(e)
