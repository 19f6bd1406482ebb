class Shape:
    """Has an area."""
    def __init__(self, size):
        self.size = size

    @property
    def double(self):
        return self.area() * 2

class Square(Shape):
    def area(self):
        return self.size ** 2

def logged(function):
    def wrapper(*args):
        print("calling")
        return function(*args)
    return wrapper

@logged
def divide(a, b):
    try:
        return a / b
    except TypeError:
        return None
    finally:
        print("done")

for divisor in [1, "x", 0, 2]:
    try:
        print(divide(Square(2).double, divisor))
    except ZeroDivisionError as error:
        continue
    else:
        if divisor == 2:
            break
    finally:
        pass

table = {"half": lambda n:
         n // 2}
print(sorted([3, 1, 2], key=table["half"]), [divide(n, 1) for n in range(2)])
match table:
    case []:
        pass
    case {"half": found} if found(4) == 2:
        print("found")

def countdown(n):
    while n:
        yield n
        n -= 1
    print("lift-off")

for count in countdown(2):
    print(count)
lazy = countdown(3)
print(next(lazy), sum(lazy))
divide(1, 0)
print("not reached")
