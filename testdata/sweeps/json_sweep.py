import json
import random
from probe import INF, NAN, show

random.seed(6)
PIECES = list('[]{},:" \n\\-.e01') + ['"a"', '"é"', '"a":', "true", "null", "NaN", "-Infinity", r"\u00e9", r"\ud83d", r"\ude00", r"\n", "1.5", "E+2", "[", "{", '"']
for _ in range(20000):
    show("loads", json.loads, "".join(random.choices(PIECES, k=random.randint(0, 6))))


def value(depth):
    scalars = [None, True, 0, -10**20, 1.5, 1e22, INF, NAN, "", "a\"\\/\n\x7f\0", "é😀", (), {1} if depth else 2]
    shape = random.random() * depth
    if shape < 0.4:
        return random.choice(scalars)
    items = [value(depth - 1) for _ in range(random.randint(0, 3))]
    return items if shape < 0.9 else {random.choice(["k", "b", "é", 1, 2.5, None, False, (1,)]): item for item in items}


OPTIONS = {"indent": [0, 2, "\t"], "sort_keys": [True], "ensure_ascii": [False], "allow_nan": [False], "skipkeys": [True], "separators": [(",", ":")]}
for _ in range(6000):
    options = {name: random.choice(choices) for name, choices in OPTIONS.items() if random.random() < 0.3}
    show("dumps", lambda v, options: (text := json.dumps(v, **options), json.loads(text, object_pairs_hook=tuple, parse_float=str)), value(3), options)
