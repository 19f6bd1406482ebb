def components(graph):
    clock, low, stack, found = 0, {}, [], []

    def visit(v):
        nonlocal clock
        low[v] = mine = clock = clock + 1
        at = len(stack)
        stack.append(v)
        for w in graph[v]:
            if w not in low:
                visit(w)
            low[v] = min(low[v], low[w])
        if low[v] == mine:
            found.append(frozenset(stack[at:]))
            low.update((w, 99) for w in stack[at:])
            del stack[at:]

    for v in graph:
        v in low or visit(v)
    return found

print(components({1: [2], 2: [3], 3: [1, 40], 40: [9], 9: [40], 6: [9, 6]}))
