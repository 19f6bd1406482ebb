class Single(type):
    made = {}

    def __call__(cls, *args):
        if cls not in cls.made:
            cls.made[cls] = super().__call__(*args)
        return cls.made[cls]

class Format(metaclass=Single):
    known = {}

    def __init_subclass__(cls, /, suffix, **rest):
        super().__init_subclass__(**rest)
        Format.known[suffix] = cls

class Text(Format, suffix="txt"): ...
class Table(Format, suffix="csv"): ...

print(Format.known, Text() is Format.known["txt"](), Text() is Table(), type(Text))
