class Overdrawn(ValueError):
    def __init__(self, short):
        super().__init__(f"short by {short:.2f}")
        self.short = short

class Account:
    opened = 0
    fee = 0

    def __init__(self, owner, balance=0):
        Account.opened += 1
        self.number, self.owner, self.balance = Account.opened, owner, balance

    def withdraw(self, amount):
        if (left := self.balance - amount - self.fee) < 0:
            raise Overdrawn(-left)
        self.balance = left

    def __str__(self):
        return "%s #%03d of %s: %s" % (self.__class__.__name__, self.number, self.owner, self.balance)

class Checking(Account):
    fee = 1.5

for account in Account("Ann", 50), Checking("Bo", 50):
    try:
        account.withdraw(20)
        account.withdraw(30)
    except ValueError as e:
        print(e.args, e.short)
    finally:
        print(account)
