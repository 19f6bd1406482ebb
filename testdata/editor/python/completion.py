import math
import os  #@ complete("‸os", "os", "random", "!print")
from collections import deque  #@ complete("import ‸", "Counter", "deque", "!print"), hover("collections", "More kinds of container")
from os.path import join  #@ complete("os.‸", "path", "!getcwd"), hover("join", "os.path.join")

total = 0


def greet(name, *, loud=False):  #@ complete("greet(‸", "!print", "!total")
    """Says hello."""
    global total  #@ complete("global ‸", "total", "!name", "!print")
    text = f"{name} and {math.pi:.2f}"  #@ complete("{‸name", "name", "len"), complete("and‸", "!name"), complete("math.‸", "pi", "sqrt", "!name")
    return text.upper().split()  #@ complete("().‸split", "split", "strip", "!append"), hover("split", "str.split(sep=None, maxsplit=-1) -> list")


greet("a, b", loud=True)  #@ signature("a, ‸b", "greet(name, *, loud=False)", "name"), signature("‸True", "greet(name, *, loud=False)", "loud=False")
greet("x", )  #@ complete(", ‸)", "loud=", "!name=", "total", "while"), hover("greet", "def greet(name, *, loud=False)", "Says hello.")
print(1, [2, 3], max(4, 5))  #@ signature("‸3", "print(*args, sep=' ', end='\\n', file=None, flush=False)", "*args")
round(1.5, 1)  #@ signature(", ‸1", "round(number, ndigits=None)", "ndigits=None"), complete("1.‸5", "!real", "!total"), hover("round", "builtin", "even side")
queue = deque()
queue.popleft()  #@ complete("queue.‸", "popleft", "appendleft"), hover("popleft", "leftmost")
os.path.exists("x")  #@ complete("path.‸", "exists", "join")
with open("x") as file:
    file.read()  #@ complete("file.‸", "readline", "write")
print(__name__)  #@ hover("__name__", "__main__")
print([last := n for n in range(3)])  #@ hover("last", "still there after it")
try:
    pass
except ValueError as error:  #@ hover("error", "deletes error")
    pass
