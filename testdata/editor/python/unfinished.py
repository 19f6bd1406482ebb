import random


def pay(amount, tip=0):  #@ rename("tip", "extra", "def pay(amount, extra=0):", "    return amount + extra +* 2 extra")
    return amount + tip +* 2 tip


class Dice:
    def __init__(self):
        self.sides = 6

    def roll(self):
        return self.  #@ complete("self.‸", "sides", "roll")

    def check(self):
        if self.si  #@ complete("self.si‸", "sides")

    def show(self):
        print(self.  #@ complete("self.‸", "sides")


def play(dice: Dice):
    for side in range(dice.  #@ complete("dice.‸", "sides")


random.  #@ complete("random.‸", "randint")
pay(10,  #@ signature("10,‸", "pay(amount, tip=0)", "tip=0")
