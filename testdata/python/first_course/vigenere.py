from itertools import cycle
from string import ascii_uppercase as ABC

def shift(text, key, way=+1):
    keys = cycle(key)
    return "".join(ABC[(ABC.index(c) + way * ABC.index(next(keys))) % 26] if c in ABC else c for c in text.upper())

hidden = shift("Meet at noon, gate 4!", "LEMON")
print(hidden, shift(hidden, "LEMON", -1), hidden.translate(str.maketrans(ABC, ABC[::-1], "!,")), sep="\n")
