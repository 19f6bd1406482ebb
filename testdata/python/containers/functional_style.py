import operator
from functools import cmp_to_key, partial, reduce

print(reduce(operator.mul, range(1, 21)), reduce(lambda a, b: b + a, "abc", "!"), reduce(operator.or_, [{1}, {2}]))
binary = partial(int, base=2)
print(binary("101"), binary("17", base=8), binary, partial(partial(max, 1), 2, key=abs), binary.keywords, binary.args)
largest_first = cmp_to_key(lambda a, b: int(b + a) - int(a + b))
print("".join(sorted(["3", "30", "34", "5", "9"], key=largest_first)))
for code in ["reduce(max, [])", "reduce(max, 5)", "reduce(max)", "partial(5)", "partial()", "operator.add(1)", "operator.neg('a')",
             "operator.concat(1, 2)", "operator.indexOf([1], 2)", "operator.itemgetter()", "operator.itemgetter(0)()", "operator.attrgetter(1)"]:
    try:
        eval(code)
    except Exception as error:
        print(code, type(error).__name__, error)
