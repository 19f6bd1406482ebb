def load():
    try:
        with open("scores.txt") as file:
            return [(int(s), n) for n, s in (line.rstrip("\n").split(";") for line in file)]
    except FileNotFoundError as e:
        print(e.errno, e.strerror, e.filename)
        return []

print(load())
for name, score in ("Ann", 30), ("Bo", 120), ("Cy", 75):
    file = open("scores.txt", "a")
    print(name, score, sep=";", file=file)
    file.close()
print(sorted(load(), reverse=True)[:2], file.closed, file.mode)
