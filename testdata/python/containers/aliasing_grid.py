shared = [[0] * 3] * 2
separate = [[0] * 3 for _ in range(2)]
shared[0][0] = separate[0][0] = 1
print(shared, separate, shared[0] is shared[1], separate[0] is separate[1])


def remember(item, seen=[]):
    seen.append(item)
    return seen


print(remember(1), remember(2))
record = ([1], "fixed")
try:
    record[0] += [2]
except TypeError as error:
    print(error, record)
loop = [1]
loop.append(loop)
book = {"me": None}
book["me"] = book
print(loop, book, (loop,), book.values())
