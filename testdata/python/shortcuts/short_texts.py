"""The quick ways with text, at the edges where they hand over to the general ones."""
import itertools

values = [0, 7, -42, 10**15, 2**70, True, 0.0, -0.0, 2.675, -1.5, 1e16, float("nan"), "", "ab", "né", "x" * 120, None]
specs = ["", "d", "6d", "<6", ">6", "06d", "100", "99d", ".2f", "8.0f", "<9.3f", ".02f", ".f", ".2", "s", ">4s", "<<4", "1<4", ".1s", "f", "3.10f"]
for value in values:
    shown = []
    for spec in specs:
        try:
            text = f"{value:{spec}}"
            assert text == ("{:" + spec + "}").format(value) == format(value, spec)
            shown.append(text if len(text) < 30 else (len(text), text.strip()[:9]))
        except (ValueError, TypeError) as error:
            shown.append(type(error).__name__[0])
    print(shown)
for template in "{} {}", "{}{0}", "{0}{}", "{} {} {}", "{:{}}", "{!r:>4}{}", "{", "{:3", "{{}}{}", "{} {x}":
    try:
        print(template.format("a", 3, x=5))
    except (ValueError, IndexError) as error:
        print(error)
for template, operand in ("%s=%d", ("k", 1)), ("%d", "k"), ("%s%%%s", (1, 2.5)), ("%s", ()), ("%s", {"a": 1}), ("%d%s", (True, "é")):
    try:
        print(template % operand)
    except TypeError as error:
        print(error)

texts = ["", " ", "a", "Z", "é", " a  b\tc\n", "a\x1cb", "a\xa0b c", "a\x7f b", "..a.b,", "it's 1st-class Élan_x", "w " * 50]
for text in texts:
    words = text.split()
    print(words[:4], len(words), text.split(" ")[:4], repr(text.strip()[:12]), repr(text.strip(".,a")[:12]), repr(text.rstrip("é, ")[:12]))
    print(ascii((text.lower() + text.upper() + text.title())[:70]), text.isalpha(), text.isupper(), text.isspace(), len("".join(words)), sorted(text)[:3])


class Name(str):
    pass


print(repr("".join(["", "a", ""])), repr("-".join(["", ""])), repr("".join(["", ""])), "-".join(["a", Name("b")]), "é".join("ab"))
for size in 1, 7, 8, 47, 48, 49, 127, 128, 129:
    text = "é" * size + "x"
    print(size, text[size], text[size - 1], text[size - 1:], len(text), (text + text)[size + 1], text[-1], text.find("x"))
built, stages = "", []
for n in range(600):
    built += "é" if n % 97 == 0 else "ab"[n % 2]
    stages.append(built)
fork = stages[400] + "!"
print(all(len(stage) == n + 1 and built.startswith(stage) for n, stage in enumerate(stages)), fork[-3:], stages[401][-3:], built[582])
bounds = None, -9, -2, 0, 1, 3, 9
print([("abé"[i:j], [1, 2, 3][i:j], (1, 2, 3)[i:j]) for i, j in itertools.product(bounds, repeat=2)])
print([(a == b, a != b, a < b, a >= b, a in b) for a, b in itertools.product(["", "a", "ab", "b"], repeat=2)])
