data = bytes(range(30, 50)) + b"Hello\x00\xff\n"
for offset in range(0, len(data), 8):
    chunk = data[offset:offset + 8]
    print(f"{offset:04x}  {chunk.hex(' '):<24}", "".join(chr(b) if 32 <= b < 127 else "." for b in chunk))
secret = bytes(b ^ 0x2A for b in b"secret")
print(secret, bytes.fromhex("48 69"), list(b"AB"), data[-1], b"%d items" % 3, b"a b".split(), str(b"x"), 72 in data)
