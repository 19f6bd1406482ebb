from collections import ChainMap, Counter, UserDict, UserList, UserString, namedtuple

words = Counter("the cat and the hat and the bat".split())
print(words, words.most_common(2), words["dog"], words.total())
words.subtract(["cat", "cat"])
print(words, +words, -words, sorted(words.elements()))
a, b = Counter("abracadabra"), Counter("alakazam")
print(a + b, a - b, a & b, a | b, a == b, Counter("ab") <= a, Counter())

Point = namedtuple("Point", "x y z", defaults=[0])
p = Point(1, y=2)
print(p, p._asdict(), p._replace(x=9), Point._make("abc"), Point._fields, Point._field_defaults, Point, Point.__doc__)
for attempt in (lambda: Point(), lambda: setattr(p, "x", 1), lambda: p.w, lambda: namedtuple("A", "a a"), lambda: p._replace(q=1)):
    try:
        attempt()
    except (TypeError, AttributeError, ValueError) as error:
        print(type(error).__name__, error)

settings = ChainMap({"colour": "red"}, {"colour": "blue", "size": 3})
settings["size"] = 4
print(settings, dict(settings), settings.parents, settings.new_child(debug=True))


class Lower(UserDict):
    def __setitem__(self, key, value):
        super().__setitem__(key.lower(), value)


print(Lower(A=1, B=2) | {"C": 3}, UserList([3, 1]) + [2], UserString("abc").upper() * 2)
