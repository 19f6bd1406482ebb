doors = [False] * 101
for step in range(1, 101):
    doors[step::step] = [not d for d in doors[step::step]]
print([n for n, is_open in enumerate(doors) if is_open], sum(doors))
