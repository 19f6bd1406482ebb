text = "name;café\r\nZoë;3€\r\n"
for encoding in "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252":
    with open("data.csv", "w", encoding=encoding, newline="") as f:
        f.write(text[:6])
        f.write(text[6:])
    with open("data.csv", "a", encoding=encoding) as f:
        f.write("end")
    print(encoding, open("data.csv", "rb").read(12), open("data.csv", encoding=encoding).readlines())
    try:
        print(ascii(open("data.csv", encoding="utf-8").readline()))
    except UnicodeDecodeError as error:
        print(error)
print(open("data.csv", errors="replace").read(), open("data.csv", errors="ignore").read(), open("data.csv", encoding="latin-1").readline())
