import sys

class Dog:
    legs = 4

    def __init__(self):
        self.name = "Rex"

for thing in Dog, Dog(), object, len.__name__, 1, 1.5, [], {}, (), set(), None, Dog.__init__, range(0):
    print(dir(thing))
for thing in Dog(), 2**40, "text", [1, 2], Dog.__init__:
    print(thing.__sizeof__(), sys.getsizeof(thing))
