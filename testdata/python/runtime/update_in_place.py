with open("count.txt", "w") as f:
    f.write("41\nvisits\n")
with open("count.txt", "r+") as f:
    count = int(f.readline())
    rest = f.read()
    f.seek(0)
    f.write(f"{count + 1000}\n{rest[:3]}")
    f.truncate()
with open("count.txt", "a+") as f:
    print(repr(f.read()))
    f.write("!")
    f.seek(0)
    print(repr(f.read()))
with open("count.txt") as f:
    for line in f:
        try:
            f.tell()
        except OSError as error:
            print(error)
    print(f.tell())
