import math

total = 0


def outer(step):  #@ inline("def", "total 3")
    count = step * step

    def bump(count):
        return count + total  #@ inline("return", "count 9", "count 10", "total 10")

    squares = [step for step in range(count)]
    return bump(len(squares)) + math.pi  #@ inline("return", "step 6", "count 7", "step 7", "squares 12", "count 12", "squares 13")


print(outer(total))  #@ inline("print", "total 3", "total 16")
