# --- update of a global
count = 0
def bump():
    count += 1  # fails: UnboundLocalError
bump()
# --- update of an enclosing variable
def counter():
    n = 0
    def step():
        """Counts."""
        n = n + 1  # fails: UnboundLocalError
        return n
    return step
counter()()
# --- extending a global list
items = []
def add(): items += [1]  # fails: UnboundLocalError
add()
# --- a local import further down
import os
def f():
    print(os.sep)  # fails: UnboundLocalError
    import os.path
f()
# --- a loop variable further down
i = 5
def f():
    print(i)  # fails: UnboundLocalError
    for i in range(3):
        pass
f()
# --- del makes it local
x = 1
def f():
    del x  # fails: UnboundLocalError
f()
# --- an annotation makes it local
x = 1
def f():
    x: int
    return x  # fails: UnboundLocalError
f()
# --- an annotation is no value
x: int
print(x)  # fails: NameError
# --- a builtin assigned from itself
def f(items):
    sum = sum(items)  # fails: UnboundLocalError
f([1])
# --- the same at the top level
sum = sum([1])
max = max(1, 2)
print(sum, max)
# --- a function assigned from itself
def total():
    return 1
def f():
    total = total()  # fails: UnboundLocalError
f()
# --- called before its def
main()  # fails: NameError
def main():
    pass
# --- a helper defined after the call
def main():
    helper()  # fails: NameError
if __name__ == "__main__":
    main()
def helper():
    pass
# --- a helper defined before the call
def main():
    return helper() + LIMIT
def helper():
    return 1
LIMIT = 2
main()
# --- two calls deep
def inner():
    return RATE  # fails: NameError
def outer():
    return inner()
outer()
RATE = 2
# --- the branch with the read is not taken
def f(late):
    if late:
        return RATE
    return 0
f(False)
RATE = 2
f(True)
# --- mutual recursion
def even(n):
    return n == 0 or odd(n - 1)
def odd(n):
    return n != 0 and even(n - 1)
even(4)
# --- a global made by a function
def setup():
    global config
    config = {}
def show():
    print(config)
setup()
show()
print(config)
# --- the function is called too late
def setup():
    global config
    config = {}
print(config)  # fails: NameError
setup()
# --- the function is never called
def setup():
    global config
    config = {}
def show():
    print(config)  # fails: NameError
show()
# --- the function only sometimes makes it
def setup(fast):
    global config
    if fast:
        config = {}
setup(False)
print(config)  # fails: NameError
# --- made by a constructor
class App:
    def __init__(self):
        global app
        app = self
App()
print(app)
# --- made by a callback
import threading
def work():
    global result
    result = 1
thread = threading.Thread(target=work)
thread.start()
thread.join()
print(result)
# --- made on first use
ready = False
def get():
    global ready, table
    if not ready:
        table = {}
        ready = True
    return table
get()
get()
# --- global without a value
def bump():
    global count
    count += 1  # fails: NameError
bump()
# --- deleted by a function
x = 1
def drop():
    global x
    del x
drop()
print(x)  # fails: NameError
# --- deleted before the call
x = 1
def show():
    print(x)  # fails: NameError
del x
show()
# --- deleted after the call
x = 1
def show():
    print(x)
show()
del x
# --- deleted twice
x = 1
del x
del x  # fails: NameError
# --- deleted and bound again
def f(x):
    del x
    x = 2
    return x
# --- deleted on one branch
def f(x, drop):
    if drop:
        del x
    return x  # fails: UnboundLocalError
f(1, True)
# --- deleting uncovers the builtin
len = 3
del len
print(len("a"))
# --- a closure called early
def outer():
    def inner():
        return x  # fails: NameError
    inner()
    x = 1
outer()
# --- a closure called late
def outer():
    def inner():
        return x
    x = 1
    return inner()
outer()
# --- a closure over a skipped assignment
def outer(flag):
    if flag:
        x = 1
    def inner():
        return x  # fails: NameError
    return inner
outer(False)()
# --- a closure with the same condition
def outer(flag):
    if flag:
        x = 1
    def inner():
        return x if flag else 0
    return inner
# --- a closure made on the branch
def outer(flag):
    if not flag:
        return None
    def inner():
        return x
    x = 1
    return inner
# --- bound through nonlocal
def outer():
    value: int
    def fill():
        nonlocal value
        value = 1
    fill()
    return value
outer()
# --- nonlocal that never runs
def outer():
    def fill():
        nonlocal value
        value = 1
    print(value)  # fails: UnboundLocalError
    value = 0
outer()
# --- global passes over the enclosing variable
def outer():
    x = 1
    def inner():
        global x
        return x  # fails: NameError
    return inner()
outer()
# --- another function's local
def make():
    result = 1
make()
print(result)  # fails: NameError
# --- a default is evaluated at once
def f(size=LIMIT):  # fails: NameError
    pass
LIMIT = 1
# --- a default cannot see a parameter
def f(a, b=a):  # fails: NameError
    pass
# --- a decorator defined later
@trace  # fails: NameError
def f():
    pass
def trace(function):
    return function
# --- a decorator runs at once
def register(function):
    registry.append(function)  # fails: NameError
    return function
@register
def f():
    pass
registry = []
# --- a wrapper runs later
def logged(function):
    def wrapper():
        log.append(1)
        return function()
    return wrapper
@logged
def f():
    return VALUE
log, VALUE = [], 1
f()
# --- a decorated function called early
import functools
@functools.cache
def f():
    return VALUE  # fails: NameError
f()
VALUE = 1
# --- a lambda called early
double = lambda n: n * FACTOR  # fails: NameError
double(1)
FACTOR = 2
# --- a key function
print(sorted("ab", key=lambda c: ORDER[c]))  # fails: NameError
ORDER = {}
# --- a function handed to a caller
def apply(function):
    return function()
def read():
    return LATE  # fails: NameError
apply(read)
LATE = 1
# --- a function that is only stored
def read():
    return LATE
table = {"read": read}
LATE = 1
table["read"]()
# --- a stored function called early
def read():
    return LATE  # fails: NameError
table = {"read": read}
table["read"]()
LATE = 1
# --- functions called from a list
def read():
    return LATE  # fails: NameError
for step in [read]:
    step()
LATE = 1
# --- a generator starts later
def numbers():
    yield LIMIT
later = numbers()
squares = (n * LIMIT for n in range(2))
LIMIT = 1
print(list(later), list(squares))
# --- a generator is run early
def numbers():
    yield LIMIT  # fails: NameError
print(list(numbers()))
LIMIT = 1
# --- a generator expression outlives the name
factor = 2
squares = (n * factor for n in range(2))  # fails: NameError
del factor
print(list(squares))
# --- a coroutine is run early
import asyncio
async def main():
    return LIMIT  # fails: NameError
asyncio.run(main())
LIMIT = 1
# --- a method called early
class Dog:
    def bark(self):
        return self.sound()
    def sound(self):
        return SOUND  # fails: NameError
dog = Dog()
dog.bark()
SOUND = "woof"
# --- a class used by an earlier one
class A:
    def make(self):
        return B()
class B:
    pass
A().make()
# --- a base class defined later
class A(B):  # fails: NameError
    pass
class B:
    pass
# --- an annotation with its own class
class Node:
    def link(self, other: Node):  # fails: NameError
        pass
# --- postponed annotations
from __future__ import annotations
class Node:
    next: Node
    def link(self, other: Node) -> Later:
        pass
class Later:
    pass
# --- type parameters and lazy aliases
type Tree = list[Leaf]
class Leaf[T: Branch]:
    def get[U](self, a: T, b: U) -> T:
        return a
class Branch:
    pass
# --- a type parameter stays inside
def first[T](items: list[T]) -> T:
    return items[0]
print(T)  # fails: NameError
# --- a class variable in a method
class Dog:
    legs = 4
    def count(self):
        return legs  # fails: NameError
Dog().count()
# --- a method without self
class Dog:
    def bark(self):
        pass
    def greet(self):
        bark()  # fails: NameError
Dog().greet()
# --- an attribute without self
class Dog:
    def __init__(self):
        self.name = "Rex"
class Puppy(Dog):
    def greet(self):
        return name  # fails: NameError
Puppy().greet()
# --- an attribute updated without self
class Counter:
    def __init__(self):
        self.count = 0
    def bump(self):
        count += 1  # fails: UnboundLocalError
Counter().bump()
# --- no self parameter
class Dog:
    def greet(name):
        return self.name  # fails: NameError
Dog().greet()
# --- a class variable in a comprehension
class Grid:
    size = 3
    rows = [n for n in range(size)]
    cells = [n * size for n in range(3)]  # fails: NameError
# --- a class body falls back to the module
x = 1
class A:
    x = x + 1
    y = len
    len = 2
    name = __qualname__, __module__
    def which(self):
        return __class__
# --- a class body does not fall back to the function
def f():
    x = 1
    class A:
        x = x  # fails: NameError
f()
# --- a class body reads the function's variable
def f():
    x = 1
    class A:
        y = x
        def get(self, z=y):
            return x + z
    return A().get()
f()
# --- a class body runs at once
def f():
    class A:
        y = x  # fails: NameError
    x = 1
f()
# --- a property and its setter
class A:
    @property
    def x(self):
        return 1
    @x.setter
    def x(self, value):
        pass
# --- a private name is mangled
__secret = 1
class A:
    def get(self):
        return __secret  # fails: NameError
A().get()
# --- and can be found so
_A__secret = 1
class A:
    def get(self):
        return __secret
A().get()
# --- misspellings
length = 3
print(lenght)  # fails: NameError
Print(length)  # can fail: NameError
done = true  # can fail: NameError
print(f"{Length}")  # can fail: NameError
# --- forgotten imports
"""Docstring."""
print(math.pi)  # fails: NameError
print(randint(1, 6))  # can fail: NameError
# --- a member without its module
import math
print(sqrt(2))  # fails: NameError
# --- a module that was not bound
from os import path
import collections.abc as abc
print(os.getcwd())  # fails: NameError
print(collections.deque)  # can fail: NameError
# --- star import
from math import *
from colorsys import *
print(sqrt(pi), rgb_to_hsv(0, 0, 0))
# --- star import without the name
from math import *
print(sqroot(2))  # fails: NameError
# --- names made at run time
globals()["a"] = 1
exec("b = 2")
for name in "cd":
    globals()[name] = 3
print(a, b, c, d)
# --- exec binds nothing in a function
def f():
    exec("y = 1")
    return y  # fails: NameError
f()
# --- nor does locals
def f():
    locals()["y"] = 1
    return y  # fails: NameError
f()
# --- looking at globals changes nothing
print(len(globals()), "a" in globals())
print(missing)  # fails: NameError
# --- a name put among the builtins
import builtins
builtins.shared_by_all = 1
print(shared_by_all, __name__, __doc__, __debug__)
del builtins.shared_by_all
# --- a hidden builtin
list = [1, 2]
print(list("ab"))  # fails: TypeError
# --- hidden on the second turn
for n in range(2):
    input = input()  # fails: TypeError
# --- hidden from a function
def size(items):
    return len(items)  # fails: TypeError
len = 3
size([])
# --- hidden by a parameter
def unique(list):
    return list(set(list))  # fails: TypeError
unique([1])
# --- hidden by a loop
for str in ["a", "b"]:
    print(str(1))  # fails: TypeError
# --- hidden after the call
print(max(1, 2))
max = 5
def f():
    sum = 0
    return sum
print(sum([max]))
# --- replaced by another function
import io
open = io.StringIO
input = lambda: "x"
for type in (int, float):
    type("1")
print(open("a"), input())
# --- argument counts
def add(a, b=1, *, c=2):
    return a + b + c
add(1), add(1, 2), add(a=1, c=3), add(*[1, 2]), add(**{"a": 1})
add()  # fails: TypeError
add(1, 2, 3)  # can fail: TypeError
add(1, a=2)  # can fail: TypeError
add(1, d=2)  # can fail: TypeError
# --- a method that forgot self
class Dog:
    def bark():
        return "woof"
Dog().bark()  # fails: TypeError
# --- a method called on the class
class Dog:
    def bark(self):
        return "woof"
Dog.bark()  # fails: TypeError
# --- a misspelt constructor
class Dog:
    def _init_(self, name):
        self.name = name
Dog("Rex")  # fails: TypeError
# --- an inherited constructor
class Animal:
    def __init__(self, name):
        self.name = name
class Dog(Animal):
    pass
Dog()  # fails: TypeError
# --- calls that only look wrong
from dataclasses import dataclass
def with_one(function):
    return lambda: function(1)
@with_one
def f(a):
    pass
@dataclass
class Point:
    x: int
    @staticmethod
    def origin():
        return Point(0)
    @classmethod
    def of(cls, x):
        return cls(x)
class Failure(Exception):
    pass
def g(a):
    pass
def g(a, b):
    pass
f(), Point(1).origin(), Point.of(2), Failure(1, 2), g(1, 2)
try:
    with_one()
except TypeError:
    pass
# --- a class body falls back to a module variable that comes later
class A:
    x = x  # fails: NameError
x = 1
# --- a class variable with the name of a later module variable
class A:
    x = 1
    y = x
x = 2
# --- a literal is called
width = 3
print(2(width + 1))  # fails: TypeError
# --- a class body falls back to a module variable that is never assigned
class A:
    if input() == "1":
        x = 1
    y = x  # fails: NameError
if False:
    x = 2
