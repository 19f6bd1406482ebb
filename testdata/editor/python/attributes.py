class Account:
    """Money that someone keeps.

    It starts empty."""

    __slots__ = ("balance", "__pin", "history")
    rate = 0.1

    def __init__(self, pin):
        self.balance = 0  #@ refs("balance", 6, 10, 15, 30, 31, 35)
        self.__pin = pin  #@ rename("__pin", "__code", `    __slots__ = ("balance", "__code", "history")`, "        self.__code = pin", "print(account._Account__code)")
        self.history = []

    def deposit(self, amount: float) -> None:  #@ norename("deposit", "rate", "already has")
        self.balance += amount  #@ def("balance", 10), complete("self.‸balance", "balance", "__pin", "rate", "deposit", "!print", "!amount")
        self.history.append(rate)  #@ hover("append", "list.append(object, /)", "at the end"), hover("rate", "write Account.rate")

    def __len__(self):  #@ norename("__len__", "size", "special")
        return 0


class Savings(Account):
    def deposit(self, amount):  #@ rename("deposit", "pay", "    def pay(self, amount: float) -> None:", "    def pay(self, amount):", "        super().pay(amount)", "account.pay(5)")
        super().deposit(amount)  #@ def("deposit", 14)


account = Savings(1)  #@ hover("account", "account: Savings"), hover("Savings", "class Savings(pin)")
account.deposit(5)  #@ complete("account.‸", "deposit", "history", "!__pin", "!_Account__pin"), signature("‸5", "deposit(amount)", "amount")
print(account._Account__pin)
print(account.balance)  #@ hover("balance", "attribute of each Account")
getattr(account, "balance")


def report(anything):
    return anything.balance  #@ def("balance", 10)


Account(2)  #@ hover("Account", "Money that someone keeps.", "It starts empty.")


class Dog:
    def speak(self):  #@ norename("speak", "bark", "line 55", "not certain")
        pass

    def sit(self):  #@ rename("sit", "rest", "    def rest(self):")
        pass


class Cat:
    def speak(self):
        self.sit = True


for pet in Dog(), Cat():
    pet.speak()


class Stack(list):
    def append(self, item):  #@ norename("append", "push", "base class list")
        pass


def train(dogs: list[Dog]):
    for dog in dogs:
        dog.speak()  #@ def("speak", 42), complete("dog.‸", "speak", "sit")
    dogs[0].speak()  #@ def("speak", 42)
    return [word.title() for word in input().split()]  #@ hover("title", "str.title"), hover("word", "word: str")
