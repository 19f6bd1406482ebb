r = range(2, 30, 4)
print(r, list(r), len(r), r[1], r[-1], r[1:4], r[::-1], 10 in r, 11 in r, 10.0 in r, r.index(14), r.count(6))
print(range(5), list(range(5, 0, -2)), list(reversed(r)), bool(range(0)), range(0) == range(3, 1), range(1, 2) == range(1, 5, 9))
huge = range(-10**20, 10**30, 10**10)
print(huge[5], huge[-1], 10**25 in huge, huge.index(0), huge[3:9:2], next(iter(huge)), next(reversed(huge)))
print(list(range(2**63 - 2, 2**63 + 1)), list(range(2**63 - 1, -2**63, -2**63)), r.start, r.stop, r.step)
for code in "range() range(1.5) range('3') range(1,2,0) range(1,2,3,4) range(stop=3) r[7] r['a'] r.index(3) r.index('a') len(huge) r+r r<r".split():
    try:
        eval(code)
    except Exception as error:
        print(code, type(error).__name__, error)
