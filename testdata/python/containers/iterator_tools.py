from itertools import *

print(list(islice(count(10, 5), 3)), list(islice(cycle("ab"), 5)), list(repeat("x", 2)), count(1.5), count(0, 2), repeat(1, 3))
print(list(chain("ab", [1])), list(chain.from_iterable([[1], [], [2, 3]])), list(compress("abcd", [1, 0, 1])))
small = lambda n: n < 3
print(list(takewhile(small, [1, 4, 2])), list(dropwhile(small, [1, 4, 2])), list(filterfalse(small, [1, 4, 2])))
print(list(starmap(pow, [(2, 3), [3, 2]])), list(zip_longest("abc", [1], fillvalue="-")), list(batched(range(7), 3)))
source = iter(range(20))
print(list(islice(source, 2, 9, 3)), next(source), list(islice(source, 3, 3)), next(source), list(islice(source, None, None, 4)))
a, b = tee(range(1000))
print(sum(a), next(b), sum(b), tee("", 0))
for code in ["islice('a', -1)", "islice('a', -1, 2)", "islice('a', 0, 1, 0)", "islice('a')", "count('a')", "combinations('a')", "combinations('a', -1)",
             "permutations('a', 1.0)", "product(5)", "product('a', repeat=-1)", "batched('a', 0)", "list(batched('abc', 2, strict=True))",
             "list(chain(1))", "tee('a', -1)", "repeat()", "cycle()", "accumulate()", "zip_longest(fill=1)", "len(count())"]:
    try:
        eval(code)
    except Exception as error:
        print(code, type(error).__name__, error)
