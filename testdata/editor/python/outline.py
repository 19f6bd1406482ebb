import os  #@ fold(2), symbols("LIMIT", "Box", "Box.size", "Box.__init__", "Box.items", "Box.first", "main", "main.helper")
import sys

# Two lines  #@ fold(5)
# of comment.
LIMIT = [  #@ fold(8)
    1,
]


class Box[T]:  #@ fold(19)
    size: int

    def __init__(self):  #@ fold(15)
        self.items = []

    @property
    def first(self):
        return self.items[0] + 1  #@ selection("ite‸ms", "items", "self.items", "self.items[0]", "self.items[0] + 1", "return self.items[0] + 1")


def main():
    def helper():
        pass

    if os:  #@ fold(27)
        pass
    elif sys:  #@ fold(29)
        pass
    # Otherwise.
    else:  #@ fold(32)
        helper()  #@ fold()
