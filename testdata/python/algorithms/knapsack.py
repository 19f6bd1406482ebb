items = [("map", 1, 15), ("stove", 5, 40), ("rope", 3, 25), ("tent", 6, 50), ("food", 4, 38)]
best = [(0, ())] * 12
for name, weight, value in items:
    for room in range(11, weight - 1, -1):
        total, taken = best[room - weight]
        best[room] = max(best[room], (total + value, (*taken, name)))
for room in range(0, 12, 3):
    print(room, best[room])
