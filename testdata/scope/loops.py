# --- empty argument
def last(items):
    for item in items:
        pass
    return item  # fails: UnboundLocalError
last([])
# --- empty literal
for item in []:
    pass
print(item)  # fails: NameError
# --- empty range
for i in range(0):
    x = i
print(x)  # fails: NameError
# --- backward range without a step
for i in range(5, 1):
    x = i
print(x)  # fails: NameError
# --- literals that have items
for a in range(3): pass
for b in "xy": pass
for c, d in {"k": 1}.items(): pass
for e, f in enumerate((1, 2)): pass
for g, h in zip([1], "ab"): pass
for i in reversed(range(10, 0, -2)): pass
for j in sorted({3, 4}): pass
for k in "a b".split(): pass
for m in [n * 2 for n in (1, 2)]: pass
for p in input().split(","): pass
print(a, b, c, d, e, f, g, h, i, j, k, m, p)
# --- a named literal
SIZES = [1, 2, 3]
TRIES = 3
def f():
    for size in SIZES:
        pass
    for attempt in range(TRIES):
        pass
    return size, attempt
# --- a list that was emptied
sizes = [1]
sizes.pop()
for size in sizes:
    pass
print(size)  # fails: NameError
# --- a list that a function empties
sizes = [1]
def reset():
    sizes.clear()
reset()
for size in sizes:
    pass
print(size)  # fails: NameError
# --- a list that a function empties through its parameter
def drain(items):
    while items:
        items.pop()
sizes = [1, 2]
drain(sizes)
for size in sizes:
    pass
print(size)  # fails: NameError
# --- a list that was filled
sizes = []
sizes.append(1)
for size in sizes:
    pass
print(size)
# --- a filtered list
for big in [n for n in (1, 2) if n > 5]:
    pass
print(big)  # fails: NameError
# --- a used-up generator
numbers = (n for n in (1, 2))
total = sum(numbers)
for n in numbers:
    pass
print(n)  # fails: NameError
# --- a used-up iterator
numbers = iter([1, 2])
total = sum(numbers)
for n in numbers:
    pass
print(n)  # fails: NameError
# --- guards against no items
def a(items):
    if not items:
        return None
    for item in items:
        pass
    return item
def b(items):
    if len(items) == 0:
        raise ValueError
    for i in range(len(items)):
        pass
    return i
def c(n):
    assert n >= 1
    for i in range(1, n + 1):
        pass
    return i
def d(items):
    for item in items:
        pass
    return item if items else None
def e(items):
    size = len(items)
    if size < 2:
        return 0
    for i, item in enumerate(items):
        pass
    return i
def f(items):
    for item in items or [0]:
        pass
    return item
# --- two loops over the same items
def f(items):
    for item in items:
        last = item
    for item in items:
        print(last)
# --- else after the search
def f(items):
    for item in items:
        if item:
            found = item
            break
    else:
        found = None
    return found
def g(items):
    for item in items:
        if item:
            break
    else:
        raise LookupError
    return item
# --- search without else
def f(items):
    for item in items:
        if item > 5:
            found = item
            break
    return found  # fails: UnboundLocalError
f([1, 2])
# --- break skips the else
for n in (1, 2):
    if n == 2:
        break
else:
    done = True
print(done)  # fails: NameError
# --- a search that finds
for n in [3, 5, 8, 9]:
    if n % 2 == 0:
        even = n
        break
print(even)
# --- a search that finds by multiplying
for n in range(1, 100):
    if n * n > 50:
        root = n
        break
print(root)
# --- found flag
def f(items):
    found = False
    for item in items:
        if item:
            best, found = item, True
    if found:
        return best
# --- while True
while True:
    try:
        n = int(input())
        break
    except ValueError:
        continue
print(n)
# --- break before the assignment
while True:
    line = input()
    if line == "7":
        break
    last = line
print(last)  # fails: NameError
# --- flags that run once
done = False
while not done:
    a = input()
    done = True
answer = ""
while answer != "7":
    b = answer = input()
guess = None
while guess is None:
    c = guess = int(input())
i = 0
while i < 3:
    d = i
    i += 1
stack = [1]
while stack:
    e = stack.pop()
tries = 3
while tries:
    f = tries = tries - 1
print(a, b, c, d, e, f)
# --- valid flag with a retry
valid = False
while not valid:
    try:
        n = int(input())
        valid = True
    except ValueError:
        print("again")
print(n)
# --- a while that never runs
def f(n):
    while n > 0:
        digit = n % 10
        n //= 10
    return digit  # fails: UnboundLocalError
f(0)
# --- a while with a guard
def f(n):
    if n <= 0:
        return 0
    i = 0
    while i < n:
        last = i
        i += 1
    return last
# --- the condition reads it first
while answer != "q":  # fails: NameError
    answer = input()
# --- no starting value
def f(items):
    for item in items:
        total += item  # fails: UnboundLocalError
    return total  # can fail: UnboundLocalError
f([1])
# --- first-turn flag
def f(items):
    first = True
    for item in items:
        if not first:
            print(item - previous)
        previous, first = item, False
# --- first turn by index
def f(items):
    for i in range(len(items)):
        if i == 0:
            best = items[i]
        elif items[i] > best:
            best = items[i]
def g(items):
    for i, item in enumerate(items, start=1):
        if i != 1 and item == previous:
            return i
        previous = item
def h(items):
    i = 0
    while i < len(items):
        if i:
            print(previous)
        previous = items[i]
        i += 1
# --- counting from one
def f(items):
    for i, item in enumerate(items, 1):
        if i > 0:
            print(previous)  # fails: UnboundLocalError
        previous = item
f([1])
# --- continue skips the binding
def f(items):
    for i, item in enumerate(items):
        if not item:
            continue
        if i > 0:
            print(previous)  # fails: UnboundLocalError
        previous = item
f([0, 1])
# --- even turns bind for odd ones
def f(items):
    for i, item in enumerate(items):
        if i % 2 == 0:
            left = item
        else:
            print(left, item)
# --- state machine
def f(lines):
    state = "outside"
    for line in lines:
        if state == "outside" and line == "[":
            block = []
            state = "inside"
        elif state == "inside":
            block.append(line)
# --- best so far
def f(items):
    best = None
    for i, item in enumerate(items):
        if best is None or item > best:
            best = item
            where = i
    if best is None:
        return None
    return where
# --- retries
def f(action):
    for attempt in range(3):
        try:
            result = action()
            break
        except OSError:
            if attempt == 2:
                raise
    return result
# --- retries that run out
def f(action):
    for attempt in range(3):
        try:
            result = action()
            break
        except ZeroDivisionError:
            pass
    return result  # fails: UnboundLocalError
f(lambda: 1 / 0)
# --- endless counting
import itertools
for n in itertools.count():
    if n * n > 50:
        root = n
        break
print(root)
# --- a generator that always yields
def countdown(n):
    yield n
    yield 0
for step in countdown(3):
    pass
print(step)
# --- deleted in the loop
x = 1
for i in range(2):
    print(x)  # fails: NameError
    del x
# --- walrus over no items
def f(items):
    sizes = [(last := item) for item in items]
    return last  # fails: UnboundLocalError
f([])
# --- walrus behind a filter
sizes = [(last := n) for n in (1, 2) if n > 5]
print(last)  # fails: NameError
# --- witness of any and all
def f(lines):
    if any((hit := line).startswith("#") for line in lines):
        print(hit)
    if not all((size := len(line)) < 80 for line in lines):
        print(size)
# --- no witness
def f(lines):
    if not any((hit := line) for line in lines):
        print(hit)  # fails: UnboundLocalError
f([])
# --- walrus in a generator that never ran
later = ((last := n) for n in (1, 2))
print(last)  # fails: NameError
# --- walrus in a filter
def f(items):
    return [y for x in items if (y := x * 2) > 2]
# --- walrus in a while
def f(read):
    while (chunk := read()):
        pass
    return chunk
# --- running total needs a start
def f(items):
    return [total := total + n for n in items]  # fails: UnboundLocalError
f([1])
# --- clauses in the wrong order
rows = [[1], [2]]
flat = [n for n in row for row in rows]  # fails: NameError
# --- a later clause's variable
def f():
    return [a for a in (1, 2) if b for b in (3,)]  # fails: UnboundLocalError
f()
# --- the variable stays inside
squares = [n * n for n in range(3)]
print(n)  # fails: NameError
# --- the same name outside
def f(x):
    return [x for x in x]
# --- nested loops
for row in range(2):
    for column in range(row + 1):
        cell = row, column
print(cell)
