def run(change, size):
    table = {n: n for n in range(size)}
    try:
        for key in table:
            change(table, key)
    except RuntimeError as error:
        print("RuntimeError:", error, end=" ")
    print(table)


def rename(table, key):
    table[key + 100] = table.pop(key)


run(lambda table, key: table.pop(key), 3)
run(lambda table, key: table.update({-key - 1: 0}), 3)
run(lambda table, key: table.update({key: 0}), 3)
for size in range(1, 13):
    run(rename, size)
numbers = {1, 2, 3}
try:
    for n in numbers:
        numbers.add(n + 10)
except RuntimeError as error:
    print(error, numbers)
