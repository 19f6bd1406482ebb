pegs = {"A": [3, 2, 1], "B": [], "C": []}

def move(n, source, target, spare):
    if n:
        move(n - 1, source, spare, target)
        pegs[target].append(pegs[source].pop())
        move.count += 1
        print(move.count, source, "→", target, *pegs.values())
        move(n - 1, spare, target, source)

move.count = 0
move(3, *"ACB")
