import io
import sys


class Shouter:
    def __init__(self):
        self.pieces = []

    def write(self, text):
        self.pieces.append(text.upper())

    def flush(self):
        self.pieces.append("<flush>")


class Countdown(io.RawIOBase):
    left = 3

    def readable(self):
        return True

    def readinto(self, room):
        if not self.left:
            return 0
        room[:2] = b"%d\n" % self.left
        self.left -= 1
        return 2


sys.stdout, sys.stdin = Shouter(), io.StringIO("typed\n")
print("a", 1, [2], sep="-", end="!", flush=True)
answer = input("name? ")
shouter, sys.stdout = sys.stdout, sys.__stdout__
print(shouter.pieces, answer)
print(list(io.TextIOWrapper(io.BufferedReader(Countdown()), encoding="ascii")))
