import sys


def unpack():
    a, b = 1, 2, 3


def augment():
    counts = {}
    counts["a"] += 1


def unbound():
    total = total + 1


def loop():
    for n in 5:
        pass


def manager():
    with open("missing.txt") as f:
        pass


def comprehension():
    return [1 / n for n in range(2)]


def generator():
    return sum(1 / n for n in range(2))


def method_chain():
    return (" text "
            .strip()
            .index("z"))


def store():
    (1, 2)[0] = "x" * (2)


def compare():
    if 1 < "2": pass


def formatted():
    return f"total: {None:.2f}"


def operator():
    x = (1)+("a"); return x


for action in unpack, augment, unbound, loop, manager, comprehension, generator, method_chain, store, compare, formatted, operator:
    try:
        action()
    except Exception as error:
        sys.excepthook(type(error), error, None)
