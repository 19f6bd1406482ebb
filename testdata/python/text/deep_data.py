import json
import re
nested = []
for _ in range(100_000):
    nested = [nested]
for call in (lambda: json.dumps(nested), lambda: json.loads("[" * 100_000), lambda: re.compile("(" * 5000 + ")" * 5000)):
    try:
        call()
    except RecursionError as error:
        print(error)
print(re.fullmatch("(?:a|b)*", "ab" * 20_000).end(), re.match("(a)*?c", "a" * 20_000 + "c").span(1))
