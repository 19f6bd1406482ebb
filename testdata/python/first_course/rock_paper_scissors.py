import random

random.seed(11)
beats = dict(rock="scissors", paper="rock", scissors="paper")
score = [0, 0]
try:
    while True:
        mine, theirs = input().lower(), random.choice(list(beats))
        if mine not in beats:
            print("choose from", beats.keys())
        elif mine != theirs:
            score[beats[theirs] == mine] += 1
        print(mine, theirs, score)
except EOFError as end:
    print(end)
