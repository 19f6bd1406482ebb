from operator import itemgetter

talks = [(9, 10.5), (9.5, 10), (10, 12), (13, 14), (11, 13), (15, 16)]
chosen = []
for talk in sorted(talks, key=itemgetter(1)):
    if not chosen or chosen[-1][1] <= talk[0]:
        chosen += talk,
merged = []
for start, end in sorted(talks):
    if merged and start <= merged[-1][1]:
        merged[-1][1] = max(merged[-1][1], end)
    else:
        merged.append([start, end])
print(chosen, merged)
