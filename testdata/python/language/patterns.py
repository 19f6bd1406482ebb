class Point:
    __match_args__ = ("x", "y")

    def __init__(self, x, y):
        self.x, self.y = x, y


def describe(thing):
    match thing:
        case None | True:
            return "singleton"
        case 0 | -1.5 | "zero" as value:
            return f"literal {value!r}"
        case int(n) if n > 100:
            return f"large {n}"
        case [] | [[]]:
            return "empty"
        case [first, *_, last]:
            return f"from {first} to {last}"
        case (only, *rest):
            return f"just {only} {rest}"
        case {"kind": "dog", "age": age, **others}:
            return f"dog of {age} {others}"
        case Point(0, y=y) | Point(y, 0):
            return f"on an axis at {y}"
        case _:
            return "something else"


for thing in [None, 0, -1.5, 500, 5, [[]], (1, 2, 3), [9], "text", {"kind": "dog", "age": 3, "x": 1}, Point(0, 4), Point(7, 0), Point(1, 1)]:
    print(describe(thing))
