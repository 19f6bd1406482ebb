def search(items, wanted, low=0, high=None, depth=0):
    high = len(items) - 1 if high is None else high
    if low > high:
        return ~low
    middle = low + high >> 1
    print("  " * depth, items[low:high + 1])
    if items[middle] == wanted:
        return middle
    bounds = (middle + 1, high) if items[middle] < wanted else (low, middle - 1)
    return search(items, wanted, *bounds, depth=depth + 1)

print(search(range(0, 100, 7), 77), search("acegik", "d"))
