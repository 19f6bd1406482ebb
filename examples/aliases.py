"""Two names for one list. Step through it in the debugger and watch the heap."""


def add_item(basket, item):
    basket.append(item)  # Changes the list that the caller has too.


def start_again(basket):
    basket = []  # Changes only what the local name refers to.
    return basket


mine = ["bread"]
yours = mine
copy = list(mine)
add_item(yours, "milk")
start_again(mine)
print(mine, yours, copy)
