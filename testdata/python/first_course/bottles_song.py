def bottles(n):
    return f"{n or 'no more'} bottle{'' if n == 1 else 's'}"

n = 3
while n:
    print(bottles(n).capitalize(), "on the wall,", end=" ")
    n -= 1
    print("take one: " "now " + bottles(n) + \
          ".")
