import random

words = "the cat sat on the mat and the dog sat on the cat and ran".split()
after = {}
for i in range(len(words) - 1):
    after.setdefault(words[i], []).append(words[i + 1])
rng = random.Random(2024)
for _ in range(3):
    line = ["the"]
    while line[-1] in after and len(line) < 12:
        line.append(rng.choice(after[line[-1]]))
    print(" ".join(line).capitalize() + ".")
