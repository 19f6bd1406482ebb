import random

class Congruential(random.Random):
    def seed(self, a=1):
        self.state = a

    def random(self):
        self.state = (self.state * 1103515245 + 12345) % 2**31
        return self.state / 2**31

generator = Congruential(5)
print(generator.randint(1, 100), generator.choice("abcdef"), generator.sample(range(10), 3), generator.uniform(0, 2))
for call in (lambda: random.randint(5, 1), lambda: random.choice([]), lambda: random.sample([1], 2), lambda: random.randint(1),
             lambda: random.randint(1.5, 3), lambda: random.shuffle("abc")):
    try:
        call()
    except Exception as error:
        print(type(error).__name__, error)
