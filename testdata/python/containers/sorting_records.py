from operator import attrgetter, itemgetter, methodcaller

students = [("Ada", "B", 91.5), ("bob", "A", 78), ("Cy", "B", 78), ("Dee", "A", 91.5), ("eve", "C", 60)]
print(sorted(students))
print(sorted(students, key=itemgetter(2), reverse=True))
print(sorted(students, key=itemgetter(1, 2)))
print(sorted(students, key=lambda s: (-s[2], s[0].lower())))
print(sorted((s[0] for s in students), key=methodcaller("lower")))
print(sorted([3 + 1j, 1 + 5j, 2 - 1j], key=attrgetter("imag")), sorted([True, 0.5, -1, 2**70]))
print(itemgetter(1, 2), attrgetter("a.b"), methodcaller("split", ",", maxsplit=1))
mixed = [3, 1, "two", 0]
try:
    mixed.sort()
except TypeError as error:
    print(error, mixed)
print(sorted([3.0, float("nan"), 1.0, 2.0]), sorted([{1, 2}, {1}, {3}, set()]))
