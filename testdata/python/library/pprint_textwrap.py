import difflib
import string
import textwrap
from pprint import pformat, pprint

pupils = {name: {"marks": list(range(size)), "form": name.upper() * 4} for size, name in zip((3, 25), ("zoe", "al"))}
pprint(pupils)
pprint(pupils, depth=2, sort_dicts=False)
print(pformat(list(range(40)), width=40, compact=True))
text = "A well-known pangram -- the quick brown fox jumps over the lazy dog -- has every letter."
print(textwrap.fill(text, 24, initial_indent="* ", subsequent_indent="  "), textwrap.shorten(text, 30), sep="\n")
print(textwrap.indent(textwrap.dedent("    a\n      b\n\n    c"), "> "))
print(string.capwords(text[:20]), string.punctuation, string.Template("$who owes $$${sum}0").safe_substitute(sum=2))
print(difflib.get_close_matches("appel", ["ape", "apple", "peach"]), *difflib.ndiff(["one two"], ["one too"]), sep="\n")
