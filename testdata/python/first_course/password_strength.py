import string

def problems(word):
    checks = (
        ("short", len(word) < 8),
        ("no digit", not any(c.isdigit() for c in word)),
        ("one case", word in (word.lower(), word.upper())),
        ("no sign", set(word).isdisjoint(string.punctuation)),
    )
    return [name for name, failed in checks if failed]

for word in ["abc", "Password1", "Tr0ub4dor&3", ""]:
    print(f"{word!r:15}", ", ".join(problems(word)) or "strong")
