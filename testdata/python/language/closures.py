def make_counter():
    count = 0

    def bump(step=1):
        nonlocal count
        count += step
        return count

    return bump


first, second = make_counter(), make_counter()
print(first(), first(5), second())
print(first.__qualname__, first.__closure__[0].cell_contents)

late = [lambda: n for n in range(3)]
print([f() for f in late])
rows = [[lambda: (i, j) for j in range(i + 1)] for i in range(2)]
print([[f() for f in row] for row in rows])


def outer():
    x = "outer"

    def middle():
        def inner():
            return x

        return inner

    class Box:
        x = "class"
        seen = x
        listed = [x for _ in range(1)]

        def get(self):
            return x

    return middle()(), Box.seen, Box.listed, Box().get()


print(outer())
total = 10


def broken():
    total = total + noisy()


def noisy():
    print("never printed")
    return 1


def rebinds():
    global total
    total = 100
    return 1


print(total + rebinds(), total)


def too_early():
    def peek():
        return later

    peek()
    later = 1


def forgets():
    try:
        1 / 0
    except ZeroDivisionError as problem:
        pass
    return problem


def deletes_twice():
    x = 1
    del x
    del x


for attempt in broken, too_early, forgets, deletes_twice, lambda: nowhere:
    try:
        attempt()
    except NameError as error:
        print(type(error).__name__, error)


def walrus():
    n = 1
    return n + (n := 10), [last := k for k in range(3)], last


print(walrus())
