class Dog:
    tricks = []

    def __int__(self, name):
        self.name = name

    def bark():
        return "woof"

    def __str__(self):
        print("a dog")

rex, fido = Dog(), Dog()
rex.tricks.append("sit")
print(fido.tricks, Dog.bark(), rex == fido)
for line in ["Dog('Rex')", "rex.bark()", "rex.name", "Dog.name", "str(rex)", "rex < fido", "rex()", "Dog.__str__()"]:
    try:
        eval(line)
    except Exception as e:
        print(line, "->", e)
