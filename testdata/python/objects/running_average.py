def averager():
    total = count = 0
    try:
        while (x := (yield total / count if count else None)) is not None:
            total, count = total + x, count + 1
    finally:
        print("closing after", count)
    return total

def groups(results):
    while True:
        results.append((yield from averager()))

results = []
g = groups(results)
next(g)
print([g.send(x) for x in (10, 15, None, 1, 2, 4, None)], results)
g.close()
try:
    averager().send(1)
except TypeError as e:
    print(e)
