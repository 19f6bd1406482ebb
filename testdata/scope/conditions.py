# --- same condition twice
def f(verbose):
    if verbose:
        start = 1
    print("work", verbose)
    if verbose:
        print(start)
# --- condition changes in between
def f(verbose):
    if verbose:
        start = 1
    verbose = not verbose
    if verbose:
        print(start)  # fails: UnboundLocalError
f(False)
# --- two conditions together
def f(a, b):
    if a and b:
        x = 1
    if b and a:
        return x
    if a or b:
        y = 2
    if not a and not b:
        return 0
    return y
# --- a weaker condition later
def f(a, b):
    if a and b:
        x = 1
    if a:
        return x  # fails: UnboundLocalError
f(1, 0)
# --- a stronger condition later
def f(n):
    if n > 0:
        x = 1
    if n > 10:
        return x
# --- opposite conditions
def f(n):
    if n >= 0:
        sign = 1
    if n < 0:
        sign = -1
    return sign
# --- three-way comparison
def f(a, b):
    if a < b:
        r = -1
    elif a == b:
        r = 0
    elif b < a:
        r = 1
    return r
# --- a gap at zero
def f(n):
    if n > 0:
        r = 1
    elif n < 0:
        r = -1
    return r  # fails: UnboundLocalError
f(0)
# --- ranges that cover the ints
score = int(input())
if score >= 90:
    grade = "A"
elif 50 <= score <= 89:
    grade = "B"
elif score < 50:
    grade = "C"
print(grade)
# --- ranges with a gap
score = int(input())
if score > 7:
    grade = "A"
elif score < 7:
    grade = "C"
print(grade)  # fails: NameError
# --- parity
def f(n):
    if n % 2 == 0:
        kind = "even"
    elif n % 2 == 1:
        kind = "odd"
    return kind
# --- remainders with a gap
def f(n):
    if n % 3 == 0:
        kind = "a"
    elif n % 3 == 1:
        kind = "b"
    return kind  # fails: UnboundLocalError
f(5)
# --- validated choice
def f(op):
    if op not in ("+", "-"):
        raise ValueError(op)
    if op == "+":
        r = 1
    elif op == "-":
        r = 2
    return r
# --- validated by a constant set and an assertion
MODES = {"r", "w"}
def f(mode):
    assert mode in MODES
    if mode == "r":
        x = 1
    elif mode == "w":
        x = 2
    return x
# --- validated in a loop
choice = input()
while choice not in ["7", "8"]:
    choice = input()
if choice == "7":
    price = 1
elif choice == "8":
    price = 2
print(price)
# --- None test
def f(path=None):
    if path is not None:
        handle = path
    print("x")
    if path is None:
        return
    return handle
# --- truth implies not None
def f(path):
    if path is not None:
        name = path
    if path:
        return name
# --- not None does not imply truth
def f(path):
    if path:
        name = path
    if path is not None:
        return name  # fails: UnboundLocalError
f("")
# --- success flag
def f(text):
    ok = False
    try:
        n = int(text)
        ok = True
    except ValueError:
        pass
    if ok:
        return n
# --- error message as the flag
def f(text):
    error = None
    try:
        n = int(text)
    except ValueError:
        error = f"bad: {text}"
    if error:
        return error
    return n
# --- exception as the flag
def f(text):
    failure = None
    try:
        n = int(text)
    except ValueError as caught:
        failure = caught
    if failure is not None:
        raise failure
    return n
# --- stored test
def f(age):
    adult = age >= 18
    if age >= 18:
        card = 1
    if adult:
        return card
# --- attribute as the condition
class Job:
    def run(self):
        if self.timed:
            began = 1
        self.work()
        if self.timed:
            print(began)
    def work(self):
        self.done = True
# --- attribute that a method changes
class Job:
    timed = False
    def run(self):
        if self.timed:
            began = 1
        self.work()
        if self.timed:
            print(began)  # fails: UnboundLocalError
    def work(self):
        self.timed = True
Job().run()
# --- membership twice
def f(table, key):
    if key in table:
        value = table[key]
    print(key)
    if key not in table:
        return None
    return value
# --- the container changes
def f(table, key):
    if key in table:
        value = table[key]
    table[key] = 1
    if key in table:
        return value  # fails: UnboundLocalError
f({}, 1)
# --- two different answers
answers = iter(["", "y"])
def ask():
    return next(answers)
if ask():
    x = 1
if ask():
    print(x)  # fails: NameError
# --- a predicate twice
def is_even(n):
    return n % 2 == 0
def f(n):
    if is_even(n):
        half = n // 2
    if not is_even(n):
        return n
    return half
# --- isinstance twice
def f(x):
    if isinstance(x, str):
        size = len(x)
    if isinstance(x, str):
        return size
# --- the alternatives of an annotation
from typing import Literal
def f(x: int | str, mode: Literal["a", "b"], flag: bool):
    if isinstance(x, int):
        p = 1
    elif isinstance(x, str):
        p = 2
    if mode == "a":
        q = 1
    elif mode == "b":
        q = 2
    if flag is True:
        r = 1
    elif flag is False:
        r = 2
    return p, q, r
# --- every member of an enumeration
from enum import Enum
class Light(Enum):
    RED = 1
    GREEN = 2
def f(light: Light):
    if light is Light.RED:
        a = 1
    elif light == Light.GREEN:
        a = 2
    match light:
        case Light.RED:
            b = 1
        case Light.GREEN:
            b = 2
    return a, b
# --- a member left out
from enum import Enum
class Light(Enum):
    RED = 1
    AMBER = 2
    GREEN = 3
def f(light: Light):
    match light:
        case Light.RED:
            b = 1
        case Light.GREEN:
            b = 2
    return b  # fails: UnboundLocalError
f(Light.AMBER)
# --- only the calls show that it works
def area(shape):
    if shape == "square":
        a = 1
    elif shape == "circle":
        a = 3
    return a
def main():
    for shape in ("square", "circle"):
        print(area(shape))
main()
# --- one of the calls fails
def area(shape):
    if shape == "square":
        a = 1
    elif shape == "circle":
        a = 3
    return a  # fails: UnboundLocalError
for shape in ("square", "circle", "oval"):
    print(area(shape))
# --- a default argument fails
def f(flag=False):
    if flag:
        x = 1
    return x  # fails: UnboundLocalError
f(True)
f()
# --- constant flag
DEBUG = True
def f():
    if DEBUG:
        level = 2
    return level
f()
# --- constant flag that is off
DEBUG = False
if DEBUG:
    level = 2
print(level)  # fails: NameError
# --- dead assignment still makes it local
x = 1
def f():
    if False:
        x = 2
    return x  # fails: UnboundLocalError
f()
# --- walrus behind and
def f(a, b):
    if a and (n := b):
        return n
    if not a or not (m := b):
        return 0
    return m
# --- walrus behind or
def f(a, b):
    if a or (n := b):
        return n  # fails: UnboundLocalError
f(1, 2)
# --- walrus in a conditional expression
def f(a):
    return n if (n := a * 2) > 3 else -n
# --- walrus in one arm
def f(a):
    r = (n := 1) if a else 2
    return r + n  # fails: UnboundLocalError
f(0)
# --- short circuit guards the read
def f(a):
    if a:
        x = 1
    return (a and x), (x if a else 0), (not a or x)
# --- a counter as the flag
def f(items):
    count = 0
    for item in items:
        count += 1
        last = item
    if count > 0:
        return last
# --- a list as the flag
def f(items):
    found = []
    for item in items:
        if item:
            found.append(item)
            last = item
    if found:
        return last
# --- version test
import sys
if sys.version_info >= (3, 0):
    text = str
else:
    text = unicode
if sys.version_info[0] == 3:
    size = 1
print(text, size)
# --- only for the type checker
from typing import TYPE_CHECKING
if TYPE_CHECKING:
    from decimal import Decimal
def f(x: "Decimal"):
    y: Decimal = x
    return y
f(1)
# --- needed at run time after all
from typing import TYPE_CHECKING
if TYPE_CHECKING:
    from decimal import Decimal
def f():
    return Decimal(1)  # fails: NameError
f()
# --- match with a wildcard
def f(x):
    match x:
        case 1 | 2:
            r = "small"
        case [a, *_] if a:
            r = a
        case _:
            r = None
    return r
# --- match that falls through
def f(x):
    match x:
        case 1:
            r = "one"
        case n if n > 5:
            r = "big"
    return r  # fails: UnboundLocalError
f(3)
# --- capture of another case
def f(x):
    match x:
        case [a]:
            return a
        case _:
            return a  # fails: UnboundLocalError
f(3)
# --- capture survives a failed guard
def f(x):
    match x:
        case n if n > 5:
            pass
    return n
# --- match on two truths
def f(n):
    match (n % 3 == 0, n % 5 == 0):
        case (True, True):
            r = "fizzbuzz"
        case (True, False):
            r = "fizz"
        case (False, _):
            r = n
    return r
# --- match on a literal
point = {"x": 1, "y": [2, 3, 4]}
match point:
    case {"x": x, "y": [2, *rest]}:
        pass
print(x, rest)
# --- match on every length
def f(items):
    match items:
        case []:
            r = 0
        case [one]:
            r = one
        case [one, *_]:
            r = -one
    return r
# --- capture makes the name local
LIMIT = 3
def f(x):
    print(LIMIT)  # fails: UnboundLocalError
    match x:
        case LIMIT:
            pass
f(1)
# --- unrelated branches in between
def f(a, b, c, d, e, g, h):
    if a or b:
        x = 1
    if c:
        k = 1
    else:
        k = 2
    if d:
        m = 1
    else:
        m = 2
    if e:
        n = 1
    else:
        n = 2
    if g:
        o = 1
    else:
        o = 2
    if k == m or n == o or h:
        print()
    if b:
        return x
# --- a copy of the flag
def f(options):
    quiet = options
    if options:
        x = 1
    if quiet:
        return x
# --- main guard
def show():
    print(name)
if __name__ == "__main__":
    name = "a"
    show()
# --- used after the main guard
if __name__ == "__main__":
    name = "a"
print(name)
