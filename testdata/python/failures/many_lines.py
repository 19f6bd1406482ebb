def total(*parts):
    return (parts[0]
            # the rest
            + parts[1]
            )


def wrapper():
    return total(
        1,
        "two",
        3,
        4,
        5,
    )


print("名前", wrapper(
), end="")
