SIZE = 8
with open("records.bin", "w+b") as f:
    for n in range(5):
        f.write((n * n).to_bytes(SIZE, "little"))
    f.seek(2 * SIZE)
    f.write((1000).to_bytes(SIZE, "little"))
    print(f.tell(), f.seek(-SIZE, 2), int.from_bytes(f.read(SIZE), "little"), f.read(1))
    f.seek(0)
    print([int.from_bytes(chunk, "little") for chunk in iter(lambda: f.read(SIZE), b"")])
    print(f.truncate(10), f.seek(12), f.write(b"!"), f.seek(0), f.read(), f, f.mode, f.raw.mode)
room = bytearray(4)
with open("records.bin", "rb") as f:
    print(f.seek(8), f.peek(1), f.readinto(room), room, type(f).__name__)
