def leave(how):
    for turn in range(2):
        try:
            try:
                if how == "break":
                    break
                if how == "continue":
                    continue
                if how == "return":
                    return "returned"
                if how == "raise":
                    raise KeyError(how)
            finally:
                print("  inner", turn)
        except KeyError as error:
            print("  caught", repr(error))
        else:
            print("  no error")
        finally:
            print("  outer", turn)
    else:
        return "finished"
    return "broke"


for how in ["break", "continue", "return", "raise", "none"]:
    print(how, leave(how))


def overrides():
    try:
        raise ValueError
    finally:
        return "finally wins"


print(overrides())


class Door:
    def __init__(self, name, swallow=False):
        self.name, self.swallow = name, swallow

    def __enter__(self):
        print("open", self.name)
        return self.name, len(self.name)

    def __exit__(self, kind, error, traceback):
        print("close", self.name, kind, error)
        return self.swallow


with Door("front", True) as (name, size), Door("back"):
    print(name, size)
    raise IndexError("inside")

try:
    try:
        {}["k"]
    except KeyError as first:
        raise ValueError("second") from first
except ValueError as error:
    print(repr(error.__cause__), repr(error.__context__), error.__suppress_context__)

try:
    try:
        1 // 0
    finally:
        [].pop()
except IndexError as error:
    print(repr(error), repr(error.__context__))

try:
    raise ExceptionGroup("many", [ValueError(1), TypeError(2), ValueError(3)])
except* ValueError as group:
    print("values", group.exceptions)
except* TypeError as group:
    print("types", group.exceptions)

n = 0
while n < 3 or n == 5:
    n += 1
else:
    print("done", n, 1 < n <= 3, 3 < n < 1 / 0, [] or 0 or "last", 1 and None)
a, (b, *c), d = 1, "xyz", 2
a, d = d, a
print(a, b, c, d)
for bad in [1], [1, 2, 3], 7:
    try:
        x, y = bad
    except (TypeError, ValueError) as error:
        print(error)
