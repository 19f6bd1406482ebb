import codecs

print(codecs.encode("Hello, World", "rot_13"), codecs.decode("Uryyb", "rot13"), codecs.encode(b"hi", "hex"), codecs.decode("6869", "hex"))
with codecs.open("note.txt", "w", "utf-16") as f:
    f.write("día\r\n")
print(open("note.txt", "rb").read().startswith(codecs.BOM_UTF16), repr(codecs.open("note.txt", encoding="utf-16").read()))
