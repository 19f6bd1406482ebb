def compress(text):
    codes, word = {chr(i): i for i in range(128)}, ""
    for c in text:
        if word + c not in codes:
            yield codes[word]
            codes[word + c], word = len(codes), ""
        word += c
    yield codes[word]

packed = bytes(compress("to be or not to be or to be or not"))
print(packed, len(packed), packed.hex(" ", 4))
