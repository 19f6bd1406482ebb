# Library functions are lowered when first called, and part of sys is made when first read.
import copy
import heapq
import inspect
import sys
import textwrap

print(heapq.nsmallest.__code__.co_varnames[:3], heapq.merge.__code__.co_flags & inspect.CO_GENERATOR)
print(inspect.isgeneratorfunction(heapq.merge), inspect.signature(copy.copy), copy.copy.__code__ is copy.copy.__code__)

before = object()
print(textwrap.dedent("  a\n    b"), textwrap.shorten("one two three four", 12), list(heapq.merge([1, 4], [2, 3])))
after = object()
print(id(before) != id(after), copy.deepcopy([before, (), (1, 2)])[1:])


def at_the_limit():
    try:
        return at_the_limit()
    except RecursionError:
        return textwrap.indent("a\nb", "> ")


print(at_the_limit())

for name, module in sys.modules.items():
    if name == "sys":
        print("byteorder" in vars(module), "flags" in dir(module))
