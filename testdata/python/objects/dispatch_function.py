def account(balance):
    def deposit(amount):
        nonlocal balance
        balance += amount
        return balance

    def dispatch(message):
        return {"deposit": deposit, "balance": lambda: balance}[message]

    return dispatch

a, b = account(10), account(0)
print(a("deposit")(5), b("deposit")(1), a("balance")())
print(a.__code__.co_freevars, a.__closure__[0].cell_contents, a("deposit").__qualname__)
