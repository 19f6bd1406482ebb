# --- a menu
def load():
    return [1]
while True:
    choice = input()
    if choice == "1":
        data = load()
    elif choice == "7":
        print(data)  # fails: NameError
# --- a menu that remembers
loaded = False
for choice in iter(input, "7"):
    if choice == "1":
        data, loaded = [1], True
    elif not loaded:
        print("load first")
    else:
        print(data)
# --- a helper returns whether it worked
def connect(host):
    global link
    if not host:
        return False
    link = host
    return True
if connect(input()):
    print(link)
# --- a flag in a dict
def f(options):
    if options["timed"]:
        start = 0
    if options.get("trace"):
        depth = 0
    print(options)
    if options["timed"]:
        print(start)
    if options.get("trace"):
        print(depth)
# --- the same length test
def f(words):
    if len(words) > 1:
        second = words[1]
    if len(words) >= 2:
        print(second)
    if len(words) == 3:
        print(second)
# --- a comparison of two variables
def f(a, b):
    if a > b:
        gap = a - b
    if not a <= b:
        return gap
# --- a stored negation
def f(text):
    blank = not text
    if text:
        first = text[0]
    return None if blank else first
# --- a kind chosen first
def f(n):
    if n > 0:
        kind = "up"
        step = 1
    else:
        kind = "flat"
    if kind == "up":
        return step
# --- a kind from a conditional expression
def f(n):
    kind = "up" if n > 0 else "flat"
    if n > 0:
        step = 1
    if kind != "flat":
        return step
# --- floats that cover the line
def f(bmi):
    if bmi < 18.5:
        label = "low"
    elif 18.5 <= bmi < 24.9:
        label = "fine"
    elif bmi >= 24.9:
        label = "high"
    return label
# --- floats with a gap
def f(bmi):
    if bmi < 18.5:
        label = "low"
    elif 18.5 <= bmi <= 24.5:
        label = "fine"
    elif bmi >= 24.9:
        label = "high"
    return label  # fails: UnboundLocalError
f(24.7)
# --- a float argument
def f(price):
    if price > 9.5:
        fee = 0
    return fee
f(9.99)
# --- a float threshold as the flag
def f(scores):
    best = -1.0
    for i, score in enumerate(scores):
        if score > best:
            best, where = score, i
    if best > -1.0:
        return where
# --- infinity as the starting best
def f(items):
    if not items:
        raise ValueError
    least = float("inf")
    for item in items:
        if item < least:
            least = item
            winner = item
    return winner
# --- a sentinel object
MISSING = object()
def f(items):
    found = MISSING
    for i, item in enumerate(items):
        if item:
            found = item
            where = i
    if found is MISSING:
        return None
    return where
# --- an index as the flag
def f(items):
    index = -1
    for i, item in enumerate(items):
        if item:
            index, hit = i, item
    if index != -1:
        return hit
# --- a random choice among known ones
import random
move = random.choice(["rock", "paper"])
if move == "rock":
    beats = "scissors"
elif move == "paper":
    beats = "rock"
die = random.randint(1, 2)
if die == 1:
    side = "heads"
elif die == 2:
    side = "tails"
print(beats, side)
# --- a validated lower-case answer
def f():
    while True:
        answer = input().strip().lower()
        if answer in ("y", "n"):
            break
    if answer == "y":
        agreed = True
    elif answer == "n":
        agreed = False
    return agreed
# --- keys of a table
PRICES = {"tea": 1, "cake": 2}
def f(item):
    if item not in PRICES:
        return None
    if item == "tea":
        kind = "drink"
    elif item == "cake":
        kind = "food"
    return kind
# --- a validated range
def f(month):
    if not 1 <= month <= 12:
        raise ValueError
    if month <= 6:
        half = 1
    elif month <= 12:
        half = 2
    return half
# --- months in groups
def f(month):
    if month not in range(1, 5):
        raise ValueError
    if month in (1, 2):
        half = 1
    elif month in (3, 4):
        half = 2
    return half
# --- a list from a function
def sizes():
    values = [1, 2]
    return values
for size in sizes():
    pass
print(size)
# --- a class attribute that has items
class Deck:
    SUITS = ("a", "b")
    def last(self):
        for suit in self.SUITS:
            pass
        return suit
for suit in Deck.SUITS:
    pass
print(suit, Deck().last())
# --- an instance list set just before
class Path:
    def walk(self):
        self.steps = [1, 2]
        for step in self.steps:
            pass
        return step
# --- star arguments
def last(first, *rest):
    for item in (first, *rest):
        pass
    return item
# --- joined lists
def f(extra):
    for item in [0] + extra:
        pass
    for n in range(max(1, len(extra))):
        pass
    for m in range(len(extra) + 1):
        pass
    return item, n, m
# --- digits of a number
def f(n):
    for digit in str(n):
        pass
    return digit
print(f(12))
# --- a constant slice and a repeat
for a in [1, 2, 3][1:]:
    pass
for b in [0] * 3:
    pass
for c in "ab" * 2:
    pass
print(a, b, c)
# --- library strings and products
import itertools
import string
for letter in string.ascii_lowercase:
    pass
for x, y in itertools.product(range(2), "ab"):
    pass
for z in itertools.chain([1], []):
    pass
print(letter, x, z)
# --- a do-while with a first flag
first = True
while first or line != "7":
    line = input()
    first = False
# --- a convergence loop
error = 1.0
x = 2.0
while error > 1e-9:
    better = (x + 2 / x) / 2
    error, x = abs(better - x), better
print(better)
# --- a binary search
def f(items, wanted):
    if len(items) == 0:
        return None
    low, high = 0, len(items) - 1
    while low <= high:
        middle = (low + high) // 2
        if items[middle] < wanted:
            low = middle + 1
        else:
            high = middle - 1
    return middle
# --- a queue from a start
from collections import deque
def f(start):
    queue = deque([start])
    while len(queue) > 0:
        node = queue.popleft()
    return node
# --- while with else
tries = 0
while tries < 3:
    tries += 1
    if input() == "ok":
        result = "in"
        break
else:
    result = "out"
print(result)
# --- a flag that a nested function sets
def f():
    done = False
    def finish():
        nonlocal done
        done = True
    while not done:
        last = input()
        finish()
    return last
f()
# --- a global flag that a handler sets
running = True
def stop():
    global running
    running = False
handlers = {"7": stop}
while running:
    key = input()
    handlers[key]()
print(key)
# --- an attribute flag
class Game:
    def play(self):
        self.over = False
        while not self.over:
            move = input()
            self.over = True
        return move
# --- an attribute flag from the constructor
class Game:
    def __init__(self):
        self.over = False
    def play(self):
        while not self.over:
            move = input()
            self.over = True
        return move
Game().play()
# --- a method with a passing argument
class Shop:
    def fee(self, member):
        if member:
            fee = 0
        return fee
print(Shop().fee(True))
# --- a method with a failing argument
class Shop:
    def fee(self, member):
        if member:
            fee = 0
        return fee  # fails: UnboundLocalError
print(Shop().fee(False))
# --- an exit inside a lambda does not leave
import sys
def f(ok):
    if ok:
        x = 1
    else:
        stop = lambda: sys.exit()
    return x  # fails: UnboundLocalError
f(False)
# --- or exit
import sys
def f(text):
    text and (n := 1) or sys.exit()
    return n
# --- a handler that raises another
def f(text):
    try:
        n = int(text)
    except ValueError as error:
        raise RuntimeError from error
    return n
# --- the last error of several tries
def f(action):
    for attempt in range(3):
        try:
            return action()
        except ZeroDivisionError as error:
            last = error
    raise last
# --- the last error is the deleted name
def f(action):
    for attempt in range(3):
        try:
            return action()
        except ZeroDivisionError as error:
            print(error)
    raise error  # fails: UnboundLocalError
f(lambda: 1 / 0)
# --- a call that always raises
def broken():
    raise KeyError("k")
try:
    broken()
except KeyError as error:
    saved = error
print(saved)
# --- a call that cannot raise
def constant():
    return 1
try:
    n = constant()
finally:
    print(n)
# --- a raise with its own handler
try:
    raise ValueError("v")
except KeyError:
    a = 1
except ValueError:
    b = 2
print(b)
# --- a raise of a subclass
class Oops(ValueError):
    pass
try:
    raise Oops()
except ValueError as error:
    message = str(error)
finally:
    print(message)
# --- a call that must divide by zero
def ratio(a, b):
    return a / b
try:
    ratio(1, 0)
except ZeroDivisionError as error:
    saved = error
print(saved)
# --- an exit stack that suppresses
from contextlib import ExitStack, suppress
with ExitStack() as stack:
    stack.enter_context(suppress(ValueError))
    n = int("x")
print(n)  # fails: NameError
# --- a swallowing manager in a variable
class Quiet:
    def __enter__(self):
        pass
    def __exit__(self, kind, error, trace):
        return kind is not None and issubclass(kind, ValueError)
quiet = Quiet()
def f(text):
    with quiet:
        return int(text) + (n := 1)
    return n  # fails: UnboundLocalError
f("x")
# --- suppress with nothing to raise
import contextlib
with contextlib.suppress(OSError):
    size = 3
print(size)
# --- suppress and its own target
import contextlib
with contextlib.suppress(OSError), contextlib.nullcontext(1) as one:
    open("/no/such/file")
print(one)
# --- an async function
import asyncio
async def f(ready):
    if ready:
        x = 1
    await asyncio.sleep(0)
    return x  # fails: UnboundLocalError
asyncio.run(f(False))
# --- an async loop
async def numbers():
    yield 1
async def f():
    async for n in numbers():
        pass
    return n
# --- a recursive closure
def outer():
    def fact(n):
        return 1 if n < 2 else n * fact(n - 1)
    walk = lambda n: n and walk(n - 1)
    return fact(3), walk(2)
outer()
# --- a recursive function with a base case
def depth(n):
    if n > 0:
        below = depth(n - 1)
    return below + 1  # fails: UnboundLocalError
depth(2)
# --- a conditional def
import sys
if sys.platform == "no such system":
    def clear():
        pass
clear()  # fails: NameError
# --- platform code that stays on its platform
import sys
if sys.platform == "win32":
    import msvcrt
def key():
    if sys.platform == "win32":
        return msvcrt.getch()
key()
# --- a local import behind a condition
import json
def f(pretty):
    if pretty:
        import json
    return json.dumps(1)  # fails: UnboundLocalError
f(False)
# --- a name from another function's import
def setup():
    import json
setup()
json.dumps(1)  # fails: NameError
# --- a global import
def setup():
    global json
    import json
setup()
json.dumps(1)
# --- the variable of main
def show():
    print(total)  # fails: NameError
def main():
    total = 1
    show()
main()
# --- a property reads a late global
class Box:
    @property
    def size(self):
        return SIZE  # fails: NameError
print(Box().size)
SIZE = 1
# --- str reads a late global
class Box:
    def __str__(self):
        return LABEL  # fails: NameError
box = Box()
print(box)
LABEL = "box"
# --- super reads a late global
class A:
    def __init__(self):
        self.size = SIZE  # fails: NameError
class B(A):
    def __init__(self):
        super().__init__()
B()
SIZE = 1
# --- super with too few arguments
class A:
    def __init__(self, size):
        self.size = size
class B(A):
    def __init__(self):
        super().__init__()  # fails: TypeError
B()
# --- an instance in its own class body
class Node:
    EMPTY = Node()  # fails: NameError
# --- a class body calls a function that needs the class
def make():
    return Node()  # fails: NameError
class Node:
    EMPTY = make()
# --- a nested class cannot see the outer one
class Outer:
    size = 1
    class Inner:
        size2 = size  # fails: NameError
# --- a lambda in a class body
class A:
    size = 1
    get = lambda: size  # fails: NameError
A.get()
# --- a generator in a class body
class A:
    size = 2
    total = sum(size for _ in range(3))  # fails: NameError
# --- a loop in a class body
class A:
    names = []
    for name in "ab":
        names.append(name)
    del name
# --- a dataclass field in a method
from dataclasses import dataclass
@dataclass
class P:
    x: int
    def show(self):
        return x  # fails: NameError
P(1).show()
# --- a global in a class body
class A:
    global made
    made = 1
print(made)
# --- two levels of nonlocal
def a():
    n = 0
    def b():
        def c():
            nonlocal n
            n += 1
        c()
        return n
    return b()
a()
# --- the middle function takes the name
def a():
    n = 0
    def b():
        def c():
            return n  # fails: NameError
        c()
        n = 5
    b()
a()
# --- a closure over a deleted variable
def a():
    n = 0
    def get():
        return n  # fails: NameError
    del n
    return get
a()()
# --- a stored closure over a deleted variable
handlers = []
for name in "ab":
    handlers.append(lambda: name)  # fails: NameError
del name
for handler in handlers:
    handler()
# --- a closure in a returned dict
def make(flag):
    if flag:
        size = 1
    return {"get": lambda: size}  # fails: NameError
make(False)["get"]()
# --- a global that only an uncalled-for branch makes
import sys
if len(sys.argv) > 99:
    name = sys.argv[1]
def greet():
    print(name)  # fails: NameError
greet()
# --- a swap before either has a value
def f():
    a, b = b, 1  # fails: UnboundLocalError
f()
# --- a chained comparison stops early
def f(n):
    if 0 < n < (top := 9):
        return top
    return top  # fails: UnboundLocalError
f(-1)
# --- an assertion message is not evaluated
def f(n):
    assert n, (why := "zero")
    return why  # fails: UnboundLocalError
f(1)
# --- eval sees the names
x = 1
print(eval("x + 1"))
print(y)  # fails: NameError
# --- names from vars
class Settings:
    locals().update(size=1)
    twice = size * 2
vars()["made"] = 1
print(made)
# --- exec with a namespace of its own
space = {}
exec("y = 1", space)
print(y)  # fails: NameError
# --- a checking function that accepts
def positive(n):
    if n < 0:
        raise ValueError(n)
    return n
try:
    size = positive(5)
except ValueError:
    print("negative")
print(size)
# --- a checking function that refuses
def positive(n):
    if n < 0:
        raise ValueError(n)
    return n
try:
    size = positive(-5)
except ValueError:
    print("negative")
print(size)  # fails: NameError
# --- a function that raises further down
def parse(text):
    if not text:
        raise ValueError
    words = text.split()
    return int(words[0])
try:
    size = parse("x")
except ValueError:
    print("bad")
print(size)  # fails: NameError
# --- a function that raises only one thing
def parse(text):
    return int(text)
try:
    n = parse(input())
    print(1 / n)
except ZeroDivisionError:
    print(n)
# --- a float equals an int
def f(n):
    if n != 1:
        x = 1
    return x  # fails: UnboundLocalError
f(1.0)
# --- a flag loop that has already ended
running = True
def stop():
    global running
    running = False
stop()
while running:
    key = input()
print(key)  # fails: NameError
# --- an attribute that another method sets
class Job:
    def configure(self, timed):
        self.timed = timed
    def run(self):
        if self.timed:
            began = 1
        self.work()
        if self.timed:
            print(began)
    def work(self):
        self.done = True
# --- the values of a literal dict
GROUPS = {"a": (1, 2), "b": (3,)}
for name, members in GROUPS.items():
    for member in members:
        pass
print(name, member)

# --- an inherited metaclass supplies names
class Names(dict):
    def __missing__(self, name):
        return name
class Listing(type):
    def __prepare__(name, bases):
        return Names()
class Base(metaclass=Listing):
    pass
class Flavour(Base):
    vanilla
