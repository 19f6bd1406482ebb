import re
KINDS = {"NUMBER": r"\d+(?:\.\d*)?", "NAME": r"[A-Za-z_]\w*", "OPERATOR": r"\*\*|[-+*/=()]", "SPACE": r"\s+", "OTHER": "."}
pattern = "|".join(f"(?P<{kind}>{source})" for kind, source in KINDS.items())
for match in re.finditer(pattern, "área = 3.14 * (r**2) $"):
    if match.lastgroup != "SPACE":
        print(f"{match.start():2} {match.lastgroup:9}{match.group()!r}")
