"""Four mistakes of scope. `notional check` finds them without running the program."""

total = 0


def add(price):
    total += price  # Assigning makes total local, and the local has no value yet.


def grade(score):
    if score >= 50:
        result = "pass"
    return result  # No value if the score is below 50.


def greeters(names):
    made = []
    for name in names:
        made.append(lambda: "Hello, " + name)  # They all share one variable.
    return made


def area(radius):
    return 3.14 * raduis**2


print([greet() for greet in greeters(["Ada", "Alan"])])
print(grade(int(input("Score: "))))
add(area(2))
