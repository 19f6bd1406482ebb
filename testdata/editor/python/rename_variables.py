import math
import os.path
from random import choice as pick, randint

__all__ = ["count", "outer"]
count = 0  #@ rename("count", "total", `__all__ = ["total", "outer"]`, "total = 0", "    global total", "    total += 1", "if total:")


def bump():
    global count
    count += 1  #@ norename("count", "bump", "already has"), norename("count", "print", "captured")


def outer(step):
    seen = 0  #@ rename("seen", "n", "    n = 0", "        nonlocal n", "        n += step", `        return f"{n=} {step:{n}}"`)

    def inner():
        nonlocal seen
        seen += step  #@ norename("seen", "step", "already has"), norename("seen", "class", "keyword"), norename("seen", "2x", "not a name")
        return f"{seen=} {step:{seen}}"

    return inner


print(math.pi)  #@ rename("math", "m", "import math as m", "print(m.pi)"), norename("pi", "p", "outside the workspace"), norename("print", "p", "built into")
print(os.sep)  #@ norename("os", "system", "import os.path")
randint(1, 6)  #@ rename("randint", "roll", "from random import choice as pick, randint as roll", "roll(1, 6)")
pick([1])  #@ rename("pick", "one", "from random import choice as one, randint", "one([1])")
sum = sum([1, 2])  #@ rename("sum", "three", "three = sum([1, 2])", "print(three)"), hover("‸sum([", "finds the builtin")
print(sum)
limit = 3  #@ rename("limit", "most", "most = 3", "    limit = most")


class Rules:
    limit = limit  #@ def("= ‸limit", 31)
    double = limit * 2  #@ rename("limit", "cap", "    cap = limit", "    double = cap * 2")


if count:
    input = str  #@ norename("input", "ask", "may not have been assigned")
input("?")


def formula(x):
    return eval("x + 1"), x  #@ norename("), ‸x", "y", "eval may look it up")


def first(items):
    match items:
        case [head, *rest]:  #@ norename("head", "_", "pattern"), rename("rest", "tail", "        case [head, *tail]:", "            return head, tail")
            return head, rest


class Node:  #@ rename("Node", "Link", "class Link:", `    def follow(self) -> "Link | None":`)
    def follow(self) -> "Node | None":
        return None
