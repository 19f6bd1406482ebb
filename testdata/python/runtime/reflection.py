class Account:
    bank = "First"

    def __init__(self, owner):
        self.owner = owner
        self._balance = 0

    def deposit(self, amount):
        self._balance += amount


account = Account("Ada")
setattr(account, "kind", "savings")
getattr(account, "deposit")(5)
print(vars(account), hasattr(account, "bank"), getattr(account, "pin", None), callable(account), callable(Account))
delattr(account, "kind")
print([name for name in dir(account) if not name.startswith("__")], isinstance(account, (int, Account)), issubclass(bool, int))
print(ascii("naïve"), format(0.25, ".0%"), hash(7), hash(2.0), id(account) == id(account), next(iter(()), "empty"))
