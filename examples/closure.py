"""A closure is a function together with the variables that it captured."""


def outer(step):
    count = 0

    def bump():
        nonlocal count  # Delete this line to see why it is needed.
        count += step  # Hover on count and on step: whose are they?
        return count

    return bump


by_one = outer(1)
by_ten = outer(10)  # Each call of outer makes a count of its own.
print(by_one(), by_one(), by_ten(), by_one())
