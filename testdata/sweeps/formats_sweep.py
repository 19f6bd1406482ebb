import random
from probe import INF, NAN, show

random.seed(2)
values = [0, 7, -42, 1234567, -10**25, True, 0.0, -0.0, 0.5, -0.00004, 2.675, 100.0, 123456.789, 1e16, 1e-7, INF, NAN, 1 + 2j, -1.5j, 0j, "", "héllo", None, [1]]
parts = [["", "", "", "<", ">", "^", "=", "*<", "é^", "0=", "0>"], ["", "", "", "+", "-", " "], [""] * 9 + ["z"], [""] * 4 + ["#"], ["", "", "", "0"],
         ["", "", "1", "8", "13"], ["", "", "", ",", "_"], ["", "", "", ".0", ".1", ".3", ".20"], [""] * 6 + list("bcdeEfFgGnosxX%ffdd") + ["?", "ff", "."]]
for _ in range(30000):
    show("format", format, random.choice(values), "".join(map(random.choice, parts)))
parts = [["%"], ["", "", "", "-", "+", " ", "0", "#", "-0", "+0#"], ["", "", "1", "9"], ["", "", ".", ".2", ".12"], list("sdiuoxXeEfFgGcrab%ysdf") + ["", "ld"]]
for _ in range(12000):
    template, value = "".join(map(random.choice, parts)), random.choice(values + [b"ab", "x", (), (1, 2)])
    show("%", lambda a, b: a % b, template if random.random() < 0.8 else template.encode(), value)
for template in ("%(a)s %(b)5.1f", "%(a)s %s", "%s %(a)s", "%(a", "%(z)s", "%*d", "%.*f", "%-*s|", "plain", "%s %s", "100%"):
    for value in ({"a": 1, "b": 2.55}, (4, 3), (-4, 3), ("4", 3), [1], 5):
        show("%", lambda a, b: a % b, template, value)
pieces = ["{", "}", "{}", "{0}", "{1", "{a", "{", "}", "}", "!r", "!x", "!", ":", ">5", ".real", ".", "[0]", "[k]", "[", "]", "é", "{{", "}}", "{2}"]
for _ in range(12000):
    template = "".join(random.choices(pieces, k=random.randint(1, 5)))
    show("template", lambda t: t.format([1], 6, a={"k": "v"}), template)
    show("map", lambda t: t.format_map({"a": 3}), template)
