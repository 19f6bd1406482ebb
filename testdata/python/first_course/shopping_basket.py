prices = {"apple": 0.4, "bread": 1.15, "cheese": 3.2}
stock = dict.fromkeys(prices, 2)
bill = 0
for item in "apple apple cheese apple jam bread".split():
    try:
        if stock[item] == 0:
            raise ValueError(f"no {item} left")
    except KeyError as missing:
        print("we do not sell", missing)
    except ValueError as e:
        print(e)
    else:
        stock[item] -= 1
        bill += prices[item]
print(bill, stock)
