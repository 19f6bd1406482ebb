from collections import defaultdict, deque

needs = {"compilers": ["algorithms", "systems"], "algorithms": ["intro", "maths"], "systems": ["intro"], "ai": ["algorithms"]}
unlocks, waiting = defaultdict(list), {}
for course, earlier in needs.items():
    waiting[course] = len(earlier)
    for other in earlier:
        unlocks[other].append(course)
        waiting.setdefault(other, 0)
ready = deque(course for course, count in waiting.items() if not count)
while ready:
    course = ready.popleft()
    print(course, end=" ")
    for later in unlocks[course]:
        waiting[later] -= 1
        if not waiting[later]:
            ready.append(later)
print()
first_in = dict.fromkeys(range(30000))
while len(first_in) > 2:
    del first_in[next(iter(first_in))]
print(first_in)
