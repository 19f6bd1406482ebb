import copy
from collections import deque

d = deque("abc")
d.extendleft("xy")
d.rotate(2)
d.insert(2, "!")
del d[-2]
d[0] = "B"
print(d, d[1], d.index("!"), d.count("a"), list(reversed(d)), d + deque([1]), d * 2 == d + d, d < deque("C"))
recent = deque(range(5), maxlen=3)
recent.appendleft(9)
print(recent, recent.maxlen, recent * 2, copy.copy(recent), copy.deepcopy(recent), deque(maxlen=0), deque[int])
circle = deque(range(1, 42))
while len(circle) > 2:
    circle.rotate(-2)
    circle.popleft()
print("survivors", sorted(circle))
for code in ["deque().pop()", "deque().popleft()", "d.pop(0)", "d[9]", "d[1:]", "d.remove(5)", "d.index(5)", "d + [1]", "deque(5)",
             "deque([], -1)", "deque([], 'a')", "recent.insert(0, 1)", "[d.pop() for _ in d]", "d.sort()", "d.append()", "hash(d)"]:
    try:
        eval(code)
    except Exception as error:
        print(code, type(error).__name__, error)
