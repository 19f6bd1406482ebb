from collections import defaultdict

rules = {("A", 0): (1, +1, "B"), ("A", 1): (1, -1, "B"), ("B", 0): (1, -1, "A"), ("B", 1): (1, +1, "halt")}
tape, head, state = defaultdict(int), 0, "A"
while state != "halt":
    tape[head], move, state = rules[state, tape[head]]
    head += move
    print(state, head, tape)
