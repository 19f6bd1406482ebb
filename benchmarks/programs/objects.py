import sys

SCALE = int(sys.argv[1]) if len(sys.argv) > 1 else 1


class Node:
    def __init__(self, key):
        self.key = key
        self.left = self.right = None

    def insert(self, key):
        if key < self.key:
            if self.left is None:
                self.left = Node(key)
            else:
                self.left.insert(key)
        elif self.right is None:
            self.right = Node(key)
        else:
            self.right.insert(key)

    def height(self):
        return 1 + max(self.left.height() if self.left else 0, self.right.height() if self.right else 0)


class Vector:
    def __init__(self, x, y):
        self.x, self.y = x, y

    def __add__(self, other):
        return Vector(self.x + other.x, self.y + other.y)


class Shape:
    made = 0

    def __init__(self, name):
        self.name = name
        Shape.made += 1


class Square(Shape):
    def __init__(self, side):
        super().__init__("square")
        self.side = side

    @property
    def area(self):
        return self.side * self.side


root = Node(500000)
for n in range(80000 * SCALE):
    root.insert(n * 48271 % 1000003)
position, step, total = Vector(0, 0), Vector(1, 2), 0
for n in range(300000 * SCALE):
    position = position + step
    shape = Square(n)
    if isinstance(shape, Shape):
        total += shape.area % 10
print(root.height(), position.y, total, Shape.made)
