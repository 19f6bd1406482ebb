"""A closure is a function with the variables it captured."""


def outer(step):
    count = 0

    def bump():
        nonlocal count  # Try deleting this line.
        count += step  # Whose?
        return count

    return bump


by_one = outer(1)
by_ten = outer(10)  # It gets its own count.
print(by_one(), by_one(), by_ten(), by_one())
