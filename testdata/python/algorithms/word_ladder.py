from collections import defaultdict, deque

neighbours = defaultdict(list)
holes = lambda w: (f"{w[:i]}_{w[i + 1:]}" for i in range(len(w)))
for word in "cold cord card ward warm worm word wood".split():
    for hole in holes(word):
        neighbours[hole].append(word)
came, queue = {"cold": None}, deque(["cold"])
while queue:
    word = queue.popleft()
    new = {w: word for h in holes(word) for w in neighbours[h] if w not in came}
    came |= new
    queue += new
word = "warm"
while word:
    print(word, end=" ")
    word = came[word]
print(queue)
