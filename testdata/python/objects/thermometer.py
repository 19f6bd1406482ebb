class Celsius:
    """A temperature."""

    def __init__(self, degrees):
        self.degrees = degrees

    @property
    def degrees(self):
        "Degrees above freezing."
        return self._degrees

    @degrees.setter
    def degrees(self, value):
        if value < -273.15:
            raise ValueError(f"{value} is too cold")
        self._degrees = value

    fahrenheit = property(lambda self: self.degrees * 1.8 + 32)

t = Celsius(37)
t.degrees -= 0.4
print(t.fahrenheit, Celsius.degrees.__doc__, t.__doc__)
for line in "t.degrees = -300", "t.fahrenheit = 0", "del t.degrees", "t.degrees()":
    try:
        exec(line)
    except Exception as e:
        print(f"{type(e).__name__}: {e}")
