def mark(guess, answer):
    left = [a for g, a in zip(guess, answer) if g != a]
    for g, a in zip(guess, answer, strict=True):
        if g == a:
            yield "\033[32m" + g
        elif g in left:
            left.remove(g)
            yield "\x1b[33m" + g
        else:
            yield "\N{ESCAPE}[0m" + g

for guess in "allee", "label", "lab":
    try:
        print(ascii("".join(mark(guess, "label"))))
    except ValueError as e:
        print(e)
