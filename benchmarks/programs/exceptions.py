import sys

SCALE = int(sys.argv[1]) if len(sys.argv) > 1 else 1


class Overdrawn(Exception):
    def __init__(self, missing):
        super().__init__(f"short by {missing}")
        self.missing = missing


def withdraw(balance, amount):
    if amount > balance:
        raise Overdrawn(amount - balance)
    return balance - amount


def parse(text):
    try:
        return int(text)
    except ValueError:
        return 0


def main():
    total, prices = 0, {0: 5}
    for n in range(200000 * SCALE):
        try:
            total += withdraw(50, n % 100)
        except Overdrawn as error:
            total -= error.missing
        finally:
            total += 1
        try:
            total += prices[n % 2] // (n % 3)
        except (KeyError, ZeroDivisionError):
            total += parse("12" if n % 4 else "twelve")
    print(total)


main()
