class Countdown:
    def __init__(self, start):
        self.now = start

    def __iter__(self):
        return self

    def __next__(self):
        if self.now <= 0:
            raise StopIteration
        self.now -= 1
        return self.now + 1

class Squares:
    def __len__(self):
        return 5

    def __getitem__(self, i):
        return range(5)[i] ** 2

c = Countdown(6)
print(5 in c, list(zip(c, "ab")), list(c), list(c), next(c, "done"))
print(list(Squares()), list(reversed(Squares())), 9 in Squares(), Squares()[-1])
