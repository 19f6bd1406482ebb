names, ages = ["Ann", "Bo", "Cy"], [31, 25]
print(list(zip(names, ages)), list(zip()), dict(enumerate(names, 1)), list(enumerate("ab", start=2**63 - 1)))
print(list(map(pow, [2, 3], [3, 2, 1])), list(filter(None, [0, 1, "", "a"])), list(filter(str.isupper, "aBc")))
once = map(len, names)
print(sum(once), sum(once), list(zip(*[iter(range(7))] * 3)), list(reversed((1, 2))), "".join(reversed("abc")))
print([type(it).__name__ for it in (iter([]), iter(()), iter({}), iter(set()), iter(range(1)), reversed([]), reversed(()))])
for code in ["list(zip(names, ages, strict=True))", "list(zip(ages, ages, names, strict=True))", "zip(names, 5)", "map(len)",
             "list(map(5, names))", "filter(None)", "enumerate()", "enumerate(names, 'a')", "enumerate(5)", "reversed(5)",
             "reversed(once)", "len(once)", "once[0]", "next(once)"]:
    try:
        eval(code)
    except Exception as error:
        print(code, type(error).__name__, error)
