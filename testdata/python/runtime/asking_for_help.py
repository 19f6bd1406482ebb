def area(width, height=1, *, unit: str = "m") -> float:
    """Return the area of a rectangle.

    The sides may be ints or floats.
    """


class Animal:
    """Something alive."""

    legs = 4

    def __init__(self, name):
        self.name = name

    def speak(self):
        """Make a noise."""


class Dog(Animal):
    def speak(self):
        pass

    def __str__(self):
        return self.name

    @property
    def age(self):
        """In years."""

    @classmethod
    def stray(cls):
        """A dog without a name."""

    @staticmethod
    def kind():
        pass


help(area)
help(Animal)
help(Dog)
help(Dog("Rex").speak)
