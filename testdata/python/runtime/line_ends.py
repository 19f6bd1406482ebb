with open("mixed.txt", "wb") as out:
    out.write(b"unix\nwindows\r\nmac\rlast")
for newline in None, "", "\n", "\r", "\r\n":
    with open("mixed.txt", newline=newline) as f:
        print(repr(newline), list(f), f.newlines)
    with open("out.txt", "w", newline=newline) as f:
        f.write("a\nb\r\n")
    print(open("out.txt", "rb").read())
with open("long.txt", "wb") as out:
    out.write(b"x" * 8191 + b"\r\n" + "é".encode() * 9000 + b"\r\n")
print([len(line) for line in open("long.txt")])
with open("mixed.txt") as f:
    print([f.read(3) for _ in range(9)])
