import re
for pattern in ("(abc", "abc)", "[a-", "*a", "a**", "[z-a]", r"\p", r"(a)\2", "(?P<1>a)", "(?<=a+)b", "a\n(?z)"):
    try:
        re.compile(pattern)
    except re.error as error:
        print(error, "|", error.pos, type(error).__name__)
for call in (lambda: re.search("x", "abc").group(), lambda: re.match("a", "a").group(1), lambda: re.findall(r"\d", 123), lambda: re.sub("a", r"\1", "a")):
    try:
        call()
    except Exception as error:
        print(type(error).__name__, error)
