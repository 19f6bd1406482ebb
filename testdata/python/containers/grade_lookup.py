import bisect

print(["FDCBA"[bisect.bisect([60, 70, 80, 90], score)] for score in (33, 99, 77, 70, 89, 90)])
marks = [1, 2, 2, 2, 5]
print(bisect.bisect_left(marks, 2), bisect.bisect_right(marks, 2), bisect.bisect_left(marks, 2, lo=2), bisect.bisect(marks, 9, 0, 3))
people = []
for person in [("Ann", 31), ("Bo", 25), ("Cy", 31), ("Di", 19)]:
    bisect.insort_left(people, person, key=lambda p: p[1])
print(people, bisect.bisect_left(range(10**9), 10**12, key=lambda n: n * n))
tails = []
for n in [10, 9, 2, 5, 3, 7, 101, 18]:
    place = bisect.bisect_left(tails, n)
    tails[place:place + 1] = [n]
print("longest increasing:", len(tails), tails)
for code in ["bisect.bisect(marks, 'a')", "bisect.bisect(marks, 1, -1)", "bisect.bisect(5, 1)", "bisect.insort((1,), 1)", "bisect.bisect_left(marks)"]:
    try:
        eval(code)
    except Exception as error:
        print(code, type(error).__name__, error)
