import re
print(re.sub(r"(\d+)/(\d+)/(\d+)", r"\3-\1-\2", "due 12/31/2024"), re.sub(r"(?<!^)(?=[A-Z])", "_", "CamelCaseName").lower())
print(re.sub(r"\d+", lambda m: str(int(m.group()) * 2), "3 cats, 12 dogs"), re.subn(r"\b(\w+) \1\b", r"\g<1>", "the the end end"))
print(re.sub(r"<.*?>", "", "<b>bold</b>"), re.sub(r"<.*>", "", "<b>bold</b>!"), re.sub("x*", "-", "axb"), re.sub("a", "o", "banana", count=2))
print(re.split(r"[;,]\s*", "a, b;c"), re.split(r"([-+])", "1+2-3"), re.split(r"(?<=[.!?])\s", "Hi. Go! Ok"), re.escape("1+1=2?"))
