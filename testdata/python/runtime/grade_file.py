with open("grades.txt", "w") as out:
    for name, grade in [("Ada", 91), ("Grace", 78), ("Linus", 85)]:
        print(name, grade, sep=",", file=out)
print(out.closed, out.name, out.mode)
total = count = 0
for line in open("grades.txt"):
    name, grade = line.strip().split(",")
    total += int(grade)
    count += 1
print(f"{count} students, average {total / count:.2f}")
with open("grades.txt", "a") as out:
    print(out.tell(), out.write("Guido,99\n"))
f = open("grades.txt")
print(f.readline(), f.readlines(), repr(f.read()), repr(f.readline()))
f.seek(0)
print(f.read(5), f.tell(), f.readline(2), f.readlines(5))
f.close()
