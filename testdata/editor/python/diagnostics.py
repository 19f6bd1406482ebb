count = 0  #@ clean()


def bump():
    count += 1  #@ diag("count", "error", "used-before-assignment", "local to the whole of function bump", "related 1:"), fix("count", "global count", "    global count")


def counter():
    steps = 0

    def step():
        steps = steps + 1  #@ diag("steps +", "error", "used-before-assignment"), fix("steps +", "nonlocal steps", "        nonlocal steps")

    return step


def sign(n):
    if n > 0:
        word = "plus"
    return word  #@ diag("word", "warning", "possibly-unbound", "related 18: when the condition on line 18 is false", "related 19:")


def area(radius):
    return math.pi * raduis  #@ diag("math", "error", "missing-import"), fix("math", "import math", "import math"), diag("raduis", "error", "undefined-name", "`radius`"), fix("raduis", "radius", "    return math.pi * radius")


class Dog:
    legs = 4

    def __init__(self):
        self.name = "Rex"

    def describe(self):
        print(legs)  #@ diag("legs", "error", "hidden-class-variable", "related 28:"), fix("legs", "self.legs", "        print(self.legs)")
        print(name)  #@ diag("name", "error", "missing-self", "related 31:"), fix("name", "self.name", "        print(self.name)")


def adders():
    made = []
    spare = 1  #@ diag("spare", "hint", "unused-variable", "faded")
    for n in range(3):
        made.append(lambda x: x + n)  #@ diag("n)", "hint", "loop-variable-captured"), fix("n)", "n=n", "        made.append(lambda x, n=n: x + n)")
    return made
    print("done")  #@ diag("print", "hint", "unreachable-code", "faded")


def quiet():
    return injected  # noqa: F821


def total(prices):
    sum = 0
    return sum(prices)  #@ diag("sum", "error", "shadowed-builtin", "related 52:")


bump(1)  #@ diag("bump", "error", "wrong-arguments", "related 4:")
