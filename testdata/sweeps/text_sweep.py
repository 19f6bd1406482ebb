import random
from probe import outcome, show

random.seed(3)
subjects = ["", "a", "  Hello, wOrld  ", "banana", "a,b,,c", "x\ty\r\nz\n\x1c", "-12", "Straße ΟΔΟΣ İ ǆ", "añb😀añb\ud800", "it's \"q\""]
arguments = ["", "a", "an", "ñ", ",", " ", "ab", 0, 1, 2, -1, -3, 9, 20, None, True, 1.5, ("a", "b"), ("x", 1), ["p", "q"], [97], b"a", "a", "a", 1, 2]
for kind in (str, bytes, bytearray):
    def convert(value):
        if kind is not str and isinstance(value, (str, bytes)):
            return value.decode() if isinstance(value, bytes) else value.encode("utf-8", "surrogatepass")
        return type(value)(map(convert, value)) if isinstance(value, (tuple, list)) else value

    operators = "__getitem__ __contains__ __lt__ __eq__".split() + ["__delitem__"] * (kind is bytearray)
    for name in [name for name in dir(kind) if name[0] != "_"] + operators:
        for count in [0] * 8 + [1] * 70 + [2] * 70 + [3] * 40:
            subject, args = kind(convert(random.choice(subjects))), [convert(random.choice(arguments)) for _ in range(count)]
            print(name, ascii(subject), ascii(args), "->", outcome(getattr(subject, name), *args), ascii(subject) * (kind is bytearray))
    for _ in range(1500):
        subject = kind(convert(random.choice(subjects)))
        part = slice(*(random.choice([None, None, 0, 1, 2, -1, -2, 5, 30, -30]) for _ in "abc"))
        show("slice", lambda s, p: s[p], subject, part)
        if kind is bytearray:
            print(outcome(subject.__setitem__, part, random.choice([b"", b"x", b"xyz", [1, 2], 3, "s"])), subject)
    for args in [()] + [(a,) for a in arguments] + [(a, b) for a in arguments[:8] + [b"a"] for b in ("utf-8", "nope", 1)]:
        show(kind.__name__, kind, *args)
tests = "isalpha isalnum isdecimal isdigit isnumeric isspace islower isupper istitle isprintable isidentifier".split()
changes = "upper lower title casefold swapcase capitalize".split()
for code in [*range(0x3500), *range(0xa640, 0xac00), *range(0xf900, 0x11000), *range(0x3500, 0x110000, 211)]:
    char = chr(code)
    print(code, *[int(getattr(char, name)()) for name in tests], ascii([getattr(char, name)() for name in changes]))
encodings = "utf-8 UTF8 utf-8-sig ascii latin-1 cp1252 cp437 iso-8859-15 koi8-r utf-16 utf-16-be utf-32 utf_32_le unicode_escape".split()
for encoding in encodings:
    for errors in "strict ignore replace backslashreplace xmlcharrefreplace namereplace surrogateescape surrogatepass".split():
        for text in ("", "plain", "café €€ 5", "😀\n\\", "a\udc80b", "\ud800\ud801"):
            show("encode", text.encode, encoding, errors)
        for data in (b"", b"ab", b"caf\xc3\xa9", b"\xef\xbb\xbfa\xff", b"\xff\xfea\0\0\xd8", b"\xe2\x82", b"\xe2\x82x\x81", b"\xed\xa0\x80", rb"\x41\n\u20"):
            show("decode " + ascii(data), data.decode, encoding, errors)
