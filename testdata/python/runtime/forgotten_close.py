def save(lines):
    open("notes.txt", "w").writelines(line + "\n" for line in lines)


save(["milk", "eggs", "crème fraîche"])
print(open("notes.txt").read().splitlines())
reader = open("notes.txt")
open("notes.txt", "w").close()
print(repr(reader.read()))
