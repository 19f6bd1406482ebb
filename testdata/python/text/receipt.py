items = [("Crème brûlée", 2, 6.5), ("Tea", 3, 2.255), ("A very long sandwich name", 1, 11)]
print(" RECEIPT ".center(36, "="))
for name, count, price in items:
    print(f"{name:.<20.18}{count:>3} x{price:>11.2f}")
total = sum(count * price for _, count, price in items)
width = 12
print("Total".ljust(24) + f"{total:>{width},.2f}")
print(f"{total=}", f"{total = :.1f}", f"{items[0][0]!r} {items[0][0]!a}", str(7).zfill(4))
