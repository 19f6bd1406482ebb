import os


def attempt(action):
    try:
        print("ok", action())
    except Exception as error:
        print(type(error).__name__, error)


os.mkdir("folder")
with open("a.txt", "w") as closed:
    closed.write("text\n")
for action in [
    lambda: open("missing.txt"), lambda: open("folder"), lambda: open("folder", "w"), lambda: open("no/such.txt", "w"),
    lambda: open("a.txt", "x"), lambda: open("a.txt/b"), lambda: open(""), lambda: open("a.txt", "rw"), lambda: open("a.txt", "z"),
    lambda: open("a.txt", ""), lambda: open("a.txt", "rbt"), lambda: open("a.txt", "rb", encoding="utf-8"), lambda: open(None),
    lambda: open(["a.txt"]), lambda: open("a.txt", 1), lambda: open("a.txt", encoding="nope"), lambda: open("a\0"), lambda: open(),
    lambda: open("a.txt", newline="x"), lambda: open("a.txt", buffering=0), lambda: open("missing", "r+"), lambda: open(99),
    lambda: open("a.txt").write("x"), lambda: open("a.txt", "a").read(), lambda: open("a.txt", "a").readlines(),
    lambda: open("a.txt", "a").write(5), lambda: open("a.txt", "a").write(b"x"), lambda: open("a.txt", "ab").write("x"),
    lambda: open("a.txt", "a").write("a", "b"), lambda: open("a.txt", "a").writelines([1]), lambda: open("a.txt", "rb").write(b""),
    lambda: open("a.txt", "ab").read(), lambda: open("a.txt").read("1"), lambda: open("a.txt").seek(-1, 2), lambda: open("a.txt").seek(-1),
    lambda: open("a.txt").split(), lambda: open("a.txt")[0], lambda: len(open("a.txt")), lambda: open("a.txt", "rb").seek(-9),
    closed.read, closed.readlines, closed.tell, closed.flush, closed.__enter__, lambda: closed.write("x"), lambda: list(closed),
    lambda: print("x", file=closed), lambda: print("x", file="a.txt"), lambda: open("b.txt", "w", encoding="ascii").write("é"),
]:
    attempt(action)
