import random
import re
import warnings
from probe import outcome, show

warnings.simplefilter("ignore")
random.seed(5)
ATOMS = ["a", "b", "a", "b", "ab", "é", ".", r"\w", r"\d", r"\s", r"\W", "[ab]", "[^a]", "[a-cÉ]", "A", "\n", " ", ""]


def pattern(depth):
    parts = []
    for _ in range(random.randint(1, 3)):
        if random.random() < 0.15:
            parts.append(random.choice(["^", "$", r"\b", r"\B", r"\A", r"\Z", r"\1", "(?<=a)", "(?<!b.)", "(?(1)a|b)", "|", "|"]))
            continue
        opener = random.choice(["(", "(", "(", "(?:", "(?:", "(?=", "(?!", "(?>", "(?i:"])
        atom = opener + pattern(depth - 1) + ")" if depth and random.random() < 0.4 else random.choice(ATOMS)
        parts.append(atom + random.choice(["", "", "", "", "*", "+", "?", "*?", "+?", "??", "{2}", "{1,2}", "{,2}?"]))
    return "".join(parts)


def uses(source, flags, text):
    compiled = re.compile(source, flags)
    return ([(m.regs, m.lastindex) for m in compiled.finditer(text)], compiled.fullmatch(text), compiled.match(text, 1, 5),
            compiled.split(text), compiled.subn(r"<\g<0>>", text), compiled.findall(text))


for _ in range(8000):
    text = "".join(random.choices("aaabbbAé1 \n", k=random.randint(0, 8)))
    show("match", uses, pattern(2), random.choice([0, 0, 2, 8, 16, 64, 258]), text)
PIECES = list("()[]{}*+?|^-\\,:=!<>#Pa1 09xi") + ["(?", "(?", "(?P<", "(a)", r"\x", r"\N", r"\u", r"\d", ")", "{2,1}", "(?(", "(?i", "(?-"]
for _ in range(15000):
    source = "".join(random.choices(PIECES, k=random.randint(1, 6)))
    show("compile", re.compile, source if random.random() < 0.9 else source.encode())
for _ in range(3000):
    template = "".join(random.choices(["\\", "\\", "g", "<", ">", r"\g<", "0", "1", "2", "7", "n", "w", "-", "é"], k=random.randint(1, 5)))
    show("sub", re.sub, "(?P<w>a)(b)?", template, "-a-")
for args in [("a", 1), (1, "a"), ([], "a"), (b"a", "a"), ("a", b"a"), ("a", None), (re.compile("a"), "a", 2), ("a", "a", 4), (b"\xe9.", b"\xe9\xff")]:
    show("search", re.search, *args)
for replacement in (1, None, b"x", lambda m: 1, lambda m: None):
    print(outcome(re.sub, "a", replacement, "bab"))
print(re.I, re.I | re.M, repr(re.NOFLAG), ~re.I, re.compile("a", re.X | re.S), re.escape("a.b-c d_é"))
