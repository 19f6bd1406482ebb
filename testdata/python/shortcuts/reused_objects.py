"""Iterators, frames, pairs and slices are used again only where no program can tell."""


def nested(depth):
    return [(x, y, n, nested(depth - 1) if depth else 0) for x in [1, 2] for y in (3,) for n in range(1)]


print(nested(2))
for n in range(2):
    for m in range(1):
        pass
    later = (k for k in range(3)), (k for k in [4, 5]), (k for k in (6, 7))
    for m in [8]:
        for k in (9,):
            print(n, m, k, [next(each) for each in later], [k for k in range(2)], [list(each) for each in later])
own = iter([1, 2])
for _ in own:
    pass
for item in [3, 4]:
    print(item, list(own))


def counting(limit):
    seen = limit
    yield from range(limit)
    return seen


def failing():
    detail = "kept"
    yield 1
    raise ValueError(detail)


watched = counting(2)
frame = watched.gi_frame
print(list(watched), [list(counting(n)) for n in range(3)], frame.f_code.co_name, watched.gi_frame)
try:
    list(failing())
except ValueError as error:
    list(counting(3))
    print(error.__traceback__.tb_next.tb_frame.f_locals)


def unbound(assign):
    if assign:
        value = 1
    yield value


for assign in True, False:
    try:
        print(list(unbound(assign)))
    except UnboundLocalError as error:
        print(error)


class Keeper:
    keys = []

    def __getitem__(self, key):
        self.keys.append(key)

    def __setitem__(self, key, value):
        self.keys.append(key)


class Sneaky:
    def __index__(self):
        return len("abcdef"[::3])


keeper, table, digits = Keeper(), {}, list(range(10))
keeper[1:2:3], keeper[::-1]
keeper[4:5] = table[6:7] = table[8::2] = None
print(Keeper.keys, table, digits[1:9:Sneaky()], digits[Sneaky()::-1], table[6:7])
digits[::2] = ("abcdefghij"[n::5] for n in range(5))
digits[1:3] = digits
print(digits, digits[::-4], (1, 2, 3)[::-1], "né€"[::-1], "ab"[:0:-1], "ab"[5::2])
try:
    {}[1:2:3]
except KeyError as error:
    "abc"[::2]
    print(error)

row = [1, 2]
a, b = row
row[1], row[0] = row
print(a, b, row)
for wrong in [1], [1, 2, 3], (1,), 5:
    try:
        a, b = wrong
    except (ValueError, TypeError) as error:
        print(error, a, b)
a, a, b = "xyz"
print(a, b)


def named(*args, **keywords):
    keywords["added"] = 1
    return args, keywords


def changing(mapping):
    mapping["late"] = 1
    yield 0


given = {"x": 1}
print(named(*(1,), **given), given, named(0, *changing(given), **given))
for wrong in None, {1: 2}, [1]:
    try:
        named(*(), **wrong)
    except TypeError as error:
        print(error)
