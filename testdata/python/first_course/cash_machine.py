balance = 100

def change(amount):
    global balance
    if balance + amount < 0:
        print("Not enough money")
        return
    balance += amount

while True:
    choice = input("1 show, 2 pay in, 3 take out, 4 quit: ")
    if choice == "1":
        print("${:,.2f}".format(balance))
    elif choice in "23":
        change(int(input("Amount: ")) * (1 if choice == "2" else -1))
    elif choice == "4":
        break
    else:
        print(repr(choice), "is no option")
