import re
LINE = re.compile(r"""
    (?P<date>\d{4}-\d\d-\d\d) \s+    # the day
    \[(?P<level>[A-Z]+)\]
    (?:\s+user=(?P<user>\w+))?
    \s+(.*)$""", re.VERBOSE | re.MULTILINE)
log = "2024-01-05 [INFO] user=zoë signed in\nnoise\n2024-01-06 [ERROR] disk full"
for match in LINE.finditer(log):
    print(match.span(), match.groupdict("-"), match[4], match.group("level", 1), match.start("user"), match.lastindex)
print(LINE.findall(log), dict(LINE.groupindex))
