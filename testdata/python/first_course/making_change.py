for price in (0.59, 4.35, 1.15):
    cents = int((5 - price) * 100)
    print("price", price, "change", 5 - price, "cents", cents)
    for name, worth in [("dollar", 100), ("quarter", 25), ("dime", 10), ("cent", 1)]:
        count, cents = divmod(cents, worth)
        if count:
            print("  %d %s%s" % (count, name, "s" * (count > 1)))
