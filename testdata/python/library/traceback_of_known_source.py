import doctest
import linecache
import traceback
from dataclasses import dataclass

@dataclass(order=True)
class Point:
    x: int

print([test.name for test in doctest.DocTestFinder(exclude_empty=False).find(Point) if "replace" not in test.name])
source = "print(1 + missing.total)\n"
for name in "<cell>", "<unknown>":
    linecache.cache["<cell>"] = len(source), None, [source], "<cell>"
    try:
        exec(compile(source, name, "exec"))
    except NameError as e:
        print(traceback.format_tb(e.__traceback__)[-1])
